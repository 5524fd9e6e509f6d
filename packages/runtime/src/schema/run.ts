import { getOwn, type Fields } from '../data.ts';
import { STEPS_TO_LEARN, STEPS_TO_TRY, type Budget } from '../pattern/budget.ts';
import type { Pattern } from '../pattern/pattern.ts';
import type { Assertion, Means } from './assertions.ts';
import { CONTAINER, KIND, kindOf } from './kinds.ts';
import { slotsOf } from './leftovers.ts';
import type { Containment, Union } from './logic.ts';
import type { Node, Slot } from './node.ts';
import { Order } from './order.ts';

/** A verdict that took this many steps is kept. All others are cheaper to find again than to keep. */
const WORTH_KEEPING = 32;
/** Listing this many keys is slow enough to do only once. */
const WIDE = 128;

/**
 * The checking of one value, which must not change meanwhile. No costly verdict is found twice, so the
 * work grows with the value, however many ways its schemas have to each part of it.
 */
export class Run implements Means, Budget {
  trying: number = STEPS_TO_TRY;
  learning: number = STEPS_TO_LEARN;
  /** Set once the value has proved too costly. It has the text that a pattern gave up on. */
  surrender: { readonly text?: string } | undefined;
  #steps = 0;
  #verdicts: Map<Node, Map<unknown, boolean>> | undefined;
  /** The ways to a scalar are tried one after another, so each node's last one is enough. */
  #lastScalars: Map<Node, readonly [unknown, boolean]> | undefined;
  #views: Map<object, unknown> | undefined;
  #wideKeys: Map<object, readonly string[]> | undefined;
  #order: Order | undefined;
  readonly #checksHidden: boolean;

  /** With `checksHidden`, a hidden value need not be there, but must be valid where it is. */
  constructor(checksHidden: boolean = false) {
    this.#checksHidden = checksHidden;
  }

  /** A value that is too costly fits nothing, not even a `not`. */
  fits(node: Node, value: unknown): boolean {
    try {
      return this.visit(node, value) && !this.surrender;
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.surrender ??= {};
      return false;
    }
  }

  /** `fits`, for use within it. */
  visit(node: Node, written: unknown): boolean {
    const value = typeof written === 'object' ? this.view(written) : written;
    const kind = kindOf(value);
    this.#steps += typeof value === 'string' ? 1 + (value.length >> 4) : 1;
    if (!(node.kinds & kind)) return false;
    return (node.deepKinds | CONTAINER) & kind
      ? this.#visitOnce(node, value, kind)
      : this.#asserts(node, value, kind);
  }

  /** What `JSON.stringify` would see: a `Date` is text, and entities often keep their data behind `toJSON`. */
  view(value: unknown): unknown {
    const toJSON = (value as { toJSON?: unknown } | null | undefined)?.toJSON;
    if (typeof toJSON !== 'function' || !(kindOf(value) & CONTAINER)) return value;
    const views = (this.#views ??= new Map<object, unknown>());
    if (!views.has(value as object)) views.set(value as object, toJSON.call(value));
    return views.get(value as object);
  }

  matches(pattern: Pattern, text: string): boolean {
    const verdict = pattern(text, this);
    this.#steps += text.length >> 4;
    if (verdict === undefined) this.surrender ??= { text };
    return verdict === true;
  }

  order(): Order {
    return (this.#order ??= new Order((value) => {
      this.#steps++;
      return this.view(value);
    }));
  }

  /** As in JSON, a property that is `undefined` is absent. */
  keysOf(fields: Fields): readonly string[] {
    const known = this.#wideKeys?.get(fields);
    if (known) return known;
    const keys = Object.keys(fields).filter((key) => fields[key] !== undefined);
    if (keys.length > WIDE) (this.#wideKeys ??= new Map<object, string[]>()).set(fields, keys);
    else this.#steps += keys.length;
    return keys;
  }

  /** The branches of a `oneOf` that are too many, if any are. */
  overlapOf({ branches }: Union, value: unknown): Node[] | undefined {
    const matches = branches.filter((branch) => this.visit(branch, value));
    return matches.length > 1 ? this.#certain(matches, value) : undefined;
  }

  contains({ node, least, most }: Containment, items: readonly unknown[]): boolean {
    let count = 0;
    for (const item of items) if (this.visit(node, item)) count++;
    return count >= least && count <= most;
  }

  #visitOnce(node: Node, value: unknown, kind: number): boolean {
    if (this.surrender) return false;
    const known = this.#recall(node, value, kind);
    if (known !== undefined) return known;
    const before = this.#steps;
    const verdict =
      this.#asserts(node, value, kind) &&
      (!(node.deepKinds & kind) || this.#fitsInside(node, value, kind));
    if (this.#steps - before >= WORTH_KEEPING) {
      this.#keep(node, value, kind, verdict);
      this.#steps = before;
    }
    return verdict;
  }

  #asserts({ assertions }: Node, value: unknown, kind: number): boolean {
    for (let index = 0; index < assertions.length; index++) {
      const { kinds, test } = assertions[index] as Assertion;
      if (kinds & kind && !test(value as never, this)) return false;
    }
    return true;
  }

  #fitsInside(node: Node, value: unknown, kind: number): boolean {
    if (kind & CONTAINER && !this.#fitsMembers(node, value)) return false;
    return !node.hasLogic || this.#fitsLogic(node, value, kind);
  }

  #fitsMembers(node: Node, value: unknown): boolean {
    const isList = Array.isArray(value);
    if (!node.hasLogic || node.logic.leftovers.length === 0)
      return isList ? this.#fitsItems(node, value) : this.#fitsFields(node, value as Fields);
    const slotOf = slotsOf(this, node, value);
    for (const key of isList ? value.keys() : this.keysOf(value as Fields)) {
      this.#steps++;
      if (!this.#fitsSlot(slotOf(key), (value as Fields)[key])) return false;
    }
    return isList || !lacksRequired(node, value as Fields);
  }

  #fitsFields(node: Node, fields: Fields): boolean {
    let keys = this.#wideKeys?.get(fields) ?? Object.keys(fields);
    if (keys.length > WIDE) {
      const all = this.keysOf(fields);
      keys = node.judgesOtherKeys ? all : node.namesIn(fields);
    }
    let missing = node.required.length;
    this.#steps += keys.length;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] as string;
      const child = fields[key];
      if (child === undefined) continue;
      const slot = node.ofKey(key, this);
      if (!this.#fitsSlot(slot, child)) return false;
      if (slot.isRequired) missing--;
    }
    return missing === 0 || !lacksRequired(node, fields);
  }

  #fitsItems(node: Node, items: readonly unknown[]): boolean {
    this.#steps += items.length;
    for (let index = 0; index < items.length; index++)
      if (!this.#fitsSlot(node.ofItem(index), items[index])) return false;
    return true;
  }

  #fitsSlot({ nodes, isHidden }: Slot, value: unknown): boolean {
    for (let index = 0; index < nodes.length && (!isHidden || this.#checksHidden); index++)
      if (!this.visit(nodes[index] as Node, value)) return false;
    return true;
  }

  #fitsLogic(node: Node, value: unknown, kind: number): boolean {
    const { unions, conditions, exclusions, containments, keyRules } = node.logic;
    for (const union of unions) if (!this.#fitsUnion(union, value, kind)) return false;
    for (const excluded of exclusions) if (this.visit(excluded, value)) return false;
    for (const { test, then, otherwise } of conditions)
      if (!this.visit(this.visit(test, value) ? then : otherwise, value)) return false;
    if (kind === KIND.array)
      for (const one of containments) if (!this.contains(one, value as unknown[])) return false;
    if (kind === KIND.object)
      for (const rule of keyRules)
        if (!this.keysOf(value as Fields).every((key) => this.visit(rule, key))) return false;
    return true;
  }

  #fitsUnion(union: Union, value: unknown, kind: number): boolean {
    if (union.discriminator) {
      const selected = union.select(value);
      if (selected) return this.visit(selected, value);
      return value === null && union.branches.some(({ kinds }) => kinds === KIND.null);
    }
    const matches: Node[] = [];
    this.#steps += union.branches.length >> 3;
    for (const branch of union.branches) {
      if (!(branch.possibleKinds & kind) || !this.visit(branch, value)) continue;
      if (!union.isExclusive) return true;
      matches.push(branch);
    }
    return matches.length === 1 || (matches.length > 1 && !this.#certain(matches, value));
  }

  /** A branch that lacks a hidden property of its own might not have matched the whole value. */
  #certain(matches: readonly Node[], value: unknown): Node[] | undefined {
    const certain = matches.filter(
      ({ required }) =>
        kindOf(value) !== KIND.object ||
        required.every((name) => getOwn(value as Fields, name) !== undefined),
    );
    return certain.length > 1 ? certain : undefined;
  }

  #recall(node: Node, value: unknown, kind: number): boolean | undefined {
    if (kind & CONTAINER) return this.#verdicts?.get(node)?.get(value);
    const last = this.#lastScalars?.get(node);
    return last && last[0] === value ? last[1] : undefined;
  }

  #keep(node: Node, value: unknown, kind: number, verdict: boolean): void {
    if (!(kind & CONTAINER)) {
      (this.#lastScalars ??= new Map<Node, [unknown, boolean]>()).set(node, [value, verdict]);
      return;
    }
    const verdicts = (this.#verdicts ??= new Map<Node, Map<unknown, boolean>>());
    verdicts.set(node, (verdicts.get(node) ?? new Map<unknown, boolean>()).set(value, verdict));
  }
}

function lacksRequired(node: Node, fields: Fields): boolean {
  return node.required.some((name) => getOwn(fields, name) === undefined && !node.excuses(name));
}
