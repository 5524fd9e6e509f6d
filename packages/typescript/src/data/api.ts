import type { Api, Content, Example, Parameter } from '@gen/core';
import type * as Runtime from '@gen/runtime/operation';
import type { ApiDefinition } from '@gen/runtime/server/server';
import { Names } from '../names.ts';
import { operationData, schemeData } from './operation.ts';
import { SchemaCollector } from './schema.ts';

export type ApiData = Required<
  Pick<ApiDefinition, 'basePath' | 'operations' | 'schemas' | 'securitySchemes'>
>;

/** An API as the runtime reads it, with its examples. With `everySchema`, also those that no operation uses. */
export function apiData(
  api: Api,
  { names = new Names(api), everySchema = false }: { names?: Names; everySchema?: boolean } = {},
): ApiData {
  const schemas = new SchemaCollector(api.schemas, { examples: 'all' });
  const operations = api.operations.map((operation) =>
    operationData(operation, names, schemas, false, examplesData),
  );
  if (everySchema)
    for (const id of Object.keys(api.schemas)) schemas.convert({ $ref: `#/$defs/${id}` });
  return {
    basePath: api.basePath,
    operations: Object.fromEntries(operations.map((operation) => [operation.name, operation])),
    schemas: schemas.finish(),
    securitySchemes: Object.fromEntries(
      api.securitySchemes.flatMap((scheme) => {
        const data = schemeData(scheme);
        return data ? [[names.scheme(scheme.name), data] as const] : [];
      }),
    ),
  };
}

function examplesData({ examples }: Content | Parameter): { examples?: Runtime.Examples } {
  return examples.length === 0
    ? {}
    : { examples: Object.fromEntries(examples.map(({ name, value }: Example) => [name, value])) };
}
