import type { Api } from '@gen/core';
import { SchemaCollector } from '@gen/core/data';
import type { Catalog } from '../types/catalog.ts';

/** For code that only checks values, and so needs no examples and no marks for stripping. */
export function checkingCollector({ schemas }: Api, { int64, uint64 }: Catalog): SchemaCollector {
  return new SchemaCollector(schemas, {
    examples: 'none',
    strips: false,
    hasBigints: int64 === 'bigint',
    narrowsUint64: uint64 !== int64,
  });
}
