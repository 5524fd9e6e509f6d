/** Random choices that are the same for the same seed. */
export class Random {
  #state: number;

  constructor(seed: string) {
    this.#state =
      [...seed].reduce(
        (hash, char) => Math.imul(hash ^ char.charCodeAt(0), 0x01000193),
        0x811c9dc5,
      ) || 1;
  }

  /** From 0 up to 1. */
  fraction(): number {
    // Marsaglia's xorshift.
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (Math.imul(this.#state, 0x9e3779b1) >>> 0) / 2 ** 32;
  }

  /** A whole number from `low` to `high`, both included. */
  integer(low: number, high: number): number {
    return low + Math.floor(this.fraction() * (high - low + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.integer(0, items.length - 1)] as Item;
  }
}
