import { isFields, pointerTo, setOwn, type Fields } from '../data.ts';
import { isWide } from '../formats/integers.ts';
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

/** Gives every number the type that the generated code declares: `bigint` for `int64` and `uint64`, else `number`. */
export function widen(
  schemas: readonly Schema[],
  whole: unknown,
  widening: Widening,
  pointer: string = '',
): unknown {
  const path: (string | number)[] = [];

  function widened(partsOf: PartsOf, value: unknown): unknown {
    if (typeof value === 'number' || typeof value === 'bigint')
      return widenedNumber(partsOf(value), value);
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Blob || value instanceof Date) return value;
    const parts = partsOf(value);
    if (!Array.isArray(value)) {
      const fields: Fields = {};
      for (const [key, child] of Object.entries(value))
        setOwn(fields, key, below(key, partsFinder(schemasAt(parts, key), widening), child));
      return fields;
    }
    const longest = Math.max(0, ...parts.map(({ prefixItems = [] }) => prefixItems.length));
    const finders: PartsOf[] = [];
    return value.map((item, index) => {
      const place = Math.min(index, longest);
      return below(
        index,
        (finders[place] ??= partsFinder(schemasAt(parts, place), widening)),
        item,
      );
    });
  }

  function below(key: string | number, partsOf: PartsOf, child: unknown): unknown {
    path.push(key);
    const result = widened(partsOf, child);
    path.pop();
    return result;
  }

  function widenedNumber(parts: readonly Schema[], value: number | bigint): number | bigint {
    // The values of an enum are number literals in its type, as far as those reach.
    const isListed = parts.some((part) => part.enum ?? part.const !== undefined);
    if (isListed && parts.some((part) => (part.enum ?? [part.const]).includes(value))) return value;
    const isInt64 = !isListed && parts.some((part) => isWide(part.format));
    if (isInt64 && Number.isInteger(Number(value))) return BigInt(value);
    if (typeof value === 'bigint' && parts.some((part) => typesOf(part)?.includes('integer')))
      widening.onRounding(path.reduce<string>(pointerTo, pointer));
    return Number(value);
  }

  return widened(partsFinder(schemas, widening), whole);
}

type PartsOf = (value: unknown) => readonly Schema[];

function schemasAt(parts: readonly Schema[], key: string | number): Schema[] {
  const isItem = typeof key === 'number';
  const named = parts.flatMap((part) =>
    isItem ? (itemSchema(part, key) ?? []) : propertySchemas(part, key),
  );
  return named.length > 0
    ? named
    : parts.flatMap((part) => (isItem ? part.unevaluatedItems : part.unevaluatedProperties) || []);
}

/** Finds all that applies to a value, with the first branch of each union that it fits. */
function partsFinder(schemas: readonly Schema[], widening: Widening): PartsOf {
  const { conjuncts } = widening.graph;
  const certain =
    schemas.length === 1
      ? conjuncts(schemas[0] as Schema)
      : [...new Set(schemas.flatMap(conjuncts))];
  if (!certain.some((part) => part.oneOf ?? part.anyOf ?? part.if ?? part.dependentSchemas))
    return () => certain;
  return (value) => {
    const parts = new Set(certain);
    for (const part of parts)
      for (const inner of chosenBy(value, part, widening).flatMap(conjuncts)) parts.add(inner);
    return [...parts];
  };
}

function chosenBy(value: unknown, part: Schema, { graph, fits }: Widening): Schema[] {
  const selected = part.discriminator && graph.select(part.discriminator, value);
  const unions = selected || nonNullBranch(part) ? [] : [part.oneOf, part.anyOf];
  return [
    selected,
    ...unions.map((list) => list?.find((branch) => fits(branch, value))),
    part.if && (fits(part.if, value) ? part.then : part.else),
    ...Object.entries(part.dependentSchemas ?? {}).map(([key, dependent]) =>
      isFields(value) && Object.hasOwn(value, key) ? dependent : undefined,
    ),
  ].filter((one) => !!one);
}
