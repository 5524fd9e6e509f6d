import { Errors, type XSchema } from 'typebox/schema';
import { getOwn, isFields, memoize, pointerTo } from '../data.ts';
import { rulesOf } from './formats.ts';
import { itemSchema, jsonTypeOf, NEVER, propertySchemas, typesOf } from './graph.ts';
import type { Schema } from './schema.ts';
import type { Validator } from './validator.ts';

export interface Fault {
  /** A JSON pointer into the value. */
  readonly pointer: string;
  readonly message: string;
}

const SIMPLE_KEYWORDS =
  /^(min|max|exclusiveM).*(?<!Contains)$|^(multipleOf|pattern|uniqueItems|dependentRequired)$/;
const VALUES_SHOWN = 10;

const simplePart = memoize(
  (schema: Schema) =>
    Object.fromEntries(
      Object.entries(schema).filter(([key]) => SIMPLE_KEYWORDS.test(key)),
    ) as XSchema,
);

/** Says why a value fails a schema. It is lazy, so the caller pays only for the faults that it takes. */
export function* explain(
  validator: Validator,
  written: Schema,
  value: unknown,
  pointer: string,
): Generator<Fault> {
  if (validator.checkOf(written)(value)) return;
  let isExplained = false;
  for (const fault of faultsOf(validator, validator.direct(written), value, pointer)) {
    isExplained = true;
    yield fault;
  }
  if (!isExplained)
    yield {
      pointer,
      message: written.not || written === NEVER ? 'is not allowed' : 'does not match its schema',
    };
}

function* faultsOf(
  validator: Validator,
  schema: Schema,
  value: unknown,
  pointer: string,
): Generator<Fault> {
  const mismatch = mismatchOf(schema, value);
  if (mismatch !== undefined) {
    yield { pointer, message: mismatch };
    return;
  }
  for (const { check, message } of rulesOf(schema)) if (!check(value)) yield { pointer, message };
  const comparable = typeof value === 'bigint' ? Number(value) : value;
  for (const { message } of Errors(simplePart(schema), comparable)[1]) yield { pointer, message };

  const inPlace = [
    ...(schema.$ref === undefined ? [] : [validator.graph.named(schema.$ref)]),
    ...(schema.allOf ?? []),
  ];
  const consequence =
    schema.if && (validator.checkOf(schema.if)(value) ? schema.then : schema.else);
  for (const member of consequence ? [...inPlace, consequence] : inPlace)
    yield* explain(validator, member, value, pointer);
  yield* unionFaults(validator, schema, value, pointer);

  if (Array.isArray(value)) {
    for (const [index, item] of value.entries()) {
      const ofItem = itemSchema(schema, index);
      if (ofItem && !validator.checkOf(ofItem)(item))
        yield* explain(validator, ofItem, item, pointerTo(pointer, index));
    }
  } else if (isFields(value)) {
    for (const key of schema.required ?? []) {
      if (getOwn(value, key) === undefined)
        yield { pointer: pointerTo(pointer, key), message: 'is required' };
    }
    for (const [key, child] of Object.entries(value)) {
      if (child === undefined) continue;
      for (const ofKey of propertySchemas(schema, key))
        yield* explain(validator, ofKey, child, pointerTo(pointer, key));
      if (schema.propertyNames && !validator.checkOf(schema.propertyNames)(key))
        yield { pointer: pointerTo(pointer, key), message: 'is not an allowed key' };
      const dependent = getOwn(schema.dependentSchemas, key);
      if (dependent) yield* explain(validator, dependent, value, pointer);
    }
  }
}

/** A wrong type or an unlisted value, after which other faults would only be noise. */
function mismatchOf(schema: Schema, value: unknown): string | undefined {
  const types = typesOf(schema);
  const actual = value instanceof Blob && schema.format === 'binary' ? 'string' : jsonTypeOf(value);
  const isTyped = types?.includes(actual) || (actual === 'integer' && types?.includes('number'));
  if (types && !isTyped)
    return `must be ${schema.format === 'binary' ? 'a file' : types.map(withArticle).join(' or ')}`;
  const values = schema.const === undefined ? schema.enum : [schema.const];
  return values && !(value instanceof Object) && !values.includes(value)
    ? mustBeOneOf(values)
    : undefined;
}

function* unionFaults(
  validator: Validator,
  schema: Schema,
  value: unknown,
  pointer: string,
): Generator<Fault> {
  const { discriminator, oneOf, anyOf } = schema;
  if (discriminator) {
    const branch = validator.graph.select(discriminator, value);
    const at = pointerTo(pointer, discriminator.propertyName);
    if (branch) yield* explain(validator, branch, value, pointer);
    else if (!isFields(value)) yield { pointer, message: 'must be an object' };
    else if (getOwn(value, discriminator.propertyName) === undefined)
      yield { pointer: at, message: 'is required' };
    else yield { pointer: at, message: mustBeOneOf(Object.keys(discriminator.mapping)) };
  }
  for (const branches of [discriminator ? undefined : oneOf, anyOf]) {
    if (!branches) continue;
    const matches = branches.filter((branch) => validator.checkOf(branch)(value)).length;
    if (matches > 1 && branches === oneOf)
      yield {
        pointer,
        message: `must match exactly one of its alternatives, but matches ${matches}`,
      };
    if (matches > 0) continue;
    const real = branches.filter((branch) => branch.type !== 'null');
    const [meant, ...others] =
      real.length === 1 ? real : real.filter((branch) => resembles(validator, branch, value));
    if (meant && others.length === 0) yield* explain(validator, meant, value, pointer);
    else yield { pointer, message: 'must match one of its alternatives' };
  }
}

/** Whether a value has a branch's type, and agrees with those of its properties that are constants. */
function resembles({ graph }: Validator, branch: Schema, value: unknown): boolean {
  const fits = (schema: Schema, part: unknown): boolean =>
    graph.conjuncts(schema).every((one) => mismatchOf(one, part) === undefined);
  const isConstant = (schema: Schema): boolean =>
    graph.conjuncts(schema).some((one) => one.const !== undefined || one.enum?.length === 1);
  const properties = graph
    .conjuncts(branch)
    .flatMap((part) => Object.entries(part.properties ?? {}));
  return (
    fits(branch, value) &&
    (!isFields(value) ||
      properties.every(
        ([key, schema]) =>
          !Object.hasOwn(value, key) || !isConstant(schema) || fits(schema, value[key]),
      ))
  );
}

function mustBeOneOf(values: readonly unknown[]): string {
  const shown = values
    .slice(0, VALUES_SHOWN)
    .map((value) => JSON.stringify(value))
    .join(', ');
  return values.length === 1
    ? `must be ${shown}`
    : `must be one of ${shown}${values.length > VALUES_SHOWN ? ', …' : ''}`;
}

function withArticle(type: string): string {
  return type === 'null' ? type : `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`;
}
