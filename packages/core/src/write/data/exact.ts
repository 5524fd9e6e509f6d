import type { Schema } from '../../base/ir/schema.ts';
import { isWide } from '@gen/runtime/formats/integers';
import { parseExactJson } from '@gen/runtime/int64/parse';

/**
 * The keywords of a schema that hold integers past 2^53, with those as `bigint`s. A default or an
 * example reaches the user's code, so it stays a `number` unless its type `isBigint`.
 */
export function exactKeywords(schema: Schema, isBigint: boolean): [string, unknown][] {
  return Object.entries(schema.exact ?? {})
    .filter(([keyword]) => (keyword !== 'default' && keyword !== 'examples') || isBigint)
    .map(([keyword, json]) => [keyword, parseExactJson(json)]);
}

/** Whether a value of a schema is a `bigint` or may hold one, in a project that has them. */
export function takesBigints(
  schema: Schema,
  definitions: Readonly<Record<string, Schema>>,
  narrowsUint64: boolean,
): boolean {
  const { $ref, allOf = [], anyOf = [], oneOf = [], format, type } = schema;
  const target = $ref === undefined ? [] : [definitions[$ref.slice('#/$defs/'.length)] as Schema];
  return (
    (isWide(format) && !(narrowsUint64 && format === 'uint64')) ||
    (schema.enum ?? schema.const) !== undefined ||
    [type].flat().some((one) => one === 'object' || one === 'array') ||
    [...target, ...allOf, ...anyOf, ...oneOf].some((inner) =>
      takesBigints(inner, definitions, narrowsUint64),
    )
  );
}
