import { rulesOf } from '@gen/runtime/schema/formats';
import { isFields } from '../load/cursor.ts';
import type { Json } from '../ir/common.ts';
import type { Schema } from '../ir/schema.ts';
import { hasType, typesOf } from '../schema/inspect.ts';
import type { SchemaSet } from '../schema/schema-set.ts';

const PLAIN_KEYWORDS = new Set([
  '$ref',
  'type',
  'properties',
  'required',
  'items',
  'examples',
  'default',
  'format',
]);

/**
 * A quick way to see that a value is valid. It walks through the commonest keywords itself, and asks
 * `passes` about any schema that has others. False means only that the full check has to decide.
 */
export function isPlainlyValid(
  schema: Schema,
  value: unknown,
  set: SchemaSet,
  passes: (schema: Schema, value: unknown) => boolean,
): boolean {
  for (const keyword in schema) if (!PLAIN_KEYWORDS.has(keyword)) return passes(schema, value);
  if (
    schema.format &&
    (schema.format === 'binary' || rulesOf(schema).some(({ check }) => !check(value)))
  )
    return false;
  const { properties, required, items } = schema;
  const [types, target] = [typesOf(schema), set.targetOf(schema.$ref)];
  if (types && !hasType(value as Json, types)) return false;
  if (target && !isPlainlyValid(target.schema, value, set, passes)) return false;
  if (Array.isArray(value))
    return !items || value.every((item) => isPlainlyValid(items, item, set, passes));
  if (!isFields(value)) return true;
  for (const key in value)
    if (
      properties &&
      Object.hasOwn(properties, key) &&
      !isPlainlyValid(properties[key] as Schema, value[key], set, passes)
    )
      return false;
  return required?.every((name) => Object.hasOwn(value, name)) ?? true;
}
