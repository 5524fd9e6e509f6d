import { isFields, pointerTo, setOwn, type Fields } from '../data.ts';
import {
  itemSchema,
  nonNullBranch,
  propertySchemas,
  typesOf,
  type SchemaGraph,
} from '../schema/graph.ts';
import type { Schema } from '../schema/schema.ts';

export interface Widening {
  readonly graph: SchemaGraph;
  /** Whether a value is of a union's branch. */
  readonly fits: (branch: Schema, value: unknown) => boolean;
  /** Called for an integer that is too large for a `number`, where the schema gives it no other type. */
  readonly onRounding: (pointer: string) => void;
}

/** Gives every number the type that the generated code declares: `bigint` for `int64`, else `number`. */
export function widen(
  schemas: readonly Schema[],
  value: unknown,
  widening: Widening,
  pointer: string = '',
): unknown {
  const isNumeric = typeof value === 'number' || typeof value === 'bigint';
  if (!isNumeric && (typeof value !== 'object' || value === null || value instanceof Blob))
    return value;
  const parts = partsFor(schemas, value, widening);

  if (Array.isArray(value)) {
    return value.map((item, index) =>
      widen(
        parts.flatMap((part) => itemSchema(part, index) ?? []),
        item,
        widening,
        pointerTo(pointer, index),
      ),
    );
  }
  if (isFields(value)) {
    const fields: Fields = {};
    for (const [key, child] of Object.entries(value)) {
      const named = parts.flatMap((part) => propertySchemas(part, key));
      const ofKey =
        named.length > 0 ? named : parts.flatMap((part) => part.unevaluatedProperties || []);
      setOwn(fields, key, widen(ofKey, child, widening, pointerTo(pointer, key)));
    }
    return fields;
  }

  // The values of an enum are number literals in its type.
  const isInt64 =
    parts.some((part) => part.format === 'int64') &&
    parts.every((part) => !part.enum && part.const === undefined);
  if (isInt64 && Number.isInteger(Number(value))) return BigInt(value as number | bigint);
  if (typeof value === 'bigint' && parts.some((part) => typesOf(part)?.includes('integer')))
    widening.onRounding(pointer);
  return Number(value);
}

/** All that applies to a value, with the first branch of each union that it fits. */
function partsFor(schemas: readonly Schema[], value: unknown, { graph, fits }: Widening): Schema[] {
  const parts = new Set(schemas.flatMap(graph.conjuncts));
  for (const part of parts) {
    if (nonNullBranch(part)) continue;
    const selected = part.discriminator && graph.select(part.discriminator, value);
    const branches = selected
      ? [selected]
      : [part.oneOf, part.anyOf].flatMap(
          (list) => list?.find((branch) => fits(branch, value)) ?? [],
        );
    for (const inner of branches.flatMap(graph.conjuncts)) parts.add(inner);
  }
  return [...parts];
}
