import { NameTable } from '@gen/core';
import { isScalar, type ValueType } from '@gen/runtime/tables/table';
import type { oas31 } from 'openapi3-ts';
import type { FoundTable } from '../catalog/catalog.ts';
import type { DialectName } from '../catalog/connect.ts';
import { distinctNames, nounOf, schemaNameOf } from './names.ts';
import { PAGING } from './parameters.ts';
import { Schemas, type Schema } from './schemas.ts';
import { pathsOf, wordOf, type NamedTable } from './table.ts';

export interface DescribeOptions {
  /** The default is the name of the database. */
  readonly title?: string;
  /** Whether ClickHouse is to merge the versions of a row, in each table whose engine keeps several. */
  readonly final?: boolean;
  /** Whether each list of ClickHouse's must be filtered by the table's first sorting column. */
  readonly requireKeyFilter?: boolean;
  /** How a 64-bit integer travels. By default it is a string, but for SQLite's plain `INTEGER`. */
  readonly int64?: 'string' | 'number';
}

export type Warn = (
  code: 'offset-paging' | 'renamed-filter' | 'unmerged-rows',
  message: string,
) => void;

const PROBLEM: Schema = {
  type: 'object',
  required: ['title', 'status'],
  properties: {
    title: { type: 'string' },
    status: { type: 'integer' },
    detail: { type: 'string' },
  },
};

export function documentOf(
  found: readonly FoundTable[],
  dialect: DialectName,
  options: DescribeOptions & { readonly title: string; readonly usualSchema: string | undefined },
  warn: Warn,
): oas31.OpenAPIObject {
  const [schemas, segments, nouns] = [new Schemas(), new NameTable(), new NameTable()];
  const wantedBy = ({ schema, name }: FoundTable): string =>
    schema === undefined || schema === options.usualSchema ? name : `${schema}_${name}`;
  // A table whose name needs no change keeps it.
  const byClaim = found.toSorted(
    (one, other) =>
      Number(wordOf(wantedBy(one)) !== one.name) - Number(wordOf(wantedBy(other)) !== other.name),
  );
  const namesBy = (nameOf: (words: string) => string): Map<FoundTable, string> =>
    distinctNames(
      found,
      (table) => nameOf(wantedBy(table)),
      ({ schema = '', name }) => `${schema}\0${name}`,
    );
  const [modelOf, nounFor] = [namesBy(schemaNameOf), namesBy(nounOf)];
  const names = new Map(
    byClaim.map((table) => [
      table,
      {
        segment: segments.claim(wordOf(wantedBy(table))),
        model: schemas.claim(modelOf.get(table) as string),
        noun: nouns.claim(nounFor.get(table) as string),
      },
    ]),
  );
  const tables = found.map((table): NamedTable => {
    const isOrdered = (name: string): boolean =>
      table.columns.some((column) => column.name === name && isScalar(column));
    return {
      ...table,
      ...(names.get(table) as Pick<NamedTable, 'segment' | 'model' | 'noun'>),
      columns: table.columns.map((column) => withInt64(column, options.int64)),
      key: table.key.every(isOrdered) ? table.key : [],
      final: options.final === true && table.hasVersions === true,
      requiredFilter: options.requireKeyFilter ? table.leadingColumn : undefined,
    };
  });
  for (const { name, key, hasVersions, final } of tables) {
    if (key.length === 0)
      warn('offset-paging', `${name} has no unique key, so its pages go by offset.`);
    if (hasVersions && !final) warn('unmerged-rows', `${name} may give several versions of a row.`);
  }

  const paths = Object.assign(
    {},
    ...tables.map((table) =>
      pathsOf(table, schemas, (message) => warn('renamed-filter', `In ${table.name}, ${message}`)),
    ),
  ) as oas31.PathsObject;
  const content = { 'application/problem+json': { schema: schemas.shared('Problem', PROBLEM) } };
  return {
    openapi: '3.1.0',
    info: { title: options.title, version: '1.0.0' },
    'x-database': dialect,
    tags: tables.map(({ segment, comment }) => ({
      name: segment,
      ...(comment && { description: comment }),
    })),
    paths,
    components: {
      parameters: { ...PAGING },
      responses: { Refusal: { description: 'The request was refused.', content } },
      schemas: Object.fromEntries(schemas.all),
    },
  };
}

function withInt64<Type extends ValueType>(type: Type, int64: DescribeOptions['int64']): Type {
  if (type.item) return { ...type, item: withInt64(type.item, int64) };
  if (int64 === undefined || type.kind !== 'integer' || type.bits !== 64) return type;
  const { quoted: _quoted, ...plain } = type;
  return (int64 === 'string' ? { ...plain, quoted: true } : plain) as Type;
}
