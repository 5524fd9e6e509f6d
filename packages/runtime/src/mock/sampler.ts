import { typesOf, type SchemaGraph } from '../schema/graph.ts';
import type { Direction, JsonType, Schema } from '../schema/schema.ts';
import { copyOf, Shaper } from '../schema/shaper.ts';
import { Validator } from '../schema/validator.ts';
import { NONE, sampleArray, sampleObject, type Filler } from './containers.ts';
import { sampleNumber } from './numbers.ts';
import { Random } from './random.ts';
import { sampleString } from './strings.ts';

const ATTEMPTS = 6;
/** Below this depth, and after this many values, only what is required is made. */
const FULL_DEPTH = 5;
const FULL_VALUES = 1500;
/** Attempts multiply with depth where a schema can't be satisfied, so all of them are capped. */
const MOST_VALUES = 50_000;

interface Run {
  readonly random: Random;
  /** Whether values are checked. Without, a schema that nothing satisfies still gives something. */
  readonly isStrict: boolean;
  readonly makesFiles: boolean;
  made: number;
}

interface Position {
  readonly depth: number;
  /** The schemas of the values around this one. */
  readonly ancestors: readonly Schema[];
  readonly isSparse: boolean;
}

/** Makes values for schemas: an example if it is valid, else the default, else something that fits. */
export class Sampler {
  readonly #validator: Validator;
  readonly #shaper: Shaper;

  constructor(graph: SchemaGraph, direction: Direction) {
    this.#validator = new Validator(graph, direction);
    this.#shaper = new Shaper(this.#validator, { defaults: false });
  }

  /** The same seed gives the same value. With `files`, binary values are `File`s and not strings. */
  sample(schema: Schema, seed: string, { files = false }: { files?: boolean } = {}): unknown {
    for (const isStrict of [true, false]) {
      const run = { random: new Random(seed), isStrict, makesFiles: files, made: 0 };
      const value = this.#value([schema], { depth: 0, ancestors: [], isSparse: false }, run);
      if (value !== NONE) return value;
    }
    return null;
  }

  #value(schemas: readonly Schema[], position: Position, run: Run): unknown {
    const { graph, checkOf } = this.#validator;
    const fits = (value: unknown): boolean => schemas.every((schema) => checkOf(schema)(value));
    const outer = schemas.flatMap((schema) => graph.conjuncts(schema));
    const given = [
      ...outer.flatMap((part) => part.examples ?? []),
      ...outer.map((part) => part.default),
    ];
    const example = given.find((value) => value !== undefined && value !== null && fits(value));
    if (example !== undefined && !outer.some((part) => part.format === 'binary')) {
      return schemas.reduce((value, schema) => this.#shaper.shape(schema, value), copyOf(example));
    }

    const attempts = Math.max(
      ATTEMPTS,
      ...outer.map((part) => 2 * ((part.oneOf ?? part.anyOf)?.length ?? 0)),
    );
    for (let attempt = 0; attempt < attempts && run.made++ < MOST_VALUES; attempt++) {
      const value = this.#attempt(
        this.#chooseBranches(outer, attempt, run),
        position,
        attempt,
        attempts,
        run,
      );
      if (value !== NONE && (!run.isStrict || fits(value))) return value;
    }
    return schemas.length > 0 &&
      outer.some((part) => typesOf(part)?.includes('null') ?? part.anyOf ?? part.oneOf) &&
      fits(null)
      ? null
      : NONE;
  }

  /** Adds one branch of each union to the parts. Each attempt takes the next. */
  #chooseBranches(outer: readonly Schema[], attempt: number, { random }: Run): Schema[] {
    const { graph } = this.#validator;
    const parts = new Set(outer);
    let isFirstUnion = true;
    for (const { oneOf, anyOf, discriminator, if: condition, then } of parts) {
      const chosen: Schema[] = condition && then && attempt % 3 === 1 ? [condition, then] : [];
      for (const list of [oneOf, anyOf]) {
        const branches = list?.filter((branch) => branch.type !== 'null') ?? [];
        if (branches.length === 0 || branches.some((branch) => parts.has(branch))) continue;
        const branch =
          isFirstUnion || attempt === 0
            ? (branches[attempt % branches.length] as Schema)
            : random.pick(branches);
        isFirstUnion = false;
        chosen.push(branch);
        const tags = Object.entries(discriminator?.mapping ?? {})
          .filter(([, name]) => name === branch.$ref)
          .map(([tag]) => tag);
        if (discriminator && tags.length > 0) {
          const spellings = tags.flatMap((tag) =>
            /^(-?\d+|true|false)$/.test(tag) ? [tag, JSON.parse(tag) as unknown] : [tag],
          );
          chosen.push({
            required: [discriminator.propertyName],
            properties: { [discriminator.propertyName]: { enum: spellings } },
          });
        }
      }
      for (const part of chosen.flatMap((schema) => graph.conjuncts(schema))) parts.add(part);
    }
    return [...parts];
  }

  #attempt(
    parts: readonly Schema[],
    position: Position,
    attempt: number,
    attempts: number,
    run: Run,
  ): unknown {
    const { graph, direction, checkOf } = this.#validator;
    const listed = parts
      .map((part) => (part.const === undefined ? part.enum : [part.const]))
      .find((values) => values !== undefined);
    if (listed) {
      const values = listed.filter(
        (value) => value !== null && parts.every((part) => checkOf(part)(value)),
      );
      return values.length > 0
        ? copyOf(attempt === 0 ? values[0] : run.random.pick(values))
        : listed.includes(null)
          ? null
          : run.isStrict
            ? NONE
            : listed[0];
    }

    const containers = parts.filter(
      (part) => part.properties ?? part.items ?? part.additionalProperties,
    );
    const visits = Math.max(
      0,
      ...containers.map(
        (part) => position.ancestors.filter((ancestor) => ancestor === part).length,
      ),
    );
    if (visits > 2) return NONE;
    const isSparse = position.isSparse || visits > 0 || position.depth >= FULL_DEPTH;
    const inner = {
      depth: position.depth + 1,
      ancestors: [...position.ancestors, ...containers],
      isSparse,
    };
    const filler: Filler = {
      child: (schemas) => this.#value(schemas, inner, run),
      // Optional properties can make a value match a second branch, or break a `not`.
      wantsOptional: () =>
        !isSparse &&
        run.made < FULL_VALUES &&
        (attempt < attempts / 2 || (attempt % 2 === 0 && run.random.integer(0, 1) === 1)),
      isHidden: (schema) => graph.isHidden(schema, direction),
    };

    switch (kindOf(parts, attempt)) {
      case 'object':
        return sampleObject(parts, filler);
      case 'array':
        return sampleArray(parts, filler);
      case 'integer':
        return sampleNumber(parts, true, run.random);
      case 'number':
        return sampleNumber(
          parts,
          parts.some((part) => part.format?.startsWith('int')),
          run.random,
        );
      case 'boolean':
        return attempt % 2 === 0;
      case 'null':
        return null;
      case 'string': {
        const text = sampleString(parts, attempt, run.random);
        return run.makesFiles && parts.some((part) => part.format === 'binary')
          ? new File([text], 'sample.bin')
          : text;
      }
    }
  }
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

function kindOf(parts: readonly Schema[], attempt: number): JsonType {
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
  const allowed = KINDS.filter((kind) =>
    declared.every(
      (types) =>
        types.includes(kind) ||
        (kind === 'integer' &&
          types.includes('number') &&
          declared.some((other) => other.includes('integer'))),
    ),
  );
  const useful = allowed.filter((kind) => kind !== 'null');
  return useful[attempt % useful.length] ?? allowed[0] ?? declared[0]?.[0] ?? 'string';
}
