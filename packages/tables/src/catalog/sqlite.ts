import { basename } from 'node:path';
import type { Database } from '@gen/runtime/database/database';
import { sql, verbatim } from '@gen/runtime/database/sql';
import { quoted } from '@gen/runtime/tables/dialect';
import type { ValueType } from '@gen/runtime/tables/table';
import { integer, type Catalog, type FoundTable } from './catalog.ts';

interface TableRow {
  readonly name: string;
  readonly wr: number;
}

interface ColumnRow {
  readonly name: string;
  readonly type: string;
  readonly notnull: number;
  /** Its place in the primary key, from 1. */
  readonly pk: number;
}

interface UniqueIndex {
  readonly isPrimary: boolean;
  /** An expression has no name. */
  readonly columns: readonly (string | null)[];
  /** Whether rows that differ in it also differ when they are sorted by its columns. */
  readonly settlesTies: boolean;
}

/** SQLite's own rules for a declared type, with the names that people use for what it lacks. The first that matches counts. */
const TYPES: readonly (readonly [RegExp, ValueType])[] = [
  [/BIG ?INT|INT8|INT64/i, integer(64)],
  [/INT/i, { kind: 'integer', bits: 64 }],
  [/CHAR|CLOB|TEXT/i, { kind: 'text' }],
  [/BLOB/i, { kind: 'bytes' }],
  [/^(ANY)?$/i, { kind: 'any' }],
  [/REAL|FLOA|DOUB/i, { kind: 'float', bits: 64 }],
  [/BOOL/i, { kind: 'boolean' }],
  [/NUM|DEC|MONEY/i, { kind: 'decimal' }],
];

export async function readSqlite(database: Database, file: string): Promise<Catalog> {
  const rows = await database.query<TableRow>(sql`
    SELECT name, wr FROM pragma_table_list
    WHERE schema = 'main' AND type IN ('table', 'view', 'virtual') AND substr(name, 1, 7) <> 'sqlite_'`);
  const tables: FoundTable[] = [];
  for (const row of rows) tables.push(await tableOf(row, database));
  return { name: basename(file).replace(/\.[^.]*$/, ''), tables };
}

async function tableOf(
  { name, wr: lacksRowid }: TableRow,
  database: Database,
): Promise<FoundTable> {
  // A view of a table that is gone, or a virtual table whose module is missing, has no columns to tell.
  const rows = await database
    .query<ColumnRow>(
      sql`SELECT name, type, "notnull", pk FROM pragma_table_xinfo(${name}) WHERE hidden <> 1`,
    )
    .catch(() => []);
  if (rows.length === 0) return { name, columns: [], key: [], primaryKey: [] };
  const indexes = await uniqueIndexesOf(name, database);
  const primaryIndex = indexes.find(({ isPrimary }) => isPrimary);

  const primaryKey = rows
    .filter(({ pk }) => pk > 0)
    .sort((one, other) => one.pk - other.pk)
    .map((row) => row.name);
  // A primary key with no index of its own is the row's number. Any other may be null, and then is not unique.
  const isKeyRequired = lacksRowid === 1 || !primaryIndex;
  const columns = rows.map((row) => ({
    name: row.name,
    ...(TYPES.find(([words]) => words.test(row.type))?.[1] ?? { kind: 'text' as const }),
    ...(!row.notnull && !(row.pk > 0 && isKeyRequired) && { nullable: true }),
  }));
  const isRequired = (key: string | null): boolean =>
    columns.some((one) => one.name === key && !one.nullable);
  const candidates = [
    primaryIndex?.settlesTies === false ? [] : primaryKey,
    ...indexes.filter((index) => index.settlesTies).map((index) => index.columns as string[]),
  ];
  const unique = candidates.find((key) => key.length > 0 && key.every(isRequired));
  const rowid = ['rowid', '_rowid_', 'oid'].find((alias) =>
    rows.every((row) => row.name.toLowerCase() !== alias),
  );
  if (unique || primaryKey.length === 0 || lacksRowid === 1 || rowid === undefined)
    return { name, columns, key: unique ?? [], primaryKey };
  return { name, columns, key: primaryKey, primaryKey, rowid };
}

async function uniqueIndexesOf(table: string, database: Database): Promise<UniqueIndex[]> {
  const rows = await database.query<{ origin: string; columns: string; collations: string }>(sql`
    SELECT origin, (SELECT json_group_array(name) FROM pragma_index_info(list.name)) AS columns,
      (SELECT json_group_array(upper(coll)) FROM pragma_index_xinfo(list.name) WHERE key) AS collations
    FROM pragma_index_list(${table}) AS list WHERE "unique" AND NOT partial ORDER BY columns`);
  const indexes: UniqueIndex[] = [];
  for (const row of rows) {
    const columns = JSON.parse(row.columns) as (string | null)[];
    const collations = JSON.parse(row.collations) as string[];
    let settlesTies = true;
    for (const [place, column] of columns.entries())
      settlesTies &&=
        column !== null &&
        ['BINARY', collations[place]].includes(await collationOf(table, column, database));
    indexes.push({ isPrimary: row.origin === 'pk', columns, settlesTies });
  }
  return indexes;
}

/** No pragma tells it, but a union compares by the collation of its first part. */
async function collationOf(table: string, column: string, database: Database): Promise<string> {
  const none = verbatim(`SELECT ${quoted(column)} FROM ${quoted(table)} WHERE 0`);
  const [kept] = await database
    .query<{ count: number }>(
      sql`SELECT count(*) AS count FROM (${none} UNION VALUES ('a'), ('A'), ('b'), ('B'), ('a '))`,
    )
    // The collation is one that an application defines, and that no server of Gen's can sort by.
    .catch(() => []);
  return { 3: 'NOCASE', 4: 'RTRIM' }[kept?.count ?? 0] ?? 'BINARY';
}
