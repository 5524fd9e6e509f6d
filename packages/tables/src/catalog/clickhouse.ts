import type { Database } from '@gen/runtime/database/database';
import { sql } from '@gen/runtime/database/sql';
import { isScalar } from '@gen/runtime/tables/table';
import type { Catalog, FoundColumn, FoundTable } from './catalog.ts';
import { argumentsIn, clickhouseType } from './clickhouse-types.ts';

interface TableRow {
  readonly database: string;
  readonly name: string;
  readonly engine: string;
  readonly engine_full: string;
  readonly create_table_query: string;
  readonly uuid: string;
  readonly comment: string;
  readonly sorting_key: string;
  readonly primary_key: string;
}

interface ColumnRow {
  readonly database: string;
  readonly table: string;
  readonly name: string;
  readonly type: string;
  readonly comment: string;
}

/** Reading one of these takes its rows away, or never ends. */
const QUEUES =
  /^(Kafka|RabbitMQ|NATS|S3Queue|AzureQueue|FileLog|Set|Null|GenerateRandom|LiveView|WindowView)$/;
const NAME = String.raw`\x60(?:[^\x60\\]|\\.)*\x60|\w+`;

export async function readClickHouse(
  database: Database,
  chosen: readonly string[],
): Promise<Catalog> {
  const [{ name = '' } = {}] = await database.query<{ name?: string }>(
    sql`SELECT currentDatabase() AS name`,
  );
  const schemas = chosen.length > 0 ? chosen : [name];
  const tables = await database.query<TableRow>(sql`
    SELECT database, name, engine, engine_full, create_table_query, uuid, comment, sorting_key, primary_key
    FROM system.tables WHERE NOT is_temporary AND (has(${schemas}, database) OR engine LIKE '%MergeTree')`);
  const columns = await database.query<ColumnRow>(sql`
    SELECT database, table, name, type, comment FROM system.columns
    WHERE has(${schemas}, database) AND default_kind != 'EPHEMERAL' AND type NOT LIKE 'AggregateFunction%'
    ORDER BY position`);
  return {
    name,
    tables: tables
      .filter(
        (table) =>
          schemas.includes(table.database) &&
          !table.name.startsWith('.inner') &&
          !QUEUES.test(table.engine),
      )
      .map((table) => ({
        ...(table.database !== name && { schema: table.database }),
        ...tableOf(
          table,
          storageOf(table, tables),
          columns.filter((one) => one.database === table.database && one.table === table.name),
        ),
      })),
  };
}

/** The table that holds the rows of a distributed table or of a materialised view, and so has their order. */
function storageOf(table: TableRow, all: readonly TableRow[]): TableRow {
  const [, ...remote] = table.engine === 'Distributed' ? argumentsIn(table.engine_full) : [];
  const [, ...target] =
    new RegExp(`^CREATE MATERIALIZED VIEW (?:${NAME})\\.(?:${NAME}) TO (${NAME})\\.(${NAME})`).exec(
      table.create_table_query,
    ) ?? [];
  const [database = table.database, name = `.inner_id.${table.uuid}`] = [...remote, ...target].map(
    unquoted,
  );
  return (
    all.find((one) => one.database === (database || table.database) && one.name === name) ?? table
  );
}

function tableOf(
  { name, comment }: TableRow,
  storage: TableRow,
  rows: readonly ColumnRow[],
): FoundTable {
  const columns = rows.map((row): FoundColumn => ({
    name: row.name,
    ...clickhouseType(row.type),
    comment: row.comment || undefined,
  }));
  const isColumn = (part: string): boolean =>
    columns.some((one) => one.name === part && isScalar(one));
  const partsOf = (key: string): string[] =>
    argumentsIn(`(${key})`)
      .flatMap((part) => (/^\([^()]*\)$/.test(part) ? argumentsIn(part) : part))
      .map((part) => unquoted(part.replace(/ DESC$/, '')));
  const [sorting, primary] = [partsOf(storage.sorting_key), partsOf(storage.primary_key)];
  const columnsIn = (expression: string): string[] =>
    isColumn(expression)
      ? [expression]
      : [...expression.matchAll(new RegExp(`(?:${NAME})(?![\\w(])`, 'g'))]
          .map(([word]) => unquoted(word))
          .filter(isColumn);
  return {
    name,
    comment: comment || undefined,
    columns,
    key: [...new Set(sorting.flatMap(columnsIn))],
    primaryKey: primary.every(isColumn) ? primary : [],
    hasTies: true,
    hasVersions: /(Replacing|Collapsing|Summing|Aggregating|Coalescing)MergeTree$/.test(
      storage.engine,
    ),
    leadingColumn: columnsIn(sorting[0] ?? '')[0],
  };
}

function unquoted(text: string): string {
  return /^([`']).*\1$/s.test(text) ? text.slice(1, -1).replace(/\\(.)/gs, '$1') : text;
}
