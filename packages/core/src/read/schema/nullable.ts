import { readFlag } from '../fields/fields.ts';
import type { Cursor } from '../parse/cursor.ts';
import { hasLegacySchemas } from '../upgrade/version.ts';
import { typesOf } from './inspect.ts';
import type { SchemaReader } from './reader.ts';
import type { OpenSchema } from './schema-set.ts';

/**
 * Lets `schema` accept null if `nullable` says so. Where that takes an `anyOf`, the keywords read
 * so far move into its first branch. Returns the schema that now holds them.
 */
export function readNullable(schema: OpenSchema, at: Cursor, reader: SchemaReader): OpenSchema {
  const { context, set, discriminators } = reader;
  const keyword = at.peek('nullable') === undefined ? 'x-nullable' : 'nullable';
  if (!readFlag(at, keyword, context)) return schema;

  const isComposed =
    at.peek('$ref') !== undefined ||
    'const' in schema ||
    discriminators.has(schema) ||
    [schema.allOf, schema.oneOf, schema.anyOf, schema.not].some(
      (applicator) => applicator !== undefined,
    );
  const lacksNull = schema.enum !== undefined && !schema.enum.includes(null);
  const isMisplaced =
    !hasLegacySchemas(context.version) || lacksNull || (isComposed && !discriminators.has(schema));
  if (keyword === 'nullable' && isMisplaced) {
    context.reporter.report(
      'misplaced-nullable',
      at.get(keyword),
      'By the specification "nullable" has no effect here; null is accepted all the same.',
    );
  }

  if (!isComposed) {
    const types =
      typesOf(schema) ??
      (schema.properties ? ['object' as const] : schema.items ? ['array' as const] : undefined);
    if (types && !types.includes('null')) schema.type = [...types, 'null'];
    if (schema.enum && lacksNull) schema.enum = [...schema.enum, null];
    return schema;
  }

  const subject = set.derive({ ...schema }, schema);
  for (const key of Object.keys(schema)) Reflect.deleteProperty(schema, key);
  schema.anyOf = [subject, set.derive({ type: 'null' }, schema)];
  const discriminator = discriminators.get(schema);
  if (discriminator && discriminators.delete(schema)) discriminators.set(subject, discriminator);
  return subject;
}
