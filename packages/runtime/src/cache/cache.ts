import { decodeEntry, encodeEntry } from './codec.ts';

/** Where a cache keeps its texts. A store that is away says so by its results, and never throws. */
export interface Store {
  get(key: string): Promise<string | undefined>;
  set(key: string, text: string, milliseconds: number): Promise<boolean>;
  delete(key: string): Promise<boolean>;
  close(): void;
}

/** Values that last for a while. `Entries` has the type of each key's value. Each is a copy, of JSON, `Date`s, `bigint`s and bytes. */
export class Cache<Entries = Record<string, unknown>> {
  readonly #store: Store;

  constructor(store: Store) {
    this.#store = store;
  }

  /** Nothing, if there is no value, or if the cache is away. */
  async get<Key extends keyof Entries & string>(key: Key): Promise<Entries[Key] | undefined> {
    const text = await this.#store.get(key);
    try {
      return text === undefined ? undefined : (decodeEntry(text) as Entries[Key]);
    } catch {
      // Something else has written it.
      return undefined;
    }
  }

  /** Gives `false` if the cache is away. */
  async set<Key extends keyof Entries & string>(
    key: Key,
    value: Entries[Key],
    seconds: number,
  ): Promise<boolean> {
    if (!(seconds > 0 && Number.isFinite(seconds)))
      throw new RangeError('A lifetime is a number of seconds above 0.');
    return this.#store.set(key, encodeEntry(value), Math.ceil(seconds * 1000));
  }

  /** Gives `false` if the cache is away, and so may still have the value. */
  delete(key: keyof Entries & string): Promise<boolean> {
    return this.#store.delete(key);
  }

  close(): Promise<void> {
    return Promise.resolve(this.#store.close());
  }
}
