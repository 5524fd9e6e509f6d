import { getOwn, isFields } from '../data.ts';
import { jsonTypeOf, typesOf, type SchemaGraph } from './graph.ts';
import type { Schema } from './schema.ts';

const VALUES_SHOWN = 10;

/** The branch that a value was meant to match, or else what to say of the value, or of one key of it. */
type Meant = { readonly branch: Schema } | { readonly key?: string; readonly message: string };

/** A wrong type or an unlisted value, after which other faults would only be noise. */
export function mismatchOf(schema: Schema, value: unknown): string | undefined {
  const types = typesOf(schema);
  const actual = value instanceof Blob && schema.format === 'binary' ? 'string' : jsonTypeOf(value);
  const isTyped = types?.includes(actual) || (actual === 'integer' && types?.includes('number'));
  if (types && !isTyped)
    return `must be ${schema.format === 'binary' ? 'a string or a file' : types.map(withArticle).join(' or ')}`;
  const values = schema.const === undefined ? schema.enum : [schema.const];
  return values && !(value instanceof Object) && !values.includes(value)
    ? mustBeOneOf(values)
    : undefined;
}

/** For a value that matches no branch of a union. It narrows them by type, by constants, and by the keys that they need. */
export function meantBranch(graph: SchemaGraph, all: readonly Schema[], value: unknown): Meant {
  const real = all.filter((branch) => branch.type !== 'null');
  const fitting = real.filter((branch) =>
    graph
      .conjuncts(branch)
      .every((part) => mismatchOf({ ...(part.type && { type: part.type }) }, value) === undefined),
  );
  let branches = real.length === 1 ? real : fitting;
  if (branches.length === 0) {
    const types = all.flatMap((branch) =>
      graph.conjuncts(branch).flatMap((part) => typesOf(part) ?? []),
    );
    return { message: `must be ${[...new Set(types)].map(withArticle).join(' or ')}` };
  }
  const needs = (branch: Schema): string[] =>
    graph.conjuncts(branch).flatMap(({ required = [] }) => required);
  const keys = new Set(
    branches.flatMap((branch) =>
      graph.conjuncts(branch).flatMap(({ properties = {} }) => Object.keys(properties)),
    ),
  );
  for (const key of isFields(value) ? keys : []) {
    const constants = branches.map((branch) => constantOf(graph, branch, key));
    if (branches.length === 1 || constants.includes(undefined)) continue;
    const tag = getOwn(value as Record<string, unknown>, key);
    if (tag === undefined) return { key, message: 'is required' };
    if (!constants.includes(tag)) return { key, message: mustBeOneOf([...new Set(constants)]) };
    branches = branches.filter((_, index) => constants[index] === tag);
  }
  if (branches.length > 1 && isFields(value)) {
    const missing = branches.map((branch) =>
      needs(branch).find((key) => !Object.hasOwn(value, key)),
    );
    const complete = branches.filter((_, index) => missing[index] === undefined);
    if (complete.length === 0)
      return {
        message: `must have ${[...new Set(missing)].map((key) => `"${key}"`).join(' or ')}`,
      };
    branches = complete;
  }
  return branches.length === 1
    ? { branch: branches[0] as Schema }
    : { message: 'must match one of its alternatives' };
}

/** For a value that matches several branches of a `oneOf`. */
export function overlapOf(matches: readonly Schema[]): string {
  const keys = matches.map(({ required, properties }) =>
    required?.length === 1 && !properties ? required[0] : undefined,
  );
  return keys.every((key) => key !== undefined)
    ? notBoth(keys)
    : `must match exactly one of its alternatives, but matches ${matches.length}`;
}

export function notBoth(keys: readonly string[]): string {
  return `can't have ${keys.length === 2 ? 'both' : 'all of'} ${keys.map((key) => `"${key}"`).join(' and ')}`;
}

export function mustBeOneOf(values: readonly unknown[]): string {
  const shown = values
    .slice(0, VALUES_SHOWN)
    .map((value) => JSON.stringify(value))
    .join(', ');
  return values.length === 1
    ? `must be ${shown}`
    : `must be one of ${shown}${values.length > VALUES_SHOWN ? ', …' : ''}`;
}

function constantOf(graph: SchemaGraph, branch: Schema, key: string): unknown {
  const parts = graph
    .conjuncts(branch)
    .flatMap(({ properties }) => getOwn(properties, key) ?? [])
    .flatMap(graph.conjuncts);
  const part = parts.find((one) => one.const !== undefined || one.enum?.length === 1);
  return part?.const ?? part?.enum?.[0];
}

function withArticle(type: string): string {
  return type === 'null' ? type : `${/^[aeiou]/.test(type) ? 'an' : 'a'} ${type}`;
}
