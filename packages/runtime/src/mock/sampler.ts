import { pointerTo } from '../data.ts';
import { typesOf, type SchemaGraph } from '../schema/graph.ts';
import type { Direction, Schema } from '../schema/schema.ts';
import { copyOf } from '../schema/defaults.ts';
import { Shaper } from '../schema/shaper.ts';
import { Validator } from '../schema/validator.ts';
import { chooseBranches, excludeOtherBranches, kindOf } from './branches.ts';
import { NONE, sampleArray, sampleObject, type Filler } from './containers.ts';
import { sampleNumber } from './numbers.ts';
import { Random } from './random.ts';
import { sampleString } from './strings.ts';

const ATTEMPTS = 8;
/** Below this depth, and after this many values, only what is required is made. */
const FULL_DEPTH = 5;
const FULL_VALUES = 1500;
/** Attempts multiply with depth where a schema can't be satisfied, so all of them are capped. */
const MOST_VALUES = 50_000;

export interface SampleOptions {
  /** What the value is called, which may say what it should look like. */
  readonly name?: string;
  /** Whether binary values are `File`s and not strings. */
  readonly files?: boolean;
  /** Whether to pass over examples and defaults. */
  readonly dynamic?: boolean;
  /** Whether a schema that nothing satisfies gives a near miss, and no error. */
  readonly lenient?: boolean;
}

/** No value could be found for a schema. */
export class UnsatisfiableError extends Error {
  override readonly name = 'UnsatisfiableError';
}

interface Run extends SampleOptions {
  readonly random: Random;
  readonly isStrict: boolean;
  /** Chance can lead deep into a recursive union, so a second run takes the branches in their order. */
  readonly isVaried: boolean;
  made: number;
  /** The innermost place that had no value. */
  blame?: string | undefined;
}

interface Position {
  readonly name: string;
  /** The nearest named schema, and the way from it. */
  readonly place: string;
  readonly depth: number;
  /** The schemas of the values around this one. */
  readonly ancestors: readonly Schema[];
  readonly isSparse: boolean;
}

/** Makes values for schemas: an example if it is valid, else the default, else something that fits. */
export class Sampler {
  readonly validator: Validator;
  readonly shaper: Shaper;

  constructor(graph: SchemaGraph, direction: Direction) {
    this.validator = new Validator(graph, direction);
    this.shaper = new Shaper(this.validator, { defaults: false });
  }

  /** The same seed gives the same value. */
  sample(schema: Schema, seed: string, options: SampleOptions = {}): unknown {
    const { name = '', lenient = false } = options;
    const start = { name, place: name, depth: 0, ancestors: [], isSparse: false };
    const run: Run = {
      ...options,
      random: new Random(seed),
      isStrict: true,
      isVaried: true,
      made: 0,
    };
    for (const isVaried of [true, false]) {
      Object.assign(run, { isVaried, made: 0 });
      const value = this.#value([schema], start, run);
      if (value !== NONE) return value;
    }
    if (!lenient)
      throw new UnsatisfiableError(
        `Found no value that satisfies the schema of ${run.blame || 'this value'}.`,
      );
    const guess = this.#value([schema], start, { ...run, isStrict: false, made: 0 });
    return guess === NONE ? null : guess;
  }

  #value(schemas: readonly Schema[], outside: Position, run: Run): unknown {
    const { graph, checkOf } = this.validator;
    const fits = (value: unknown): boolean => schemas.every((schema) => checkOf(schema)(value));
    const outer = schemas.flatMap((schema) => graph.conjuncts(schema));
    const given = run.dynamic
      ? []
      : [...outer.flatMap((part) => part.examples ?? []), ...outer.map((part) => part.default)];
    const example = given.find((value) => value !== undefined && value !== null && fits(value));
    if (example !== undefined && !outer.some((part) => part.format === 'binary'))
      return schemas.reduce((value, schema) => this.shaper.shape(schema, value), copyOf(example));

    const position = {
      ...outside,
      place: outer.find((part) => part.$ref !== undefined)?.$ref ?? outside.place,
    };
    const branches = Math.max(0, ...outer.map((part) => (part.oneOf ?? part.anyOf)?.length ?? 0));
    const attempts = Math.max(ATTEMPTS, 3 * branches);
    const firstTurn = branches > 1 && run.isVaried ? run.random.integer(0, branches - 1) : 0;
    for (let attempt = 0; attempt < attempts && run.made++ < MOST_VALUES; attempt++) {
      run.blame = undefined;
      const parts = chooseBranches(graph, outer, firstTurn + attempt, run.random);
      const made = this.#attempt(parts, position, attempt, attempts, run);
      const value =
        attempt >= branches * 2 ? excludeOtherBranches(this.validator, parts, made) : made;
      if (value === NONE && branches === 0 && attempt > 0) break;
      if (value !== NONE) run.blame = undefined;
      if (value !== NONE && (!run.isStrict || fits(value))) return value;
    }
    run.blame ??= position.place;
    return outer.some((part) => typesOf(part)?.includes('null') ?? part.anyOf ?? part.oneOf) &&
      fits(null)
      ? null
      : NONE;
  }

  #attempt(
    parts: readonly Schema[],
    position: Position,
    attempt: number,
    attempts: number,
    run: Run,
  ): unknown {
    const { random } = run;
    const listed = parts
      .map((part) => (part.const === undefined ? part.enum : [part.const]))
      .find((values) => values !== undefined);
    if (listed) return this.#listed(listed, parts, run);

    const kind = kindOf(parts, attempt);
    switch (kind) {
      case 'object':
      case 'array': {
        const filler = this.#filler(parts, position, attempt / attempts, run);
        return !filler
          ? NONE
          : kind === 'object'
            ? sampleObject(parts, filler)
            : sampleArray(parts, filler);
      }
      case 'integer':
      case 'number':
        return sampleNumber(
          parts,
          kind === 'integer' || parts.some((part) => part.format?.startsWith('int')),
          attempt < 2 ? position.name : '',
          random,
        );
      case 'boolean':
        return attempt === 0 ? random.integer(0, 1) === 1 : attempt % 2 === 0;
      case 'null':
        return null;
      case 'string': {
        const text = sampleString(parts, position.name, attempt, random);
        return run.files && parts.some((part) => part.format === 'binary')
          ? new File([text], 'sample.bin', { lastModified: 0 })
          : text;
      }
    }
  }

  #listed(listed: readonly unknown[], parts: readonly Schema[], run: Run): unknown {
    const start = run.random.integer(0, listed.length - 1);
    const value = [...listed.slice(start), ...listed.slice(0, start)].find(
      (one) => one !== null && parts.every((part) => this.validator.checkOf(part)(one)),
    );
    if (value !== undefined) return copyOf(value);
    return listed.includes(null) ? null : run.isStrict ? NONE : listed[0];
  }

  /** `effort` rises from 0 to 1 over the attempts. Nothing, where a schema has recurred too often. */
  #filler(
    parts: readonly Schema[],
    position: Position,
    effort: number,
    run: Run,
  ): Filler | undefined {
    const { graph, direction } = this.validator;
    const containers = parts.filter(
      (part) => part.properties ?? part.items ?? part.additionalProperties,
    );
    const visits = Math.max(
      0,
      ...containers.map(
        (part) => position.ancestors.filter((ancestor) => ancestor === part).length,
      ),
    );
    if (visits > 2) return undefined;
    const isSparse = position.isSparse || visits > 0 || position.depth >= FULL_DEPTH;
    const inner = {
      depth: position.depth + 1,
      ancestors: [...position.ancestors, ...containers],
      isSparse,
    };
    // Optional properties can make a value match a second branch, or break a `not`.
    const chance = effort < 0.3 ? 1 : effort < 0.6 ? 0.5 : effort < 0.8 ? 0 : 0.2;
    return {
      child: (schemas, key) =>
        this.#value(
          schemas,
          {
            ...inner,
            name: typeof key === 'string' ? key : position.name,
            place: pointerTo(position.place, key),
          },
          run,
        ),
      wantsOptional: () =>
        (!isSparse || effort >= 0.8) && run.made < FULL_VALUES && run.random.fraction() < chance,
      usualLength: position.depth < 2 && effort === 0 ? run.random.integer(1, 3) : 1,
      isHidden: (schema) => graph.isHidden(schema, direction),
    };
  }
}
