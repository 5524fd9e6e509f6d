import { getOwn } from '../data.ts';
import { joinSql, sql, verbatim, type Sql } from '../database/sql.ts';
import { invalidRequest } from '../http/errors.ts';
import { nearest } from '../http/nearest.ts';
import { allOf, anyOf, comparing, nullTest, type Dialect } from './dialect.ts';
import { isScalar, type Column, type Table } from './table.ts';

/** Null comes after every value, and so first where the order is descending. */
export interface Term {
  readonly column: Column;
  readonly isDescending: boolean;
}

export interface Order {
  /** What a page token has the values of. */
  readonly marked: readonly Term[];
  /** Those, and what settles their ties. */
  readonly all: readonly Term[];
}

const TERM = /\s*(?:"((?:[^"]|"")*)"|([^,]*?))(?:\s+(asc|desc))?\s*(,|$)/iy;

/** The caller's order, then the table's key, then whatever else is needed to leave no two different rows tied. */
export function orderOf(orderBy: string, { columns, key, hasTies, rowid }: Table): Order {
  const asked = termsOf(orderBy, columns);
  // An index can then be read backwards.
  const { isDescending = false } = asked.at(-1) ?? {};
  const after = (terms: readonly Term[], more: readonly Column[]): Term[] => [
    ...terms,
    ...more
      .filter((column) => !terms.some((term) => term.column === column))
      .map((column) => ({ column, isDescending })),
  ];
  if (key.length === 0) return { marked: [], all: after(asked, Object.values(columns)) };
  const ofKey = key.map((name) => columns[name] as Column);
  const marked = after(
    asked,
    rowid === undefined ? ofKey : [...ofKey, { name: rowid, kind: 'integer' }],
  );
  return { marked, all: hasTies ? after(marked, Object.values(columns)) : marked };
}

function termsOf(orderBy: string, columns: Table['columns']): Term[] {
  const refuse = (message: string): Error =>
    invalidRequest([{ in: 'query', pointer: '/order_by', message }]);
  const terms: Term[] = [];
  const text = orderBy.trim().replace(/"[^"]*"|\s{4,}/g, (part) => (part[0] === '"' ? part : ' '));
  for (let at = 0, hasMore = text !== ''; hasMore; at = TERM.lastIndex) {
    TERM.lastIndex = at;
    const [, inQuotes, plain = '', direction = '', comma] = TERM.exec(text) ?? [];
    const name = inQuotes?.replaceAll('""', '"') ?? plain;
    const column = getOwn(columns, name);
    if (!column) {
      const near = nearest(name, Object.keys(columns));
      throw refuse(
        `names "${name}", which is no column${near === undefined ? '' : ` (the nearest is ${near})`}`,
      );
    }
    if (!isScalar(column)) throw refuse(`names "${name}", whose values have no order`);
    if (terms.some((term) => term.column === column)) throw refuse(`names "${name}" twice`);
    terms.push({ column, isDescending: direction.toLowerCase() === 'desc' });
    hasMore = comma === ',';
  }
  return terms;
}

export function orderClause(terms: readonly Term[], dialect: Dialect): string {
  const parts = terms.flatMap(({ column, isDescending }) =>
    (dialect.ordered?.(column) ?? [dialect.compared(column)]).map(
      (one) =>
        `${one}${isDescending ? ' DESC' : ''}${column.nullable ? ` NULLS ${isDescending ? 'FIRST' : 'LAST'}` : ''}`,
    ),
  );
  return parts.length === 0 ? '' : ` ORDER BY ${parts.join(', ')}`;
}

/** The values of a row for each marked term. */
export type Marks = readonly (string | null)[];

/**
 * The rows that follow a position, as ranges that come one after the other. An index can seek to
 * each, which it could not to `a > 1 OR a IS NULL`.
 */
export function rangesAfter(
  terms: readonly Term[],
  marks: Marks,
  isInclusive: boolean,
  dialect: Dialect,
): Sql[] {
  const [{ column, isDescending }, ...otherTerms] = terms as [Term, ...Term[]];
  const [mark = null, ...otherMarks] = marks;
  const isLast = otherTerms.length === 0;
  const rest = (): Sql => anyOf(rangesAfter(otherTerms, otherMarks, isInclusive, dialect));
  if (mark === null) {
    const isNull = nullTest(dialect, column, true);
    const own = isLast ? (isInclusive ? [isNull] : []) : [allOf([isNull, rest()])];
    return isDescending ? [...own, nullTest(dialect, column, false)] : own;
  }

  const [beyond, from] = isDescending ? (['<', '<='] as const) : (['>', '>='] as const);
  const nulls = column.nullable && !isDescending ? [nullTest(dialect, column, true)] : [];
  const compare = (comparison: typeof beyond | typeof from): Sql =>
    comparing(dialect, column, comparison, dialect.bindMark(mark, column), mark);
  if (isLast) return [compare(isInclusive ? from : beyond), ...nulls];
  if (
    !dialect.comparesRows ||
    otherTerms.some((term) => term.isDescending !== isDescending || term.column.nullable)
  )
    return [allOf([compare(from), anyOf([compare(beyond), rest()])]), ...nulls];
  const names = terms.map((term) => dialect.compared(term.column)).join(', ');
  const values = terms.map((term, index) => dialect.bindMark(marks[index] ?? '', term.column));
  return [
    sql`${verbatim(`(${names}) ${isInclusive ? from : beyond}`)} (${joinSql(values, ', ')})`,
    ...nulls,
  ];
}
