import { pointerTo, getOwn, type Fields } from '../data.ts';
import { joinSql, sql, verbatim, type Sql } from '../database/sql.ts';
import { invalidRequest } from '../http/errors.ts';
import type { Issue } from '../http/problem.ts';
import { comparing, NEVER, nullTest, type Comparison, type Dialect } from './dialect.ts';
import type { Column, Filters, Operator, ValueType } from './table.ts';
import { likePatternOf, Misfit, textOf } from './values.ts';

const SIGNS: Readonly<Record<string, Comparison>> = {
  eq: '=',
  ne: '<>',
  lt: '<',
  lte: '<=',
  gt: '>',
  gte: '>=',
};

/** The condition of each filter that the request has. A value that does not fit its column is a 400. */
export function conditionsOf(
  values: Fields,
  filters: Filters,
  location: 'path' | 'query',
  dialect: Dialect,
): Sql[] {
  const issues: Issue[] = [];
  const conditions: Sql[] = [];
  for (const [name, value] of Object.entries(values)) {
    const filter = getOwn(filters, name);
    try {
      if (filter && value !== undefined)
        conditions.push(conditionOf(filter[0], filter[1], value, dialect));
    } catch (error) {
      if (!(error instanceof Misfit)) throw error;
      issues.push({ in: location, pointer: pointerTo('', name), message: error.message });
    }
  }
  if (issues.length > 0) throw invalidRequest(issues);
  return conditions;
}

function conditionOf(column: Column, operator: Operator, value: unknown, dialect: Dialect): Sql {
  const literal = (): string => String(value).replace(/[%_\\]/g, '\\$&');
  const not = (condition: Sql): Sql =>
    column.nullable
      ? sql`(${nullTest(dialect, column, false)} AND NOT (${condition}))`
      : sql`NOT (${condition})`;
  switch (operator) {
    case 'in_values':
      return among(column, value, dialect);
    case 'not_in_values':
      return not(among(column, value, dialect));
    case 'contains':
      return dialect.like(column, `%${literal()}%`);
    case 'starts_with':
      return dialect.like(column, `${literal()}%`);
    case 'ends_with':
      return dialect.like(column, `%${literal()}`);
    case 'like':
      return dialect.like(column, likePatternOf(String(value)));
    case 'not_like':
      return not(dialect.like(column, likePatternOf(String(value))));
    case 'is_null':
    case 'is_not_null':
      return nullTest(dialect, column, value === (operator === 'is_null'));
    case 'has':
      return dialect.hasItems(column, [textOf(value, column.item as ValueType)], true);
    case 'has_all_values':
    case 'has_any_values':
      return dialect.hasItems(
        column,
        textsOf(value, column.item as ValueType),
        operator === 'has_all_values',
      );
    case 'has_key':
      return dialect.hasKeys(column, [String(value)], true);
    case 'not_has_key':
      return not(dialect.hasKeys(column, [String(value)], true));
    case 'has_any_key':
    case 'has_all_keys':
      return dialect.hasKeys(column, value as string[], operator === 'has_all_keys');
    default: {
      const sign = SIGNS[operator.replace('length_', '')] as Comparison;
      if (operator.startsWith('length_'))
        return sql`${verbatim(`${dialect.length(column)} ${sign}`)} ${value}`;
      const text = textOf(value, column);
      return comparing(dialect, column, sign, dialect.bind(text, column), text);
    }
  }
}

function among(column: Column, list: unknown, dialect: Dialect): Sql {
  const texts = textsOf(list, column);
  if (texts.length === 0) return NEVER;
  const values = texts.map((text) => dialect.bind(text, column));
  return (
    dialect.among?.(column, texts) ??
    sql`${verbatim(dialect.compared(column))} IN (${joinSql(values, ', ')})`
  );
}

/** Many clients encode the commas of a list, which is plain where no value can hold one. */
function textsOf(list: unknown, type: ValueType): string[] {
  const holdsNoComma = ['integer', 'decimal', 'local'].includes(type.kind);
  return (list as unknown[])
    .flatMap((item) => (holdsNoComma ? String(item).split(',') : [item]))
    .map((item) => textOf(item, type));
}
