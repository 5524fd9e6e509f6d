import type { DocumentContext } from '../fields/context.ts';
import { readFlag, reportKind } from '../fields/fields.ts';
import type { Cursor } from '../parse/cursor.ts';
import type { OpenSchema } from './schema-set.ts';

const COUNTS = [
  'minLength',
  'maxLength',
  'minItems',
  'maxItems',
  'minProperties',
  'maxProperties',
  'minContains',
  'maxContains',
] as const;
const RANGE = [
  ['minimum', 'exclusiveMinimum'],
  ['maximum', 'exclusiveMaximum'],
] as const;

/** Reads the keywords that bound a number or a size. */
export function readBounds(schema: OpenSchema, at: Cursor, context: DocumentContext): void {
  const read = (
    keyword: string,
    expected: string,
    accepts: (value: number) => boolean,
  ): number | undefined => {
    const written = at.peek(keyword);
    if (written === undefined || written === null) return undefined;
    const value = typeof written === 'string' && written.trim() !== '' ? Number(written) : written;
    if (typeof value === 'number' && Number.isFinite(value) && accepts(value)) return value;
    reportKind(at.get(keyword), expected, context);
    return undefined;
  };

  for (const [inclusive, exclusive] of RANGE) {
    // Before 2020-12, the exclusive keyword was a flag on the inclusive one.
    const flag = at.peek(exclusive);
    const bound = read(inclusive, 'a number', () => true);
    if (bound !== undefined) schema[flag === true ? exclusive : inclusive] = bound;
    const strict = typeof flag === 'boolean' ? undefined : read(exclusive, 'a number', () => true);
    if (strict !== undefined) schema[exclusive] = strict;
  }
  const step = read('multipleOf', 'a number above 0', (value) => value > 0);
  if (step !== undefined) schema.multipleOf = step;
  for (const keyword of COUNTS) {
    const count = read(
      keyword,
      'a whole number, 0 or more',
      (value) => Number.isInteger(value) && value >= 0,
    );
    if (count !== undefined) schema[keyword] = count;
  }
  if (readFlag(at, 'uniqueItems', context)) schema.uniqueItems = true;
}
