import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { Database } from '@gen/runtime/database/database';
import { sqliteFileOf } from '@gen/runtime/database/sqlite';
import type { Catalog } from './catalog.ts';

export type DialectName = 'postgres' | 'clickhouse' | 'sqlite';

export interface Connected {
  readonly database: Database;
  /** Reads the tables of these schemas, or of the usual one. */
  readonly read: (schemas: readonly string[]) => Promise<Catalog>;
}

const OPTIONS = { readOnly: true, statementTimeout: 60_000, log: (): void => {} };

/** Nothing, for the address of another kind of database. */
export function dialectOf(url: string): DialectName | undefined {
  if (/^postgres(ql)?:\/\//i.test(url)) return 'postgres';
  if (/^(https?|clickhouses?):\/\//i.test(url)) return 'clickhouse';
  // Anything else that may hold a password must not be shown as the name of a file.
  return /^(sqlite3?|file):/i.test(url) || !/:\/\/|password\s*=|:.*@/i.test(url)
    ? 'sqlite'
    : undefined;
}

/** Loads only the driver that is needed. */
export async function connect(dialect: DialectName, url: string, cwd: string): Promise<Connected> {
  if (dialect === 'postgres') {
    const [{ default: pg }, { postgres }, { readPostgres }] = await Promise.all([
      import('pg'),
      import('@gen/runtime/database/postgres'),
      import('./postgres.ts'),
    ]);
    const database = new Database(url, () => postgres(pg, url, OPTIONS), OPTIONS);
    return { database, read: (schemas) => readPostgres(database, schemas) };
  }
  if (dialect === 'clickhouse') {
    const [{ createClient }, { clickhouse }, { readClickHouse }] = await Promise.all([
      import('@clickhouse/client'),
      import('@gen/runtime/database/clickhouse'),
      import('./clickhouse.ts'),
    ]);
    const database = new Database(url, () => clickhouse(createClient, url, OPTIONS), OPTIONS);
    return { database, read: (schemas) => readClickHouse(database, schemas) };
  }
  const [{ sqlite }, { readSqlite }] = await Promise.all([
    import('@gen/runtime/database/sqlite'),
    import('./sqlite.ts'),
  ]);
  const file = resolve(cwd, sqliteFileOf(url));
  const database = new Database(
    file,
    () => sqlite((args, options) => spawn(process.execPath, args, options), file, OPTIONS),
    OPTIONS,
  );
  return { database, read: () => readSqlite(database, file) };
}
