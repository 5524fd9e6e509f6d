// The keys of an object that its `properties` do not name.
import type { Schema } from '../../base/ir/schema.ts';
import type { Type } from '../../base/ir/type.ts';
import { choicesOf, conjuncts, isNever } from '../schema/inspect.ts';
import type { SchemaSet } from '../schema/schema-set.ts';
import type { Subject, TypeLowering } from './types.ts';

/** The type of keys that are not named, if the description speaks of them. */
export function lowerRest({ shape, label }: Subject, types: TypeLowering): Type | undefined {
  const { set } = types;
  const parts = shape.parts.filter((part) => restOf(part) ?? part.patternProperties);
  if (parts.length === 0) return undefined;
  const additional = parts.flatMap(
    (part) => part.additionalProperties ?? unevaluatedOf(part, set) ?? [],
  );
  const others = parts.flatMap((part) => Object.values(part.patternProperties ?? {}));
  // What a branch evaluates need not fit `unevaluatedProperties`.
  if (additional.length > 0 && !additional.some(isNever) && !parts.some(hasAdditional))
    others.push(...branchProperties(shape.parts, set).map(([, schema]) => schema));
  if (others.length === 0)
    return additional.length > 0 ? types.lower(additional, `${label} Value`) : undefined;
  const options = [...others, ...additional.filter((schema) => !isNever(schema))];
  return types.lower([set.derive({ anyOf: options }, others[0] as Schema)], `${label} Value`);
}

/** Whether patterns are all that speaks of other keys, which leaves those that match none free. */
export function hasFreeKeys({ shape: { parts } }: Subject): boolean {
  return parts.some((part) => part.patternProperties) && !parts.some(restOf);
}

/** For a reference or a union, the type that `unevaluatedProperties` beside it gives to other keys. */
export function extraKeysOf(schemas: readonly Schema[], types: TypeLowering): { extraKeys?: Type } {
  const { set } = types;
  const owner = conjuncts(schemas, undefined).findLast((part) => part.unevaluatedProperties);
  const schema = owner && unevaluatedOf(owner, set);
  if (!schema || isNever(schema)) return {};
  const patterned = conjuncts([owner], set).some((part) => part.patternProperties);
  const open = patterned ? set.derive({}, schema) : schema;
  return { extraKeys: types.lower([open]) };
}

/** The keys that only a condition names, or a branch that adds nothing else to the type. */
export function conditionalKeysOf({ shape }: Subject, set: SchemaSet): string[] {
  if (!shape.parts.some(hasBranches) || shape.parts.some(hasAdditional)) return [];
  const typed = new Set(shape.choices.flatMap(({ branches }) => branches));
  return [...new Set(branchProperties(shape.parts, set, typed).map(([name]) => name))];
}

/** The properties that only the branches of `parts` declare, at any depth. */
function branchProperties(
  parts: readonly Schema[],
  set: SchemaSet,
  skipped: ReadonlySet<Schema> = new Set(),
): [string, Schema][] {
  const all = new Set(parts);
  for (const part of all) {
    const { at } = set.originOf(part);
    // What a filter has left out stands where its object does, and is in no type.
    const dependents = Object.values(part.dependentSchemas ?? {}).filter(
      (schema) => set.originOf(schema).at !== at,
    );
    for (const branch of [...choicesOf(part).flat(), part.if, part.then, part.else, ...dependents])
      if (branch && !skipped.has(branch))
        for (const inner of conjuncts([branch], set)) all.add(inner);
  }
  const named = new Set(parts.flatMap((part) => Object.keys(part.properties ?? {})));
  return [...all]
    .flatMap((part) => Object.entries(part.properties ?? {}))
    .filter(([name]) => !named.has(name));
}

/** Nothing, where a schema that it builds on has evaluated every key already. */
function unevaluatedOf(part: Schema, set: SchemaSet): Schema | undefined {
  const isMoot = (): boolean =>
    hasAdditional(part) || conjuncts([part], set).some((inner) => inner !== part && restOf(inner));
  return part.unevaluatedProperties && !isMoot() ? part.unevaluatedProperties : undefined;
}

function restOf(part: Schema): Schema | undefined {
  return part.additionalProperties ?? part.unevaluatedProperties;
}

function hasAdditional(part: Schema): boolean {
  return part.additionalProperties !== undefined;
}

function hasBranches(part: Schema): boolean {
  return (part.oneOf ?? part.anyOf ?? part.if ?? part.dependentSchemas) !== undefined;
}
