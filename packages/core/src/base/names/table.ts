/** Hands out the names of one scope. Whoever asks first wins, so ask in order of priority. */
export class NameTable {
  readonly #taken: Set<string>;
  readonly #lastNumber = new Map<string, number>();

  constructor(reserved: Iterable<string> = []) {
    this.#taken = new Set(reserved);
  }

  has(name: string): boolean {
    return this.#taken.has(name);
  }

  /** Takes the first of the names that is free, or else the first with a number after it. */
  claim(preferred: string, ...alternatives: string[]): string {
    let name = this.has(preferred) ? alternatives.find((other) => !this.has(other)) : preferred;
    while (name === undefined || this.has(name)) {
      const number = (this.#lastNumber.get(preferred) ?? 1) + 1;
      this.#lastNumber.set(preferred, number);
      name = `${preferred}${/\d$/.test(preferred) ? '_' : ''}${number}`;
    }
    this.#taken.add(name);
    return name;
  }
}

export interface NameRequest {
  /** The name wanted, then others to try. */
  readonly names: readonly [string, ...string[]];
  /** More to try. It is called only after a clash. */
  readonly more?: () => readonly string[];
  /** Lower ranks choose first. */
  readonly rank: number;
}

/** Names many things at once, so that one thing's fallback never takes another's first choice. */
export function assignNames<Item>(
  items: readonly Item[],
  requestOf: (item: Item) => NameRequest,
  table: NameTable = new NameTable(),
): Map<Item, string> {
  const requests = items
    .map((item) => ({ item, ...requestOf(item) }))
    .sort((a, b) => a.rank - b.rank);
  const assigned = new Map<Item, string>();
  for (const { item, names } of requests) {
    if (!table.has(names[0])) assigned.set(item, table.claim(names[0]));
  }
  for (const { item, names, more } of requests) {
    if (!assigned.has(item)) assigned.set(item, table.claim(...names, ...(more?.() ?? [])));
  }
  return assigned;
}
