import { setImmediate } from 'node:timers/promises';
import { Feed } from './feed.js';
import type { Entry, Page, Receipt, Severity, UploadReceipt } from './generated/models.js';
import { entryOfJson, entryOfText } from './lines.js';
import { memoryStore } from './memory-store.js';
import { sqliteStore } from './sqlite-store.js';
import { positionOf, timeOf, type Position } from './store.js';

export interface Filter {
  readonly from?: string;
  readonly to?: string;
  readonly severity?: Severity;
  readonly text?: string;
  readonly cursor?: string;
  readonly limit: number;
}

export interface Logbook {
  add(entries: readonly Entry[]): Receipt;
  get(id: string): Entry | undefined;
  list(filter: Filter): Page;
  upload(file: Blob): Promise<UploadReceipt>;
  follow(signal: AbortSignal): AsyncIterable<Entry>;
}

const BATCH = 1000;

/** With `database`, entries are kept in that SQLite file. Without it, `capacity` of them are kept in memory. */
export function openLogbook(database: string | undefined, capacity: number): Logbook {
  const store = database ? sqliteStore(database) : memoryStore(capacity);
  const feed = new Feed();

  function add(entries: readonly Entry[]): Receipt {
    const rows = entries
      .map((entry) => ({ ...entry, id: entry.id.toLowerCase() }))
      .map((entry) => ({ ...positionOf(entry), folded: entry.message.toLowerCase(), entry }));
    const added = store.add(rows);
    feed.publish(added.map(({ entry }) => entry));
    return { stored: added.length, duplicates: entries.length - added.length };
  }

  return {
    add,
    get: (id) => store.get(id.toLowerCase()),
    follow: (signal) => feed.follow(signal),

    list({ from, to, severity, text = '', cursor, limit }) {
      const end = { time: to === undefined ? Number.MAX_SAFE_INTEGER : timeOf(to), id: '' };
      const resumed = cursor === undefined ? end : positionAt(cursor);
      const found = store.search({
        from: from === undefined ? Number.MIN_SAFE_INTEGER : timeOf(from),
        before: resumed.time < end.time ? resumed : end,
        severity,
        text: text.toLowerCase(),
        limit: limit + 1,
      });
      const last = found.length > limit ? found[limit - 1] : undefined;
      return { entries: found.slice(0, limit), ...(last && { next: cursorAt(positionOf(last)) }) };
    },

    async upload(file) {
      const lines = (await file.text()).split(/\r?\n/).filter((line) => line.trim() !== '');
      const origin = lines[0]?.slice(0, 200);
      const receipt = { stored: 0, duplicates: 0, skipped: 0 };
      for (let start = 0; start < lines.length; start += BATCH) {
        const read = lines
          .slice(start, start + BATCH)
          .map((line, index) =>
            (line.startsWith('{') ? entryOfJson : entryOfText)(line, `${origin} ${start + index}`),
          );
        const entries = read.filter((entry) => typeof entry !== 'string');
        const { stored, duplicates } = add(entries);
        receipt.stored += stored;
        receipt.duplicates += duplicates;
        receipt.skipped += read.length - entries.length;
        // Other requests get their turn during a long file.
        await setImmediate();
      }
      return receipt;
    },
  };
}

function cursorAt({ time, id }: Position): string {
  return `${time}_${id}`;
}

function positionAt(cursor: string): Position {
  const [time, id = ''] = cursor.split('_');
  return { time: Number(time), id };
}
