// `information_schema` lacks materialised views, so this reads PostgreSQL's own catalog.
import type { Database } from '@gen/runtime/database/database';
import { sql } from '@gen/runtime/database/sql';
import type { Catalog, FoundColumn, FoundTable } from './catalog.ts';
import { postgresType, type TypeRow } from './postgres-types.ts';

interface TableRow {
  readonly schema: string;
  readonly name: string;
  readonly comment: string | null;
  /** Whether other tables inherit from it, whose rows its keys don't cover. */
  readonly hasHeirs: boolean;
  readonly isTable: boolean;
  readonly columns: ColumnRow[] | null;
  /** The primary key first, and then the shortest. */
  readonly keys: { isPrimary: boolean; columns: string[] }[] | null;
}

interface ColumnRow {
  readonly name: string;
  readonly type: string;
  readonly modifier: number;
  readonly dimensions: number;
  readonly isRequired: boolean;
  readonly comment: string | null;
}

export async function readPostgres(
  database: Database,
  chosen: readonly string[],
): Promise<Catalog> {
  const [here] = await database.query<{ name: string; schema: string | null }>(
    sql`SELECT current_database() AS name, current_schema() AS schema`,
  );
  const schemas = chosen.length > 0 ? chosen : [here?.schema ?? 'public'];
  const types = await database.query<TypeRow>(sql`
    SELECT t.oid::text AS id, t.typname AS name, t.typtype AS kind, t.typbasetype::text AS base,
      t.typtypmod AS modifier, obj_description(t.oid, 'pg_type') AS comment,
      t.typnamespace = 'pg_catalog'::regnamespace AS "isBuiltIn",
      CASE WHEN t.typinput = 'array_in'::regproc THEN t.typelem::text END AS item,
      (SELECT json_agg(enumlabel ORDER BY enumsortorder) FROM pg_enum WHERE enumtypid = t.oid) AS labels,
      t.typnotnull AS "isRequired", pg_type_is_visible(t.oid) AS "isVisible"
    FROM pg_type t`);
  const tables = await database.query<TableRow>(sql`
    SELECT n.nspname AS schema, c.relname AS name, obj_description(c.oid, 'pg_class') AS comment,
      c.relkind = 'r' AND c.relhassubclass AS "hasHeirs", c.relkind IN ('r', 'p') AS "isTable",
      (SELECT json_agg(json_build_object('name', attname, 'type', atttypid::text, 'modifier', atttypmod,
          'dimensions', attndims, 'isRequired', attnotnull, 'comment', col_description(c.oid, attnum)) ORDER BY attnum)
        FROM pg_attribute
        WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped AND has_column_privilege(c.oid, attnum, 'SELECT')
      ) AS columns,
      (SELECT json_agg(json_build_object('isPrimary', indisprimary, 'columns', (
          SELECT json_agg(attname ORDER BY place)
          FROM unnest(indkey::int2[]) WITH ORDINALITY AS part (number, place)
            JOIN pg_attribute ON attrelid = c.oid AND attnum = number
          WHERE place <= indnkeyatts
        )) ORDER BY indisprimary DESC, indnkeyatts, indkey::text)
        FROM pg_index
        WHERE indrelid = c.oid AND indisunique AND indisvalid AND indpred IS NULL AND indexprs IS NULL
          -- With another collation, an index may tell apart values that their column takes for equal.
          AND NOT EXISTS (
            SELECT FROM unnest(indkey::int2[], indcollation::oid[]) AS part (number, rules)
              JOIN pg_attribute ON attrelid = c.oid AND attnum = number
              JOIN pg_collation own ON own.oid = attcollation
            WHERE rules <> attcollation AND NOT own.collisdeterministic)
      ) AS keys
    FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
    WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND NOT c.relispartition AND n.nspname = ANY (${schemas})
      AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype = 'e')`);
  const byId = new Map(types.map((type) => [type.id, type]));
  return { name: here?.name ?? '', tables: tables.map((table) => tableOf(table, byId)) };
}

function tableOf(
  { schema, name, comment, hasHeirs, isTable, ...row }: TableRow,
  types: ReadonlyMap<string, TypeRow>,
): FoundTable {
  const columns = (row.columns ?? []).map((column): FoundColumn => {
    const type = types.get(column.type);
    const isDomain = type?.kind === 'd';
    return {
      name: column.name,
      ...postgresType(column, types),
      // A view may give null for a domain that forbids it, as an outer join does.
      ...(!column.isRequired && !(isDomain && type.isRequired && isTable) && { nullable: true }),
      comment: column.comment ?? (isDomain ? type.comment : null) ?? undefined,
    };
  });
  const isUsable = (key: string): boolean =>
    columns.some((one) => one.name === key && !one.nullable);
  const key = hasHeirs ? undefined : row.keys?.find((one) => one.columns.every(isUsable));
  return {
    schema,
    name,
    comment: comment ?? undefined,
    columns,
    key: key?.columns ?? [],
    primaryKey: key?.isPrimary ? key.columns : [],
  };
}
