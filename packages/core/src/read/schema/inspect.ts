// Questions about schemas that need no knowledge of types.
import type { Json } from '../../base/ir/common.ts';
import type { JsonType, Schema } from '../../base/ir/schema.ts';
import type { SchemaSet } from './schema-set.ts';

export function typesOf({ type }: Schema): readonly JsonType[] | undefined {
  return typeof type === 'string' ? [type] : type;
}

export function jsonTypeOf(value: Json): JsonType {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return Number.isInteger(value) ? 'integer' : (typeof value as JsonType);
}

export function hasType(value: Json, types: readonly JsonType[]): boolean {
  const type = jsonTypeOf(value);
  return types.includes(type) || (type === 'integer' && types.includes('number'));
}

/** The same value as one of `types`, where only its quotes are wrong. */
export function convertTo(types: readonly JsonType[], value: Json): Json | undefined {
  if (hasType(value, types)) return value;
  if (typeof value === 'number' || typeof value === 'boolean')
    return types.includes('string') ? String(value) : undefined;
  if (typeof value !== 'string') return undefined;
  const parsed = /^(true|false)$/i.test(value)
    ? value.toLowerCase() === 'true'
    : /^-?\d+(\.\d+)?$/.test(value)
      ? Number(value)
      : undefined;
  return parsed !== undefined && hasType(parsed, types) ? parsed : undefined;
}

export function intersectTypes(one: readonly JsonType[], other: readonly JsonType[]): JsonType[] {
  const within =
    (types: readonly JsonType[]) =>
    (type: JsonType): boolean =>
      types.includes(type) || (type === 'integer' && types.includes('number'));
  return [...new Set([...one.filter(within(other)), ...other.filter(within(one))])];
}

/** Whether this is the schema `false`. */
export function isNever(schema: Schema): boolean {
  return (
    (schema.not !== undefined && Object.keys(schema.not).length === 0) || schema.enum?.length === 0
  );
}

export function isNull(schema: Schema): boolean {
  return (
    schema.type === 'null' ||
    schema.const === null ||
    (schema.enum?.length === 1 && schema.enum[0] === null)
  );
}

/** The lists of alternatives that offer a real choice, without their `null` branches. */
export function choicesOf(schema: Schema): Schema[][] {
  if (!schema.oneOf && !schema.anyOf) return [];
  const lists = [schema.oneOf, schema.anyOf].map(
    (list) => list?.filter((branch) => !isNull(branch)) ?? [],
  );
  return lists.filter((list, index) => list.length > 1 || (index === 0 && schema.discriminator));
}

/** The schemas, besides a `$ref`'s target, that every value of `schema` but null must match. */
export function inlineConjuncts(schema: Schema): readonly Schema[] {
  if (!schema.oneOf && !schema.anyOf) return schema.allOf ?? [];
  const lists = [schema.discriminator ? undefined : schema.oneOf, schema.anyOf].map(
    (list) => list?.filter((branch) => !isNull(branch)) ?? [],
  );
  return [...(schema.allOf ?? []), ...lists.filter((list) => list.length === 1).flat()];
}

/** The roots and all that their values must also match, with bases before what builds on them. */
export function conjuncts(roots: readonly Schema[], set: SchemaSet | undefined): readonly Schema[] {
  const only = roots.length === 1 ? roots[0] : undefined;
  if (only && !isComposed(only)) {
    const target = set?.targetOf(only.$ref)?.schema;
    if (!target) return roots;
    if (!target.$ref && !isComposed(target)) return [target, only];
  }
  const result: Schema[] = [];
  const entered = new Set<Schema>();
  const stack = roots.map((schema) => ({ schema, done: false })).reverse();
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { schema, done } = top;
    if (done) result.push(schema);
    if (entered.has(schema)) continue;
    entered.add(schema);
    stack.push({ schema, done: true });
    for (const member of inlineConjuncts(schema).toReversed())
      stack.push({ schema: member, done: false });
    const target = set?.targetOf(schema.$ref);
    if (target) stack.push({ schema: target.schema, done: false });
  }
  return result;
}

function isComposed(schema: Schema): boolean {
  return (schema.allOf ?? schema.oneOf ?? schema.anyOf) !== undefined;
}

export function propertyOf(schema: Schema, name: string): Schema | undefined {
  return schema.properties && Object.hasOwn(schema.properties, name)
    ? schema.properties[name]
    : undefined;
}

/** The values that all of `parts` allow, if any of them lists values. */
export function listedValues(parts: readonly Schema[]): readonly Json[] | undefined {
  let values: readonly Json[] | undefined;
  for (const part of parts) {
    if (part.enum === undefined && part.const === undefined) continue;
    for (const own of [part.enum, part.const === undefined ? undefined : [part.const]]) {
      const allowed = own && values && new Set(own.map((value) => JSON.stringify(value)));
      values = allowed
        ? values?.filter((value) => allowed.has(JSON.stringify(value)))
        : (own ?? values);
    }
  }
  return values;
}

/** The outermost default among a value's schemas. */
export function defaultOf(parts: readonly Schema[]): Json | undefined {
  return parts.findLast((part) => part.default !== undefined)?.default;
}

/** The values that a schema allows for a property, if it lists them, or if each of its branches does. */
export function tagsOf(
  schema: Schema,
  property: string,
  set: SchemaSet,
): (string | number | boolean)[] | undefined {
  const valuesIn = (parts: readonly Schema[]): readonly Json[] | undefined => {
    const schemas = parts.flatMap((part) => propertyOf(part, property) ?? []);
    return inEveryBranch(schemas, set, listedValues);
  };
  return inEveryBranch([schema], set, valuesIn)?.filter((value) => typeof value !== 'object');
}

/** What `find` finds in the schemas, or else in each branch of their union, at any depth. */
function inEveryBranch(
  schemas: readonly Schema[],
  set: SchemaSet,
  find: (parts: readonly Schema[]) => readonly Json[] | undefined,
): Json[] | undefined {
  const values = new Set<Json>();
  const seen = new Set<Schema>();
  const stack = [schemas];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const parts = conjuncts(top, set);
    const found = find(parts);
    const branches = found ? [] : parts.flatMap(choicesOf)[0];
    if (!branches) return undefined;
    for (const value of found ?? []) values.add(value);
    for (const branch of branches.toReversed())
      if (seen.size < seen.add(branch).size) stack.push([branch]);
  }
  return [...values];
}
