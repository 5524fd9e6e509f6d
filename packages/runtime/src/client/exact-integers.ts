import { getOwn, isFields, memoize } from '../data.ts';
import { parseExactJson } from '../int64/parse.ts';
import { widen, type Widening } from '../int64/widen.ts';
import { stringifyJson } from '../json.ts';
import { itemSchema, jsonTypeOf, SchemaGraph, typesOf } from '../schema/graph.ts';
import type { Schema, Schemas } from '../schema/schema.ts';
import type { Values } from './operation.ts';

/** Reads every `int64` as a `bigint`, with all its digits. */
export function exactIntegers(schemas: Schemas): Values {
  const graph = new SchemaGraph(schemas);
  const onRounding = (pointer: string): never => {
    throw new RangeError(`${pointer} is past 2^53, and is no int64`);
  };
  return {
    parseJson: (text) => parseExactJson(text),
    stringifyJson,
    incoming: ({ schema = {} }, value, pointer) =>
      widen([schema], value, { graph, fits: resemblance(graph), onRounding }, pointer),
  };
}

/** Tells the branches of one value's unions apart by their structure, which needs no validator. */
function resemblance(graph: SchemaGraph): Widening['fits'] {
  const verdictsOf = memoize((_: Schema) => new WeakMap<object, boolean>());
  return function fits(schema, value): boolean {
    if (!(value instanceof Object)) return resembles(graph, schema, value, fits);
    const verdict = verdictsOf(schema).get(value) ?? resembles(graph, schema, value, fits);
    verdictsOf(schema).set(value, verdict);
    return verdict;
  };
}

function resembles(
  graph: SchemaGraph,
  schema: Schema,
  value: unknown,
  ask: Widening['fits'],
): boolean {
  const type = jsonTypeOf(value);
  const fits = (inner: Schema | undefined, part: unknown): boolean => !inner || ask(inner, part);
  return graph.conjuncts(schema).every((part) => {
    const allowed = part.const === undefined ? part.enum : [part.const];
    if (typesOf(part)?.every((one) => one !== type && (one !== 'number' || type !== 'integer')))
      return false;
    if (allowed && typeof value !== 'object' && !allowed.includes(value)) return false;
    if ((part.oneOf ?? part.anyOf)?.every((branch) => !fits(branch, value))) return false;
    if (Array.isArray(value))
      return value.every((item, index) => fits(itemSchema(part, index), item));
    if (!isFields(value)) return true;
    const isHidden = (key: string): boolean =>
      graph.isHidden(getOwn(part.properties, key) ?? {}, 'response');
    return (
      (part.required ?? []).every((key) => Object.hasOwn(value, key) || isHidden(key)) &&
      Object.entries(value).every(([key, child]) => fits(getOwn(part.properties, key), child))
    );
  });
}
