import { KIND, kindOf } from './kinds.ts';
import { slotsOf, type Key } from './leftovers.ts';
import type { Node, Slot } from './node.ts';
import type { Run } from './run.ts';

/** What a schema says of one part of a value. Of schemas that all apply, the greatest counts. */
const SILENT = 0;
const VISIBLE = 1;
const HIDDEN = 2;
type Say = number;

/** A container within a value, with every node that might speak of its members, whether it fits them or not. */
export class Place {
  readonly nodes: readonly Node[];
  readonly #run: Run;
  readonly #value: object;
  readonly #entries: readonly Node[];
  readonly #outer: readonly [Place, Key] | undefined;
  readonly #slotters: readonly ((key: Key) => Slot)[];
  /** The final word, by what the entries say. It keeps a deep member from costing its depth. */
  #outcomes: Map<string, Say> | undefined;

  constructor(run: Run, entries: readonly Node[], value: object, outer?: readonly [Place, Key]) {
    this.#run = run;
    this.#value = value;
    this.#entries = entries;
    this.#outer = outer;
    this.nodes = withInPlace(entries, value);
    this.#slotters = this.nodes.map((node) => slotsOf(run, node, value));
  }

  /** The nodes that might speak of a member. */
  nodesAt(key: Key): readonly Node[] {
    if (this.nodes.length === 1) return this.#nodesOf(0, key);
    return [...new Set(this.nodes.flatMap((_, index) => this.#nodesOf(index, key)))];
  }

  /** `nodes` are those at the key. */
  hides(key: Key, nodes: readonly Node[]): boolean {
    if (!nodes.some(isSuspect)) return false;
    if (nodes.every((node) => node.isHidden)) return true;
    const member = this.#run.view((this.#value as Record<Key, unknown>)[key]);
    const ofMember = weigh(this.#run, member, (node) => (node.isHidden ? HIDDEN : VISIBLE));
    return this.#outcome(key, ofMember, true) === HIDDEN;
  }

  #nodesOf(index: number, key: Key): readonly Node[] {
    const node = this.nodes[index] as Node;
    const { nodes } = (this.#slotters[index] as (key: Key) => Slot)(key);
    if (typeof key !== 'number') return nodes;
    // A list in the place of an object is taken for a list of such objects.
    const isForObjects = node.hasLogic
      ? !(node.kinds & KIND.array)
      : !(node.deepKinds & KIND.array);
    if (isForObjects && node.deepKinds & KIND.object && !node.mayBeHidden) return [...nodes, node];
    const { containments } = node.logic;
    return containments.length === 0 ? nodes : [...nodes, ...containments.map((one) => one.node)];
  }

  /** What the whole value's schema says, given what the nodes at `key` do. */
  #outcome(key: Key, sayOf: (node: Node) => Say, isMember: boolean): Say {
    const here = weigh(this.#run, this.#value, (node) => {
      // A branch that hides all of this value shows no part of it.
      if (this.#outer && node.isHidden) return HIDDEN;
      const index = this.nodes.indexOf(node);
      let say = SILENT;
      for (const member of this.#nodesOf(index, key)) say = Math.max(say, sayOf(member));
      if (say !== VISIBLE) return say;
      const { nodes, isDeclared, isHidden } = (this.#slotters[index] as (key: Key) => Slot)(key);
      // Allowing any other key is not declaring this one.
      return nodes.length === 0 || isHidden || (isMember && !isDeclared) ? SILENT : VISIBLE;
    });
    const says = this.#entries.map(here);
    if (!this.#outer || !says.includes(HIDDEN)) return Math.max(...says);
    const [outer, ownKey] = this.#outer;
    const outcomes = (this.#outcomes ??= new Map<string, Say>());
    const outcome = outcomes.get(says.join()) ?? outer.#outcome(ownKey, here, false);
    outcomes.set(says.join(), outcome);
    return outcome;
  }
}

function isSuspect(node: Node): boolean {
  return node.mayBeHidden || ((node.deepKinds & KIND.array) !== 0 && node.ofItem(0).isHidden);
}

/** Combines what nodes say by themselves with what their branches and consequences say. */
function weigh(run: Run, value: unknown, ownSay: (node: Node) => Say): (node: Node) => Say {
  const known = new Map<Node, Say>();
  const kind = kindOf(value);
  const hides = (node: Node): boolean => sayOf(node) === HIDDEN;

  function sayOf(node: Node): Say {
    let say = known.get(node);
    if (say !== undefined) return say;
    known.set(node, SILENT);
    say = ownSay(node);
    if (!node.hasLogic && node.kinds & kind) return known.set(node, say).get(node) as Say;
    const { unions, conditions, exclusions } = node.logic;
    for (const union of unions) {
      const selected = union.select(value);
      const shows = (branch: Node): boolean =>
        !union.discriminator && sayOf(branch) === VISIBLE && run.fits(branch, value);
      if (selected) say = Math.max(say, sayOf(selected));
      else if (union.branches.some(shows)) say = Math.max(say, VISIBLE);
      else if (union.branches.some(hides)) say = HIDDEN;
    }
    const doubtful = [...exclusions, ...itemsMeant(node, value)];
    for (const { test, then, otherwise } of conditions) {
      const holds = run.fits(test, value);
      say = Math.max(say, ...(holds ? [test, then] : [otherwise]).map(sayOf));
      doubtful.push(...(holds ? [otherwise] : [test, then]));
    }
    // What does not apply may still know a secret, which only a valid value's own declaration outweighs.
    if (doubtful.some(hides) && !(say === VISIBLE && run.fits(node, value))) say = HIDDEN;
    known.set(node, say);
    return say;
  }
  return sayOf;
}

function withInPlace(entries: readonly Node[], value: unknown): readonly Node[] {
  const kind = kindOf(value);
  if (entries.every(({ hasLogic, kinds }) => !hasLogic && kinds & kind)) return entries;
  const found = new Set(entries);
  for (const node of found) for (const other of inPlaceOf(node, value)) found.add(other);
  return [...found];
}

function inPlaceOf(node: Node, value: unknown): Node[] {
  const { unions, conditions, exclusions } = node.logic;
  const found = [...exclusions, ...itemsMeant(node, value)];
  for (const union of unions) {
    const selected = union.select(value);
    for (const branch of selected ? [selected] : union.branches) found.push(branch);
  }
  for (const { test, then, otherwise } of conditions) found.push(test, then, otherwise);
  return found;
}

/** Anything else in the place of a list is taken for one of its items. */
function itemsMeant(node: Node, value: unknown): readonly Node[] {
  return node.kinds & KIND.array && !(node.kinds & kindOf(value)) ? node.ofItem(0).nodes : [];
}
