import type { Entry } from './generated/models.js';
import type { Store } from './store.js';

const VERSION = 1;

const TABLES = `
  CREATE TABLE IF NOT EXISTS entries (
    id TEXT PRIMARY KEY,
    time INTEGER NOT NULL,
    severity TEXT NOT NULL,
    folded TEXT NOT NULL,
    json TEXT NOT NULL
  ) STRICT;
  CREATE INDEX IF NOT EXISTS entries_by_time ON entries (time, id);
  PRAGMA user_version = ${VERSION};`;

/** A batch is on the disk by the time that `add` returns. */
export function sqliteStore(path: string): Store {
  const { DatabaseSync } = process.getBuiltinModule('node:sqlite');
  const database = new DatabaseSync(path);
  const version = Number(database.prepare('PRAGMA user_version').get()?.['user_version']);
  if (version > VERSION) throw new Error(`${path} was written by a newer Logbook.`);
  database.exec(
    `PRAGMA busy_timeout = 5000; PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; ${TABLES}`,
  );

  const insert = database.prepare(
    'INSERT INTO entries VALUES (?, ?, ?, ?, ?) ON CONFLICT DO NOTHING',
  );
  const byId = database.prepare('SELECT json FROM entries WHERE id = ?');
  const matching = database.prepare(`
    SELECT json FROM entries
    WHERE time >= :from AND (time, id) < (:time, :id)
      AND severity = coalesce(:severity, severity) AND instr(folded, :text) > 0
    ORDER BY time DESC, id DESC LIMIT :limit`);
  const entryOf = (row: Record<string, unknown>): Entry => JSON.parse(String(row['json'])) as Entry;

  return {
    add(rows) {
      database.exec('BEGIN IMMEDIATE');
      try {
        const added = rows.filter(
          ({ id, time, folded, entry }) =>
            insert.run(id, time, entry.severity, folded, JSON.stringify(entry)).changes > 0,
        );
        database.exec('COMMIT');
        return added;
      } catch (error) {
        if (database.isTransaction) database.exec('ROLLBACK');
        throw error;
      }
    },

    get(id) {
      const row = byId.get(id);
      return row && entryOf(row);
    },

    search: ({ before, severity = null, ...others }) =>
      matching.all({ ...others, ...before, severity }).map(entryOf),
  };
}
