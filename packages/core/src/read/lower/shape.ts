import type { Json } from '../../base/ir/common.ts';
import type { Constraints, JsonType, Schema } from '../../base/ir/schema.ts';
import {
  choicesOf,
  conjuncts,
  intersectTypes,
  isNever,
  jsonTypeOf,
  listedValues,
  typesOf,
} from '../schema/inspect.ts';
import type { SchemaSet } from '../schema/schema-set.ts';

/** What all of a value's schemas say about it together, null aside. */
export interface Shape {
  readonly parts: readonly Schema[];
  /** Absent when the value may be anything; empty when it can be nothing. */
  readonly kinds: readonly JsonType[] | undefined;
  /** Whether `kinds` comes from a `type`, and is not inferred from other keywords. */
  readonly isTyped: boolean;
  readonly values: readonly Json[] | undefined;
  readonly choices: readonly Choice[];
}

export interface Choice {
  readonly owner: Schema;
  readonly branches: readonly Schema[];
}

export function shapeOf(schemas: readonly Schema[], set: SchemaSet): Shape {
  const parts = conjuncts(schemas, set);
  let typed: readonly JsonType[] | undefined;
  for (const part of parts) {
    const types = isNever(part) ? [] : typesOf(part);
    if (types) typed = typed ? intersectTypes(typed, types) : types;
  }
  const values = listedValues(parts)?.filter((value) => value !== null);
  const choices: Choice[] = [];
  for (const owner of parts)
    for (const branches of choicesOf(owner)) choices.push({ owner, branches });
  const kinds =
    typed ??
    (values ? [...new Set(values.map(jsonTypeOf))] : inferKinds(parts, choices.length > 0));
  return {
    parts,
    kinds: kinds?.filter(
      (kind) => kind !== 'null' && !(kind === 'integer' && kinds.includes('number')),
    ),
    isTyped: typed !== undefined,
    values,
    choices: choices.filter((choice) => addsToType(choice, parts, kinds)),
  };
}

export function hasObjectKeywords(part: Schema): boolean {
  return (part.properties ?? part.additionalProperties ?? part.patternProperties) !== undefined;
}

export function hasArrayKeywords(part: Schema): boolean {
  return (part.items ?? part.prefixItems) !== undefined;
}

/** Whether a schema's own keywords change a type, beyond `type` and `required`. */
export function isShaping(part: Schema): boolean {
  return (
    hasObjectKeywords(part) ||
    hasArrayKeywords(part) ||
    part.enum !== undefined ||
    part.const !== undefined ||
    part.format === 'binary' ||
    isNever(part) ||
    choicesOf(part).length > 0
  );
}

/** Whether a schema allows other keys through `unevaluatedProperties`. */
export function opensKeys({ unevaluatedProperties }: Schema): boolean {
  return unevaluatedProperties !== undefined && !isNever(unevaluatedProperties);
}

function inferKinds(parts: readonly Schema[], hasChoices: boolean): JsonType[] | undefined {
  if (parts.some((part) => hasObjectKeywords(part) || (part.required && !hasChoices)))
    return ['object'];
  if (parts.some(hasArrayKeywords)) return ['array'];
  return parts.some((part) => part.format === 'binary') ? ['string'] : undefined;
}

/** Alternatives such as `oneOf: [{ required: [a] }, { required: [b] }]` only constrain. */
function addsToType(
  { branches }: Choice,
  parts: readonly Schema[],
  kinds: readonly JsonType[] | undefined,
): boolean {
  if (!kinds) return true;
  const onlyConstrains = (branch: Schema): boolean =>
    conjuncts([branch], undefined).every(
      (part) =>
        !part.$ref &&
        !isShaping(part) &&
        kinds.every((kind) => typesOf(part)?.includes(kind) ?? true),
    );
  const isShaped = parts.some((part) => hasObjectKeywords(part) || hasArrayKeywords(part));
  return isShaped ? !branches.some(onlyConstrains) : !branches.every(onlyConstrains);
}

export const NO_CONSTRAINTS: Constraints = {};
const LOWER = new Set(['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties']);
const UPPER = new Set(['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties']);
const CONSTRAINTS = new Set([...LOWER, ...UPPER, 'multipleOf', 'pattern', 'uniqueItems']);

/** The tightest bounds. Of several patterns or multiples it has the outermost; the schema has all. */
export function constraintsOf(parts: readonly Schema[]): Constraints {
  let merged: Record<string, unknown> | undefined;
  for (const part of parts) {
    for (const keyword in part) {
      if (!CONSTRAINTS.has(keyword)) continue;
      const tighter = LOWER.has(keyword) ? Math.max : UPPER.has(keyword) ? Math.min : undefined;
      const value = part[keyword as keyof Constraints];
      merged ??= {};
      merged[keyword] =
        tighter && keyword in merged ? tighter(merged[keyword] as number, value as number) : value;
    }
  }
  return merged ?? NO_CONSTRAINTS;
}
