import type { Fields } from '../data.ts';
import { EXACT_INTEGER, NUMBER_FORMATS, TEXT_FORMATS } from '../formats/formats.ts';
import { isWide } from '../formats/integers.ts';
import { patternOf, type Pattern } from '../pattern/pattern.ts';
import { multipleTest } from './decimal.ts';
import { typesOf } from './graph.ts';
import { ANY_KIND, CONTAINER, KIND, kindOf, NUMERIC } from './kinds.ts';
import type { Order } from './order.ts';
import type { Schema } from './schema.ts';
import { mustBeOneOf, tooFewBytes, tooManyBytes } from './wording.ts';

/** What costly keywords need from the check that they are part of. */
export interface Means {
  matches(pattern: Pattern, text: string): boolean;
  order(): Order;
  keysOf(fields: Fields): readonly string[];
}

/** A keyword that judges a value by itself. */
export interface Assertion {
  /** Values of other kinds pass. */
  readonly kinds: number;
  readonly stage: number;
  readonly test: (value: never, means: Means) => boolean;
  readonly message: string;
}

/** Assertions run in this order. One that fails before `cheap` is the value's only fault. */
export const STAGE = { listed: 0, size: 1, cheap: 2, costly: 3 } as const;

type Numeric = number | bigint;
type Add = <Value>(
  kinds: number,
  stage: number,
  test: (value: Value, means: Means) => boolean,
  message: string,
) => void;

/** `loses` tells the kinds of container from which hidden members may be taken, and so have no least size. */
export function assertionsOf(schema: Schema, loses: (kind: number) => boolean): Assertion[] {
  const assertions: Assertion[] = [];
  const add: Add = (kinds, stage, test, message) =>
    assertions.push({ kinds, stage, test, message });
  if (schema.const !== undefined) addListed([schema.const], add);
  if (schema.enum) addListed(schema.enum, add);
  addNumeric(schema, add);
  addTextual(schema, add);
  addBinary(schema, add);
  addCounts(schema, loses, add);
  return assertions;
}

function addListed(values: readonly unknown[], add: Add): void {
  // A value that is read as a `number` can only be as exact as that.
  const scalars = new Set(values.map((one) => (typeof one === 'bigint' ? Number(one) : one)));
  const containers = values.filter((listed) => kindOf(listed) & CONTAINER);
  const test = (value: unknown, means: Means): boolean =>
    typeof value === 'bigint' || kindOf(value) & CONTAINER
      ? (typeof value === 'bigint' ? values : containers).some(
          (listed) => means.order().compare(listed, value) === 0,
        )
      : scalars.has(value);
  add(ANY_KIND, STAGE.listed, test, mustBeOneOf(values));
}

function addNumeric(schema: Schema, add: Add): void {
  const { minimum, maximum, exclusiveMinimum: above, exclusiveMaximum: below, multipleOf } = schema;
  // Infinity is out of bounds, even where no type refuses it.
  const bound = (test: (value: Numeric) => boolean, message: string): void =>
    add(NUMERIC | KIND.other, STAGE.cheap, test, message);
  const format = NUMBER_FORMATS.get(schema.format);
  const types = typesOf(schema);
  if (format) add(NUMERIC, STAGE.cheap, format.test, format.message);
  if (isWide(schema.format) || (!format && types?.includes('integer') && !types.includes('number')))
    add(KIND.integer, STAGE.cheap, EXACT_INTEGER.test, EXACT_INTEGER.message);
  if (minimum !== undefined)
    bound((value) => value >= like(value, minimum), `must be >= ${minimum}`);
  if (maximum !== undefined)
    bound((value) => value <= like(value, maximum), `must be <= ${maximum}`);
  if (above !== undefined) bound((value) => value > like(value, above), `must be > ${above}`);
  if (below !== undefined) bound((value) => value < like(value, below), `must be < ${below}`);
  if (multipleOf) bound(multipleTest(multipleOf), `must be multiple of ${multipleOf}`);
}

/** A `number` has been rounded, so it is held to a bound that is rounded alike. */
function like(value: Numeric, bound: Numeric): Numeric {
  return typeof value === 'number' ? Number(bound) : bound;
}

function addTextual({ minLength, maxLength, format: name, pattern }: Schema, add: Add): void {
  // A character is one or two units long, so most texts need no counting.
  if (maxLength !== undefined)
    add<string>(
      KIND.string,
      STAGE.size,
      (text) =>
        text.length <= maxLength || (text.length <= 2 * maxLength && lengthOf(text) <= maxLength),
      `must not have more than ${maxLength} characters`,
    );
  if (minLength)
    add<string>(
      KIND.string,
      STAGE.cheap,
      (text) => text.length >= 2 * minLength || lengthOf(text) >= minLength,
      `must not have fewer than ${minLength} characters`,
    );
  const format = TEXT_FORMATS.get(name);
  if (format) add(KIND.string, STAGE.costly, format.test, format.message);
  if (!pattern) return;
  const compiled = patternOf(pattern);
  add<string>(
    KIND.string,
    STAGE.costly,
    (text, means) => means.matches(compiled, text),
    `must match pattern "${pattern}"`,
  );
}

/** A file that is still to come has the size NaN, which passes. */
function addBinary({ minLength, maxLength }: Schema, add: Add): void {
  const bound = (refuses: (size: number) => boolean, message: string): void =>
    add<Blob | ArrayBufferView>(
      KIND.file,
      STAGE.size,
      (file) => !refuses('size' in file ? file.size : file.byteLength),
      message,
    );
  if (maxLength !== undefined) bound((size) => size > maxLength, tooManyBytes(maxLength));
  if (minLength) bound((size) => size < minLength, tooFewBytes(minLength));
}

function addCounts(schema: Schema, loses: (kind: number) => boolean, add: Add): void {
  const { minItems, maxItems, minProperties, maxProperties } = schema;
  if (maxItems !== undefined)
    add<unknown[]>(
      KIND.array,
      STAGE.size,
      (items) => items.length <= maxItems,
      `must not have more than ${maxItems} items`,
    );
  if (minItems && !loses(KIND.array))
    add<unknown[]>(
      KIND.array,
      STAGE.cheap,
      (items) => items.length >= minItems,
      `must not have fewer than ${minItems} items`,
    );
  if (schema.uniqueItems)
    add<unknown[]>(
      KIND.array,
      STAGE.costly,
      (items, means) => items.length < 2 || means.order().areDistinct(items),
      'must not have duplicate items',
    );
  if (maxProperties !== undefined)
    add<Fields>(
      KIND.object,
      STAGE.size,
      (fields, means) => means.keysOf(fields).length <= maxProperties,
      `must not have more than ${maxProperties} properties`,
    );
  if (minProperties && !loses(KIND.object))
    add<Fields>(
      KIND.object,
      STAGE.cheap,
      (fields, means) => means.keysOf(fields).length >= minProperties,
      `must not have fewer than ${minProperties} properties`,
    );
}

function lengthOf(text: string): number {
  let length = 0;
  for (let index = 0; index < text.length; length++)
    index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
  return length;
}
