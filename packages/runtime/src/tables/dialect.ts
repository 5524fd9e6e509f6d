import { joinSql, sql, verbatim, type Sql } from '../database/sql.ts';
import type { Decode } from './rows.ts';
import type { Column, ValueType } from './table.ts';

export type Comparison = '=' | '<>' | '<' | '<=' | '>' | '>=';

/** How one database writes what a table's operations need. Texts of values are those of `textOf`. */
export interface Dialect {
  quote(name: string): string;
  /** A column, as it is compared. */
  compared(column: Column): string;
  /** A column, as it is selected for `decoder`. */
  selected(column: Column): string;
  decoder(column: Column): Decode;
  bind(text: string, type: ValueType): Sql;
  /** What to select for a page token, where `selected` is not exact. */
  marked?(column: Column): string | undefined;
  /** The text of a page token for a value as it was selected, and that text as a value again. */
  mark(written: unknown): string;
  bindMark(mark: string, column: Column): Sql;
  /** Nothing, where SQL's own operator does it. */
  compare?(column: Column, comparison: Comparison, value: Sql, text: string): Sql | undefined;
  among?(column: Column, texts: readonly string[]): Sql | undefined;
  /** The expressions that order a column, where the column alone does not. */
  ordered?(column: Column): string[] | undefined;
  like(column: Column, pattern: string): Sql;
  /** Whether an array has any, or all, of the values. */
  hasItems(column: Column, texts: readonly string[], all: boolean): Sql;
  hasKeys(column: Column, keys: readonly string[], all: boolean): Sql;
  length(column: Column): string;
  /** Whether `(a, b) > (1, 2)` can use an index. */
  readonly comparesRows: boolean;
}

export const NEVER: Sql = verbatim('1 = 0');

export function quoted(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

export function allOf(conditions: readonly Sql[]): Sql {
  return conditions.length === 0 ? verbatim('1 = 1') : joinSql(conditions, ' AND ');
}

export function anyOf(conditions: readonly Sql[]): Sql {
  return conditions.length === 0 ? NEVER : sql`(${joinSql(conditions, ' OR ')})`;
}

export function comparing(
  dialect: Dialect,
  column: Column,
  comparison: Comparison,
  value: Sql,
  text: string,
): Sql {
  return (
    dialect.compare?.(column, comparison, value, text) ??
    sql`${verbatim(`${dialect.compared(column)} ${comparison}`)} ${value}`
  );
}

export function nullTest(dialect: Dialect, column: Column, isNull: boolean): Sql {
  // PostgreSQL would ask a composite value whether its fields are null.
  const value = column.cast === 'text' ? dialect.compared(column) : dialect.quote(column.name);
  return verbatim(`${value} IS ${isNull ? '' : 'NOT '}NULL`);
}
