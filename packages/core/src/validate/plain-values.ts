import { rulesOf } from '@gen/runtime/schema/formats';
import { isFields } from '../load/cursor.ts';
import type { Json } from '../ir/common.ts';
import type { Schema } from '../ir/schema.ts';
import { hasType, typesOf } from '../schema/inspect.ts';
import type { SchemaSet } from '../schema/schema-set.ts';

const PLAIN_KEYWORDS = new Set(
  '$ref type format enum properties additionalProperties required items allOf anyOf examples default readOnly writeOnly'.split(
    ' ',
  ),
);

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
  const { format, properties, additionalProperties, required, items, allOf, anyOf } = schema;
  const [types, target] = [typesOf(schema), set.targetOf(schema.$ref)];
  const fits = (part: Schema | undefined, child: unknown = value): boolean =>
    !part || isPlainlyValid(part, child, set, passes);
  if (types && !hasType(value as Json, types)) return false;
  if (format && (format === 'binary' || rulesOf(schema).some(({ check }) => !check(value))))
    return false;
  if (schema.enum && !schema.enum.includes(value as Json)) return false;
  if (
    !fits(target?.schema) ||
    allOf?.some((part) => !fits(part)) ||
    anyOf?.every((part) => !fits(part))
  )
    return false;
  if (Array.isArray(value)) return value.every((item) => fits(items, item));
  if (!isFields(value)) return true;
  if (required?.some((name) => !Object.hasOwn(value, name))) return false;
  for (const key in value)
    if (
      !fits(
        properties && Object.hasOwn(properties, key) ? properties[key] : additionalProperties,
        value[key],
      )
    )
      return false;
  return true;
}
