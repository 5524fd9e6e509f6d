import type { Place } from '../../base/ir/common.ts';
import type { Schema } from '../../base/ir/schema.ts';
import { SchemaSet } from './schema-set.ts';

/** A schema carries its own origin, so any set can read it. */
const ANY_SET = new SchemaSet();

/** Where a schema was written. Nothing for one that no description holds. */
export function placeOfSchema(schema: Schema): Place | undefined {
  try {
    return ANY_SET.originOf(schema).at.place;
  } catch {
    return undefined;
  }
}
