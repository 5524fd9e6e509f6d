import type { Api } from '@gen/core';
import {
  firstServerData,
  operationData,
  ownServerData,
  SchemaCollector,
  schemeData,
  seedsOf,
  type MoreData,
} from '@gen/core/data';
import type { ApiDefinition } from '@gen/runtime/server/server';
import { Names } from '../names.ts';

export type ApiData = Required<
  Pick<ApiDefinition, 'basePath' | 'operations' | 'schemas' | 'securitySchemes'>
> &
  Pick<ApiDefinition, 'serverPaths'>;

interface DataOptions {
  readonly names?: Names;
  /** Whether to add the schemas that no operation uses. */
  readonly everySchema?: boolean;
  /** Whether operations are under the paths of their own servers, and variables take each value. */
  readonly serverPaths?: boolean;
  /** Whether an `int64` is a `bigint`. */
  readonly hasBigints?: boolean;
  readonly more?: MoreData;
}

/** An API as the runtime reads it, with its examples. */
export function apiData(
  api: Api,
  {
    names = new Names(api),
    everySchema = false,
    serverPaths = false,
    hasBigints = false,
    more,
  }: DataOptions = {},
): ApiData {
  const schemas = new SchemaCollector(api.schemas, { examples: 'all', hasBigints });
  const operations = api.operations.map((operation) => ({
    ...operationData(operation, names, schemas, false, (value, direction) => ({
      ...seedsOf(value, 'all'),
      ...more?.(value, direction),
    })),
    ...(serverPaths && ownServerData(operation, api)),
  }));
  if (everySchema)
    for (const id of Object.keys(api.schemas)) schemas.convert({ $ref: `#/$defs/${id}` });
  return {
    basePath: api.basePath,
    ...(serverPaths && firstServerData(api)),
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
