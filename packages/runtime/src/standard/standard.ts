import { keysIn, type Fields } from '../data.ts';
import { invalidDates } from '../dates/invalid.ts';
import type { DateReviver } from '../dates/revive.ts';
import type { widen } from '../int64/widen.ts';
import { lenientWidening } from '../int64/widening.ts';
import type { Places } from '../places.ts';
import { explain } from '../schema/explain.ts';
import { SchemaGraph } from '../schema/graph.ts';
import { toJsonSchema } from '../schema/json-schema.ts';
import type { Direction, Schema } from '../schema/schema.ts';
import { Validator } from '../schema/validator.ts';

/** A schema with the named ones that it refers to, so that a bundle has only those that it needs. */
export interface Definition {
  readonly name?: string;
  readonly schema: Schema;
  readonly uses?: () => readonly Definition[];
}

export interface SchemaIssue {
  readonly message: string;
  /** The keys and indexes that lead to the fault. */
  readonly path: readonly (string | number)[];
}

export type Verdict<Value> =
  | { readonly value: Value; readonly issues?: undefined }
  | { readonly issues: readonly SchemaIssue[] };

/** `target` is `draft-2020-12` or `draft-07`. */
type JsonSchemaMaker = (options: { readonly target: string }) => Record<string, unknown>;

/** It implements Standard Schema and Standard JSON Schema, both in version 1. */
export interface StandardSchema<Value> {
  readonly '~standard': {
    readonly version: 1;
    readonly vendor: 'gen';
    readonly validate: (value: unknown) => Verdict<Value>;
    readonly jsonSchema: { readonly input: JsonSchemaMaker; readonly output: JsonSchemaMaker };
    readonly types?: { readonly input: Value; readonly output: Value } | undefined;
  };
}

/** What gives a valid value the `bigint`s and `Date`s that its type has. */
interface Conversions {
  readonly widen?: typeof widen;
  readonly reviveDates?: DateReviver;
  readonly dates?: Places;
}

const MOST_ISSUES = 100;

/** It fits the schema of any type, so that a large API needs no type to be inferred. */
export function standardSchema(
  root: Definition,
  direction: Direction,
  { widen, reviveDates, dates }: Conversions = {},
): StandardSchema<never> {
  const { schema } = root;
  let prepared: Validator | undefined;
  const validatorOf = (): Validator => (prepared ??= new Validator(graphOf(root), direction));
  const jsonSchema: JsonSchemaMaker = ({ target }) =>
    toJsonSchema(validatorOf().graph, schema, direction, target);

  function validate(value: unknown): Verdict<never> {
    const validator = validatorOf();
    const issues: SchemaIssue[] = [];
    if (value === undefined) return { issues: [{ message: 'is required', path: [] }] };
    // The engine would see `null` for each, which its schema may allow.
    const invalid = new Set(dates ? invalidDates(value).slice(0, MOST_ISSUES) : []);
    for (const pointer of invalid)
      issues.push({ message: 'must be a valid date', path: pathTo(pointer, value) });
    for (const { message, pointer } of explain(validator, schema, value, '')) {
      if (issues.length === MOST_ISSUES) break;
      if (!invalid.has(pointer)) issues.push({ message, path: pathTo(pointer, value) });
    }
    if (issues.length > 0) return { issues };
    const widened = widen ? widen([schema], value, lenientWidening(validator)) : value;
    return { value: (reviveDates ? reviveDates(dates, widened) : widened) as never };
  }

  return {
    '~standard': {
      version: 1,
      vendor: 'gen',
      validate,
      jsonSchema: { input: jsonSchema, output: jsonSchema },
    },
  };
}

function graphOf(root: Definition): SchemaGraph {
  const found = new Set([root]);
  for (const { uses } of found) for (const other of uses?.() ?? []) found.add(other);
  return new SchemaGraph(
    Object.fromEntries([...found].flatMap(({ name, schema }) => (name ? [[name, schema]] : []))),
  );
}

/** Only the value knows whether `0` is an index or a key, and a form spells the two differently. */
function pathTo(pointer: string, whole: unknown): (string | number)[] {
  let value = whole;
  return keysIn(pointer).map((key) => {
    const step = Array.isArray(value) ? Number(key) : key;
    value = (value as Fields | null | undefined)?.[key];
    return step;
  });
}
