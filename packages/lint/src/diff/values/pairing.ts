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
