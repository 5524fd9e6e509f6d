import { isFields } from '../data.ts';
import { typesOf, type SchemaGraph } from '../schema/graph.ts';
import type { JsonType, Schema } from '../schema/schema.ts';
import type { Validator } from '../schema/validator.ts';
import type { Random } from './random.ts';

/** Adds one branch of each union to the parts. Of the first union, each turn takes the next. */
export function chooseBranches(
  graph: SchemaGraph,
  outer: readonly Schema[],
  turn: number,
  random: Random,
): Schema[] {
  const parts = new Set(outer);
  let isFirstUnion = true;
  for (const { oneOf, anyOf, discriminator, if: condition, then, else: otherwise } of parts) {
    const chosen: Schema[] = [];
    if (condition && turn % 3 === 1 && then) chosen.push(condition, then);
    if (condition && turn % 3 === 2 && otherwise) chosen.push(otherwise);
    for (const list of [oneOf, anyOf]) {
      const branches = list?.filter((branch) => branch.type !== 'null') ?? [];
      if (branches.length === 0 || branches.some((branch) => parts.has(branch))) continue;
      const branch = isFirstUnion
        ? (branches[turn % branches.length] as Schema)
        : random.pick(branches);
      isFirstUnion = false;
      chosen.push(branch);
      const tags = Object.entries(discriminator?.mapping ?? {})
        .filter(([, name]) => name === branch.$ref)
        .flatMap(([tag]) =>
          /^(-?(0|[1-9]\d*)(\.\d+)?|true|false)$/.test(tag)
            ? [tag, JSON.parse(tag) as unknown]
            : [tag],
        );
      if (discriminator && tags.length > 0)
        chosen.push({
          required: [discriminator.propertyName],
          properties: { [discriminator.propertyName]: { enum: tags } },
        });
    }
    for (const part of chosen.flatMap((schema) => graph.conjuncts(schema))) parts.add(part);
  }
  return [...parts];
}

/**
 * Where the branches of a `oneOf` overlap, an object may fit several. A late resort is to give it a
 * property that only another branch knows, with a value that this other branch refuses.
 */
export function excludeOtherBranches(
  { graph, checkOf }: Validator,
  parts: readonly Schema[],
  value: unknown,
): unknown {
  if (!isFields(value)) return value;
  const namesIn = (schemas: readonly Schema[]): string[] =>
    schemas.flatMap((part) => Object.keys(part.properties ?? {}));
  const own = new Set(namesIn(parts));
  const others = parts
    .flatMap((part) => (part.discriminator ? [] : (part.oneOf ?? [])))
    .filter((branch) => !parts.includes(branch));
  return others.reduce((fields, other) => {
    if (!checkOf(other)(fields)) return fields;
    const spoilers = namesIn(graph.conjuncts(other))
      .filter((name) => !own.has(name))
      .flatMap((name) => [null, false].map((spoiler) => ({ ...fields, [name]: spoiler })));
    return spoilers.find((spoiled) => !checkOf(other)(spoiled)) ?? fields;
  }, value);
}

const KINDS: readonly JsonType[] = [
  'string',
  'integer',
  'number',
  'boolean',
  'object',
  'array',
  'null',
];

/** The type of value to make. Where several are allowed, each attempt takes the next. */
export function kindOf(parts: readonly Schema[], attempt: number): JsonType {
  const declared = parts.flatMap((part) => (part.type === undefined ? [] : [typesOf(part) ?? []]));
  if (declared.length === 0) {
    if (
      parts.some(
        (part) =>
          part.properties ?? part.required ?? part.additionalProperties ?? part.patternProperties,
      )
    )
      return 'object';
    if (parts.some((part) => part.items ?? part.prefixItems)) return 'array';
    if (parts.some((part) => (part.minimum ?? part.maximum ?? part.multipleOf) !== undefined))
      return 'number';
  }
  const isInteger = declared.some((types) => types.includes('integer'));
  const allowed = KINDS.filter((kind) =>
    declared.every(
      (types) =>
        types.includes(kind) || (kind === 'integer' && isInteger && types.includes('number')),
    ),
  );
  const useful = allowed.filter((kind) => kind !== 'null');
  return useful[attempt % useful.length] ?? allowed[0] ?? declared[0]?.[0] ?? 'string';
}
