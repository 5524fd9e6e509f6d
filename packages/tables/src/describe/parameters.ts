import { operatorsOf, PAGE_SIZE, type Operator, type ValueType } from '@gen/runtime/tables/table';
import type { oas31 } from 'openapi3-ts';
import type { FoundColumn } from '../catalog/catalog.ts';
import type { Schema } from './schemas.ts';

const LONGEST_LIST = 1000;

/** The filters of each column, as `COLUMN_OPERATOR`. `schemaOf` gives the schema of a column's value, or of its items. */
export function filterParameters(
  columns: readonly FoundColumn[],
  schemaOf: (type: ValueType, column: FoundColumn) => Schema,
  warn: (message: string) => void,
): oas31.ParameterObject[] {
  const all = columns.flatMap((column) =>
    operatorsOf(column).map((operator) => ({
      column,
      operator,
      name: `${column.name}_${operator}`,
    })),
  );
  const taken = new Set<string>();
  // `a_not` has `like`, and `a` has `not_like`. The longer column keeps the name.
  for (const filter of all.toSorted(
    (one, other) => other.column.name.length - one.column.name.length,
  )) {
    const wanted = filter.name;
    for (let gap = '__'; taken.has(filter.name); gap += '_')
      filter.name = filter.column.name + gap + filter.operator;
    if (filter.name !== wanted)
      warn(
        `${wanted} could be a filter of two columns, so that of ${filter.column.name} is called ${filter.name}.`,
      );
    taken.add(filter.name);
  }
  return all.map(({ column, operator, name }) => {
    const schema = valueOf(operator, () => schemaOf(column.item ?? column, column));
    // Many clients encode the commas of a list, which a pattern would refuse before the server splits it.
    const { pattern: _pattern, ...items } = schema;
    const isList = /values$|_any_key$|_all_keys$/.test(operator);
    return {
      name,
      in: 'query',
      ...(isList && { explode: false }),
      schema: isList ? { type: 'array', maxItems: LONGEST_LIST, items } : schema,
      'x-filter': { column: column.name, operator },
    };
  });
}

function valueOf(operator: Operator, own: () => Schema): Schema {
  if (operator.endsWith('_null')) return { type: 'boolean' };
  if (operator.startsWith('length_')) return { type: 'integer', format: 'int32', minimum: 0 };
  return operator.includes('key') ? { type: 'string' } : own();
}

export const PAGING: Readonly<Record<string, oas31.ParameterObject>> = {
  OrderBy: {
    name: 'order_by',
    in: 'query',
    description:
      'Properties of a row, with commas between them. `desc` after one turns its order round. Null is greater than any value.',
    schema: { type: 'string', maxLength: 2000, examples: [''] },
  },
  PageSize: {
    name: 'page_size',
    in: 'query',
    schema: { type: 'integer', minimum: 1, maximum: PAGE_SIZE.largest, default: PAGE_SIZE.usual },
  },
  PageToken: {
    name: 'page_token',
    in: 'query',
    description: 'The `next_page_token` of the page before, with the same filters and order.',
    schema: { type: 'string', examples: [''] },
  },
};
