import type { Store } from './cache.ts';

export interface MemoryOptions {
  /** How many characters it may hold, after which those used longest ago go. The default is 32 million. */
  readonly size?: number;
}

/** The little of `lru-cache` that is used, so that this folder imports no package. */
interface Lru {
  get(key: string): string | undefined;
  set(key: string, text: string, options: { ttl: number; size: number }): unknown;
  delete(key: string): unknown;
  clear(): void;
}

/** What the library keeps beside each entry, in characters. */
const ENTRY_COST = 100;

export function memoryStore(
  createLru: (maxSize: number) => Lru,
  { size = 32_000_000 }: MemoryOptions = {},
): Store {
  const entries = createLru(size);
  return {
    get: (key) => Promise.resolve(entries.get(key)),
    set(key, text, ttl) {
      entries.set(key, text, { ttl, size: key.length + text.length + ENTRY_COST });
      return Promise.resolve(true);
    },
    delete(key) {
      entries.delete(key);
      return Promise.resolve(true);
    },
    close: () => entries.clear(),
  };
}
