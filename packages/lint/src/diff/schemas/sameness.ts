import type { Schema } from '@gen/core';
import { getOwn } from '@gen/runtime/data';
import type { Node } from '@gen/runtime/schema/node';
import { originOf, type Side } from './side.ts';

type Pair = readonly [old: Schema, current: Schema];

interface Verdict {
  isSame: boolean;
  /** The pairs that differ if this one does. */
  readonly users: Verdict[];
}

const SINGLE =
  /^(additionalProperties|unevaluated\w+|propertyNames|items|contains|not|if|then|else|contentSchema)$/;
const KEYED = /^(properties|patternProperties|dependentSchemas|prefixItems|\w+Of)$/;

/** Tells which schemas say the same, whatever their names. Each pair is looked at once, also in a cycle. */
export class Sameness {
  readonly #old: Side;
  readonly #current: Side;
  readonly #verdicts = new Map<Schema, Map<Schema, Verdict>>();

  constructor(old: Side, current: Side) {
    this.#old = old;
    this.#current = current;
  }

  /** The nodes may be of either description. */
  ofNodes(one: Node, other: Node): boolean {
    if (one === other) return true;
    const [first, second] = [originOf(one), originOf(other)];
    if (first.side === this.#current && second.side === this.#old) return this.ofNodes(other, one);
    return (
      first.side === this.#old &&
      second.side === this.#current &&
      first.hidden.size === second.hidden.size &&
      [...first.hidden].every((name) => second.hidden.has(name)) &&
      this.#ofSchemas([one.schema as Schema, other.schema as Schema])
    );
  }

  ofLists(one: readonly Node[], other: readonly Node[]): boolean {
    return (
      one.length === other.length &&
      one.every((node, index) => this.ofNodes(node, other[index] as Node))
    );
  }

  #ofSchemas(start: Pair): boolean {
    const queue: [Pair, Verdict][] = [];
    const verdictOf = (pair: Pair): Verdict => {
      const [old, current] = this.#resolve(pair);
      const known = this.#verdicts.get(old) ?? new Map<Schema, Verdict>();
      let verdict = known.get(current);
      if (verdict) return verdict;
      this.#verdicts.set(old, known.set(current, (verdict = { isSame: true, users: [] })));
      queue.push([[old, current], verdict]);
      return verdict;
    };
    const root = verdictOf(start);
    const different = new Set<Verdict>();
    for (const [pair, verdict] of queue) {
      const pairs = innerPairsOf(pair);
      // Strangers often differ only in a tag. Following their other members would pair all with all.
      const isStranger = pairs?.some((one) => areOtherTags(this.#resolve(one)));
      const inner = isStranger ? undefined : pairs?.map(verdictOf);
      if (!inner?.every(({ isSame }) => isSame)) different.add(verdict);
      else for (const { users } of inner) users.push(verdict);
    }
    for (const verdict of different) {
      verdict.isSame = false;
      for (const user of verdict.users) different.add(user);
    }
    return root.isSame;
  }

  #resolve([old, current]: Pair): Pair {
    return [this.#old.graph.resolve(old), this.#current.graph.resolve(current)] as Pair;
  }
}

function areOtherTags(pair: Pair): boolean {
  return (pair[0].enum ?? pair[0].const) !== undefined && !innerPairsOf(pair);
}

/** The pairs that must be the same for this one to be. Nothing, if its own keywords differ. */
function innerPairsOf([old, current]: Pair): Pair[] | undefined {
  const pairs: Pair[] = [];
  const addKeyed = (one: object, other: object): boolean =>
    Object.keys(one).length === Object.keys(other).length &&
    Object.entries(one).every(([key, schema]) => {
      const counterpart = getOwn(other as Record<string, Schema>, key);
      return counterpart !== undefined && pairs.push([schema as Schema, counterpart]) > 0;
    });

  for (const keyword of Object.keys({ ...old, ...current }) as (keyof Schema)[]) {
    const [was, is] = [old[keyword], current[keyword]];
    if (keyword === 'examples' || (was === is && typeof was !== 'object' && keyword !== '$ref'))
      continue;
    if (was === undefined || is === undefined) return undefined;
    if (keyword === '$ref') pairs.push([{ $ref: was as string }, { $ref: is as string }]);
    else if (SINGLE.test(keyword)) pairs.push([was as Schema, is as Schema]);
    else if (keyword === 'discriminator') {
      if (old.discriminator?.propertyName !== current.discriminator?.propertyName) return undefined;
      if (!addKeyed(targetsOf(old), targetsOf(current))) return undefined;
    } else if (KEYED.test(keyword) && keyword !== 'multipleOf') {
      if (!addKeyed(was as object, is as object)) return undefined;
    } else if (JSON.stringify(was) !== JSON.stringify(is)) return undefined;
  }
  return pairs;
}

function targetsOf({ discriminator }: Schema): Record<string, Schema> {
  const { mapping = {}, defaultMapping } = discriminator ?? {};
  return {
    ...Object.fromEntries(Object.entries(mapping).map(([tag, $ref]) => [`=${tag}`, { $ref }])),
    ...(defaultMapping !== undefined && { default: { $ref: defaultMapping } }),
  };
}
