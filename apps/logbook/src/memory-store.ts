import type { Position, Row, Store } from './store.js';

/** Keeps the last `capacity` entries to arrive, and forgets the others. */
export function memoryStore(capacity: number): Store {
  const rows = new Map<string, Row>();
  let sorted: Row[] | undefined;
  return {
    add(batch) {
      const added = batch.filter((row) => !rows.has(row.id) && rows.set(row.id, row));
      for (const id of rows.keys()) {
        if (rows.size <= capacity) break;
        rows.delete(id);
      }
      if (added.length > 0) sorted = undefined;
      return added;
    },

    get: (id) => rows.get(id)?.entry,

    search({ from, before, severity, text, limit }) {
      sorted ??= [...rows.values()].sort((one, other) => compare(other, one));
      return sorted
        .filter((row) => row.time >= from && compare(row, before) < 0)
        .filter(
          ({ entry, folded }) =>
            entry.severity === (severity ?? entry.severity) && folded.includes(text),
        )
        .slice(0, limit)
        .map(({ entry }) => entry);
    },
  };
}

function compare(one: Position, other: Position): number {
  return one.time - other.time || (one.id < other.id ? -1 : one.id > other.id ? 1 : 0);
}
