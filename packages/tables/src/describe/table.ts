import { NameTable } from '@gen/core';
import { isScalar, type ValueType } from '@gen/runtime/tables/table';
import type { oas31 } from 'openapi3-ts';
import type { FoundColumn, FoundTable } from '../catalog/catalog.ts';
import { filterParameters, PAGING } from './parameters.ts';
import type { Schema, Schemas } from './schemas.ts';

export interface NamedTable extends FoundTable {
  /** Its segment of the path. */
  readonly segment: string;
  /** The name of its row's schema. */
  readonly model: string;
  /** What follows `list` and `get` in the ids of its operations. */
  readonly noun: string;
  readonly final: boolean;
  readonly requiredFilter: string | undefined;
}

const PREFIX = '/api/v1';
const REFUSAL = { $ref: '#/components/responses/Refusal' };

/** The paths of one table. Its schemas go into `schemas`. */
export function pathsOf(
  table: NamedTable,
  schemas: Schemas,
  warn: (message: string) => void,
): oas31.PathsObject {
  const { segment, model, columns, primaryKey } = table;
  const enumNameOf = (column: FoundColumn): string => column.enumName ?? `${model} ${column.name}`;
  const valueOf = (type: ValueType, column: FoundColumn): Schema =>
    type.kind === 'any' ? { type: 'string' } : schemas.present(type, enumNameOf(column));
  const row = schemas.define(model, {
    type: 'object',
    ...(table.comment && { description: table.comment }),
    required: columns.map(({ name }) => name),
    properties: Object.fromEntries(
      columns.map((column) => {
        const { comment, enumName: _name, ...stored } = column;
        return [
          column.name,
          {
            ...schemas.of(column, enumNameOf(column)),
            ...(comment && { description: comment }),
            'x-column': stored,
          },
        ];
      }),
    ),
  });
  const page = schemas.define(schemas.claim(`${model} Page`), {
    type: 'object',
    required: ['items'],
    properties: {
      items: { type: 'array', items: row },
      next_page_token: { type: 'string', description: 'The last page has none.' },
    },
  });
  const operation = (
    name: 'list' | 'get',
    summary: string,
    description: string,
    parameters: oas31.OperationObject['parameters'] & object,
  ): oas31.OperationObject => ({
    operationId: name + table.noun,
    summary,
    ...(description && { description }),
    tags: [segment],
    'x-table': { operation: name, ...storedOf(table) },
    'x-refuse-unknown-query': true,
    ...(name === 'list' && { 'x-pagination': { cursor: 'page_token', next: '/next_page_token' } }),
    parameters,
    responses: {
      200: {
        description: 'OK',
        content: { 'application/json': { schema: name === 'list' ? page : row } },
      },
      400: REFUSAL,
      ...(name === 'get' && { 404: REFUSAL }),
      503: REFUSAL,
    },
  });

  const list = operation('list', `Lists the rows of ${table.name}.`, remarksOn(table), [
    ...Object.keys(PAGING).map((name) => ({ $ref: `#/components/parameters/${name}` })),
    ...filterParameters(columns, valueOf, warn),
  ]);
  const keyColumns = primaryKey.flatMap(
    (name) => columns.find((column) => column.name === name && isScalar(column)) ?? [],
  );
  if (keyColumns.length === 0 || keyColumns.length < primaryKey.length)
    return { [`${PREFIX}/${segment}`]: { get: list } };

  const names = new NameTable();
  const parameters = keyColumns.map((column): oas31.ParameterObject => ({
    name: names.claim(wordOf(column.name)),
    in: 'path',
    required: true,
    schema: valueOf(column, column),
    'x-filter': { column: column.name, operator: 'eq' },
  }));
  const remark =
    table.hasTies && !table.final ? 'If several rows have this key, it gives the first.' : '';
  return {
    [`${PREFIX}/${segment}`]: { get: list },
    [`${PREFIX}/${segment}/${parameters.map(({ name }) => `{${name}}`).join('/')}`]: {
      get: operation('get', `Finds one row of ${table.name}.`, remark, parameters),
    },
  };
}

/** A name as a part of a path, which needs no escapes. */
export function wordOf(name: string): string {
  return name.replace(/[^\p{L}\p{N}\p{M}_-]+/gu, '_');
}

function storedOf({
  schema,
  name,
  key,
  hasTies,
  rowid,
  final,
  requiredFilter,
}: NamedTable): object {
  return {
    ...(schema !== undefined && { schema }),
    name,
    key,
    ...(hasTies && { hasTies }),
    ...(rowid && { rowid }),
    ...(final && { final }),
    ...(requiredFilter !== undefined && { requiredFilter }),
  };
}

function remarksOn({ key, requiredFilter }: NamedTable): string {
  return [
    ...(key.length === 0
      ? [
          'It has no unique key, so its pages go by offset: a row may be missed or repeated if others are written meanwhile.',
        ]
      : []),
    ...(requiredFilter === undefined
      ? []
      : [`It needs a filter that narrows ${requiredFilter} down.`]),
  ].join(' ');
}
