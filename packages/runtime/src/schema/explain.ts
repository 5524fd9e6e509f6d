import { Errors, type XSchema } from 'typebox/schema';
import { getOwn, isFields, memoize, pointerTo, type Fields } from '../data.ts';
import { rulesOf } from './formats.ts';
import { itemSchema, NEVER, propertySchemas } from './graph.ts';
import { meantBranch, mismatchOf, mustBeOneOf, notBoth, overlapOf } from './mismatch.ts';
import type { Schema } from './schema.ts';
import type { Validator } from './validator.ts';

export interface Fault {
  /** A JSON pointer into the value. */
  readonly pointer: string;
  readonly message: string;
}

const SIMPLE_KEYWORDS =
  /^(min|max|exclusiveM).*(?<!Contains)$|^(multipleOf|uniqueItems|dependentRequired)$/;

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
  if (!isExplained) yield { pointer, message: 'does not match its schema' };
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
  for (const member of [...inPlace, ...consequencesOf(validator, schema, value)])
    yield* explain(validator, member, value, pointer);
  if (schema.not && validator.checkOf(schema.not)(value)) yield exclusionFault(schema.not, pointer);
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
      const rest = schema.unevaluatedProperties;
      if (rest !== undefined && !knowsKey(validator, schema, value, key))
        yield* explain(validator, rest || NEVER, child, pointerTo(pointer, key));
    }
  }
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
    const matches = branches.filter((branch) => validator.checkOf(branch)(value));
    if (matches.length > 1 && branches === oneOf) yield { pointer, message: overlapOf(matches) };
    if (matches.length > 0) continue;
    const meant = meantBranch(validator.graph, branches, value);
    if ('branch' in meant) yield* explain(validator, meant.branch, value, pointer);
    else
      yield {
        pointer: meant.key === undefined ? pointer : pointerTo(pointer, meant.key),
        message: meant.message,
      };
  }
}

/** For a `not` that only keeps keys apart, which ones. */
function exclusionFault({ required = [], properties }: Schema, pointer: string): Fault {
  const [only] = required;
  if (only === undefined || properties) return { pointer, message: 'is not allowed' };
  return required.length === 1
    ? { pointer: pointerTo(pointer, only), message: 'is not allowed here' }
    : { pointer, message: notBoth(required) };
}

/** Whether a schema, or one that applies in its place, speaks of a key. Branches count whether or not they match. */
function knowsKey(validator: Validator, schema: Schema, value: Fields, key: string): boolean {
  const { $ref, allOf = [], oneOf = [], anyOf = [] } = schema;
  const others = [
    ...($ref === undefined ? [] : [validator.graph.named($ref)]),
    ...allOf,
    ...oneOf,
    ...anyOf,
    ...consequencesOf(validator, schema, value),
  ];
  return (
    propertySchemas(schema, key).length > 0 ||
    others.some((other) => knowsKey(validator, other, value, key))
  );
}

function consequencesOf(validator: Validator, schema: Schema, value: unknown): Schema[] {
  const branch = schema.if && (validator.checkOf(schema.if)(value) ? schema.then : schema.else);
  const dependent = Object.entries(schema.dependentSchemas ?? {})
    .filter(([key]) => isFields(value) && getOwn(value, key) !== undefined)
    .map(([, one]) => one);
  return branch ? [branch, ...dependent] : dependent;
}
