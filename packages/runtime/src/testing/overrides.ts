import { getOwn, isFields, type Fields } from '../data.ts';
import { ANY, itemSchema, propertySchemas, type SchemaGraph } from '../schema/graph.ts';
import type { Schema } from '../schema/schema.ts';

/** Objects are merged at any depth. An `undefined` removes a property, and each item of a list is laid over a sample. */
export function merge(value: unknown, overrides: unknown): unknown {
  if (overrides === undefined) return value;
  if (Array.isArray(value) && Array.isArray(overrides))
    return overrides.map((item, index) => merge(value[index] ?? value[0], item));
  if (!isPlain(value) || !isPlain(overrides)) return overrides;
  const laid = Object.entries(overrides).map(
    ([key, part]) => [key, part === undefined ? part : merge(getOwn(value, key), part)] as const,
  );
  return Object.fromEntries(
    [...new Map([...Object.entries(value), ...laid])].filter(([, part]) => part !== undefined),
  );
}

/** What a sample must satisfy to take those branches of unions that the overrides mean. Nothing, if any will do. */
export function demandsOf(
  graph: SchemaGraph,
  schemas: readonly Schema[],
  overrides: unknown,
): Schema | undefined {
  const parts = new Set(schemas.flatMap(graph.conjuncts));
  const demands: Schema[] = [];
  for (const part of parts) {
    const choice = isPlain(overrides) ? branchFor(graph, part, overrides) : undefined;
    if (choice) demands.push(choice);
    for (const inner of choice ? graph.conjuncts(choice) : []) parts.add(inner);
  }

  if (Array.isArray(overrides)) {
    const items = overrides.map((item, index) =>
      demandsOf(
        graph,
        [...parts].flatMap((part) => itemSchema(part, index) ?? []),
        item,
      ),
    );
    if (items.some(Boolean))
      demands.push({ minItems: items.length, prefixItems: items.map((item) => item ?? ANY) });
  }
  for (const [key, value] of isPlain(overrides) ? Object.entries(overrides) : []) {
    const inner = demandsOf(
      graph,
      [...parts].flatMap((part) => propertySchemas(part, key)),
      value,
    );
    if (inner) demands.push({ required: [key], properties: { [key]: inner } });
  }
  return demands.length > 0 ? { allOf: demands } : undefined;
}

/** Of the branches whose constants the overrides keep, the one that knows or requires most of their keys. */
function branchFor(graph: SchemaGraph, union: Schema, overrides: Fields): Schema | undefined {
  const { discriminator, oneOf, anyOf } = union;
  const branches = (oneOf ?? anyOf)?.filter(({ type }) => type !== 'null') ?? [];
  if (branches.length < 2) return undefined;
  const candidates: Schema[] = discriminator
    ? Object.entries(discriminator.mapping).flatMap(([tag, name]) => {
        const { propertyName } = discriminator;
        const values = /^(-?\d+|true|false)$/.test(tag) ? [tag, JSON.parse(tag) as number] : [tag];
        const branch = branches.find(({ $ref }) => $ref === name);
        return branch
          ? {
              allOf: [branch],
              required: [propertyName],
              properties: { [propertyName]: { enum: values } },
            }
          : [];
      })
    : branches;

  const scores = candidates.map((candidate) =>
    Object.entries(overrides).reduce((score, [key, value]) => {
      const known = graph
        .conjuncts(candidate)
        .flatMap(({ properties }) => getOwn(properties, key) ?? [])
        .flatMap(graph.conjuncts);
      const isContradicted = known.some((part) => {
        const values: readonly unknown[] | undefined =
          part.const === undefined ? part.enum : [part.const];
        return !(value instanceof Object) && values?.includes(value) === false;
      });
      const isRequired = graph.conjuncts(candidate).some(({ required }) => required?.includes(key));
      if (value === undefined) return score;
      // Branches may differ only in which of the same keys they require.
      return isContradicted ? -Infinity : score + Math.sign(known.length) + (isRequired ? 0.5 : 0);
    }, 0),
  );
  const best = Math.max(...scores);
  return best > 0 ? candidates[scores.indexOf(best)] : undefined;
}

function isPlain(value: unknown): value is Fields {
  return (
    isFields(value) &&
    Object.getPrototypeOf(value) === Object.prototype &&
    !(Symbol.asyncIterator in value)
  );
}
