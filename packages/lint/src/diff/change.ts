import type { Place } from '@gen/core';

/** A `request` is what the API accepts, and a `response` what it sends. A webhook has them the other way round. */
export type Flow = 'request' | 'response';

/** What a change does to the set of messages that are allowed. */
export type Effect = 'narrower' | 'wider' | 'breaking' | 'harmless';

export interface Change {
  readonly code: string;
  readonly isBreaking: boolean;
  readonly message: string;
  /** What is gone has its place in the old description. */
  readonly side: 'old' | 'new';
  readonly place: Place;
}

/** The part of an API that is being compared, and where its changes go. */
export class Subject {
  readonly flow: Flow;
  readonly #changes: Change[];
  readonly #name: string;

  constructor(changes: Change[], name: string, flow: Flow) {
    this.#changes = changes;
    this.#name = name;
    this.flow = flow;
  }

  /** Deep in a long chain, only the start and the end of the way are kept. */
  at(suffix: string, flow: Flow = this.flow): Subject {
    const name = this.#name + suffix;
    return new Subject(
      this.#changes,
      name.length > 300 ? `${name.slice(0, 150)}…${name.slice(-100)}` : name,
      flow,
    );
  }

  /** The effect of no longer knowing a part: whoever reads it misses it, and whoever sends it is ignored. */
  get loss(): Effect {
    return this.flow === 'response' ? 'breaking' : 'harmless';
  }

  report(
    code: string,
    effect: Effect,
    { place }: { place: Place },
    text: string,
    side: Change['side'] = 'new',
  ): void {
    const isBreaking =
      effect === 'breaking' || effect === (this.flow === 'request' ? 'narrower' : 'wider');
    this.#changes.push({ code, isBreaking, message: `${this.#name} ${text}.`, side, place });
  }

  requiredness(was: boolean, is: boolean, at: { place: Place }): void {
    if (was !== is)
      this.report(
        `became-${is ? 'required' : 'optional'}`,
        is ? 'narrower' : 'wider',
        at,
        `is now ${is ? 'required' : 'optional'}`,
      );
  }

  default(was: unknown, is: unknown, at: { place: Place }): void {
    const [before, after] = [was, is].map((value) => JSON.stringify(value) ?? 'none');
    if (before !== after && this.flow === 'request')
      this.report(
        'default-changed',
        'harmless',
        at,
        `has the default ${after}, which was ${before}`,
      );
  }
}

export interface Pairing<Item> {
  readonly pairs: [Item, Item][];
  readonly removed: Item[];
  readonly added: Item[];
}

/** Pairs items that have the same key, trying each kind of key in turn on what is left. */
export function pairUp<Item>(
  old: readonly Item[],
  current: readonly Item[],
  ...keys: ((item: Item) => string | undefined)[]
): Pairing<Item> {
  const pairs: [Item, Item][] = [];
  let [removed, added] = [[...old], [...current]];
  for (const keyOf of keys) {
    const waiting = new Map<string | undefined, number[]>();
    for (const [index, item] of added.entries()) {
      const key = keyOf(item);
      if (key !== undefined) (waiting.get(key) ?? waiting.set(key, []).get(key))?.push(index);
    }
    const taken = new Set<number>();
    removed = removed.filter((item) => {
      const index = waiting.get(keyOf(item))?.shift();
      if (index === undefined) return true;
      pairs.push([item, added[index] as Item]);
      return !taken.add(index);
    });
    added = added.filter((_, index) => !taken.has(index));
  }
  return { pairs, removed, added };
}
