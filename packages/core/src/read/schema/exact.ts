import { parseExactJson } from '@gen/runtime/int64/parse';
import { stringifyJson } from '@gen/runtime/json';
import type { Schema } from '../../base/ir/schema.ts';
import type { Cursor } from '../parse/cursor.ts';
import { isLarge, largeInteger } from '../parse/spellings.ts';
import type { OpenSchema } from './schema-set.ts';

type Keyword = keyof NonNullable<Schema['exact']>;

const KEYWORDS: readonly Keyword[] = [
  'minimum',
  'maximum',
  'exclusiveMinimum',
  'exclusiveMaximum',
  'multipleOf',
  'enum',
  'const',
  'default',
  'examples',
];

/** Notes the digits of the integers that a schema's keywords have rounded. */
export function readExact(schema: OpenSchema, at: Cursor): void {
  for (const keyword of KEYWORDS) {
    const rounded = schema[keyword];
    if (!holdsLarge(rounded)) continue;
    const exact = writtenValue(keyword, at);
    const text = stringifyJson(exact);
    // Reading may have mended the value into another.
    if (hasBigint(exact) && JSON.stringify(JSON.parse(text)) === JSON.stringify(rounded))
      schema.exact = { ...schema.exact, [keyword]: text };
  }
}

/** The JSON of the outermost default among a value's schemas, if `default` has rounded it. */
export function exactDefaultOf(parts: readonly Schema[]): { exactDefault?: string } {
  const exactDefault = parts.findLast((part) => part.default !== undefined)?.exact?.default;
  return exactDefault === undefined ? {} : { exactDefault };
}

/** The integers past 2^53 that the outermost list among a value's schemas has. */
export function exactlyListed(parts: readonly Schema[]): bigint[] {
  const json = parts.flatMap(({ exact }) => exact?.const ?? exact?.enum ?? []).at(-1);
  const values = json === undefined ? [] : [parseExactJson(json)].flat();
  return values.filter((value) => typeof value === 'bigint');
}

function writtenValue(keyword: Keyword, at: Cursor): unknown {
  const read = (key: string): unknown => {
    const value = at.get(key).exact;
    return typeof value === 'string' ? (largeInteger(value) ?? value) : value;
  };
  if (keyword === 'examples')
    return Array.isArray(at.peek(keyword)) ? read(keyword) : [read('example')];
  // Before 2020-12, the exclusive keyword was a flag on the inclusive one.
  const isFlag = keyword.startsWith('exclusive') && at.peek(keyword) === true;
  return read(isFlag ? keyword.replace('exclusiveM', 'm') : keyword);
}

function holdsLarge(value: unknown): boolean {
  return value instanceof Object ? Object.values(value).some(holdsLarge) : isLarge(value);
}

function hasBigint(value: unknown): boolean {
  return value instanceof Object ? Object.values(value).some(hasBigint) : typeof value === 'bigint';
}
