import { getOwn } from '@gen/runtime/data';
import type { Cursor } from '../parse/cursor.ts';
import type { Withheld } from '../walk/walk.ts';
import type { OpenSchema, SchemaSet } from './schema-set.ts';

/**
 * Marks the properties that a filter took out of this schema, so that they are still stripped and
 * masked. Under `dependentSchemas` they are in no type or sample, and open no closed object.
 */
export function readWithheld(
  schema: OpenSchema,
  at: Cursor,
  withheld: Withheld,
  set: SchemaSet,
): void {
  // The reader sees some schemas as copies, which share their properties.
  for (const [name, marks] of withheld.get(at.value) ?? withheld.get(at.peek('properties')) ?? []) {
    const { refused, ...kept } = marks;
    const property = set.derive(
      { ...kept, ...(refused && { not: set.derive({}, schema) }) },
      schema,
    );
    const own = set.derive({ properties: { [name]: property } }, schema);
    const other = getOwn(schema.dependentSchemas, name);
    schema.dependentSchemas = {
      ...schema.dependentSchemas,
      [name]: other ? set.derive({ allOf: [other, own] }, schema) : own,
    };
  }
}
