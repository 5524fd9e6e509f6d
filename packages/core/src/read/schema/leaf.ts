import type { Docs, Json } from '../../base/ir/common.ts';
import type { Fields } from '../../base/values/fields.ts';
import { NO_DOCS } from '../fields/fields.ts';
import { isLarge } from '../parse/spellings.ts';
import { fitsType } from './scalars.ts';
import type { OpenSchema } from './schema-set.ts';

/**
 * Reads a plain, flawless scalar, or gives nothing. Most schemas of a large description are one,
 * and asking each of them for every keyword would take most of the time.
 */
export function readLeaf(
  fields: Fields,
  honoursNullable: boolean,
): { schema: OpenSchema; docs: Docs } | undefined {
  const { type } = fields;
  if (type !== 'string' && type !== 'integer' && type !== 'number' && type !== 'boolean')
    return undefined;
  const schema: OpenSchema = { type };
  let docs = NO_DOCS;
  let example: unknown;
  for (const key in fields) {
    const value = fields[key];
    if (key === 'example') example = value;
    else if (key === 'nullable' && value === true && honoursNullable) schema.type = [type, 'null'];
    else if (key === 'description' && typeof value === 'string' && value.trim() !== '')
      docs = { description: value.trim() };
    else if (key === 'format' && typeof value === 'string' && fitsType(value, [type]))
      schema.format = value;
    else if (key !== 'type') return undefined;
  }
  if (isLarge(example)) return undefined;
  if (example !== undefined) schema.examples = [example as Json];
  return { schema, docs };
}
