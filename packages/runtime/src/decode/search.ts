import type { Schema } from '../schema/schema.ts';
import type { Converter } from './converter.ts';
import { Malformed } from './text.ts';

/** Text that can be read in the light of several schemas. */
export interface Source {
  /** The same for each view of the same text. */
  readonly identity: unknown;
  /** The work of one reading, less that of the sources inside it. */
  readonly size: number;
  /** For an object: what was sent under a key. That is `true` for anything but one plain text. */
  readonly peek?: (key: string) => string | true | undefined;
  read(schema: Schema): unknown;
}

type Outcome = { readonly value: unknown } | { readonly error: Malformed };

/** The search may cost this many readings of the whole, and a fixed amount that serves small values. */
const MOST_READINGS = 32;
const ALLOWANCE = 20_000;

/**
 * Finds the reading of one value by the branches of its unions. No text is read twice by one schema,
 * and the unions of a schema are decided one after another, so their branches add up and don't multiply.
 */
export class BranchSearch {
  readonly #converter: Converter;
  readonly #fits: (schema: Schema, value: unknown) => boolean;
  readonly #outcomes = new Map<unknown, Map<Schema, Outcome>>();
  #budget = ALLOWANCE;

  constructor(converter: Converter, fits: (schema: Schema, value: unknown) => boolean) {
    this.#converter = converter;
    this.#fits = fits;
  }

  /** Where no branch gives a valid value, the reading by all that are plausible is left for the validator to refuse. */
  read(source: Source, schema: Schema): unknown {
    const narrowed = this.#narrowed(source, schema);
    const open = this.#converter.branches.unionsOf(narrowed);
    const found =
      open.length > 0 ? this.#decide(source, schema, narrowed, open, [schema]) : undefined;
    const outcome = this.#outcomeOf(source, found ?? narrowed);
    if ('error' in outcome) throw outcome.error;
    return outcome.value;
  }

  /** The schema with each union decided that leaves only one plausible branch. */
  #narrowed(source: Source, whole: Schema): Schema {
    const { branches } = this.#converter;
    const seen = new Set<Schema>();
    for (let schema = whole; ;) {
      const union = branches.unionsOf(schema).find((one) => !seen.has(one));
      if (!union) return schema;
      seen.add(union);
      const [only, other] = this.#plausible(source, union);
      if (only && !other) schema = branches.narrow(schema, union, only);
    }
  }

  /** The branch that a discriminator selects, or else those whose constants and required keys were sent. */
  #plausible({ peek }: Source, union: Schema): readonly Schema[] {
    const { graph, branches } = this.#converter;
    const { discriminator } = union;
    const tag = discriminator && peek?.(discriminator.propertyName);
    const selected =
      discriminator && peek && graph.select(discriminator, { [discriminator.propertyName]: tag });
    if (selected) return [selected];
    const all = branches.branchesOf(union);
    return peek ? all.filter((branch) => this.#mayBe(branch, peek)) : all;
  }

  #mayBe(branch: Schema, peek: NonNullable<Source['peek']>): boolean {
    const converter = this.#converter;
    const { kinds, properties } = converter.outlineOf(branch);
    if (kinds && !kinds.has('object') && !kinds.has('array')) return false;
    for (const [key, property] of properties) {
      const { kinds: own, isListed } = converter.outlineOf(property);
      // A list or an object may have been spelled out under other keys.
      if (!own || own.has('object') || own.has('array')) continue;
      const sent = peek(key);
      const isWrong =
        sent === undefined
          ? converter.demands(branch, key)
          : isListed &&
            sent !== true &&
            sent !== '' &&
            !this.#fits(property, converter.leaf(sent, property));
      if (isWrong && !converter.hides(branch, key)) return false;
    }
    return true;
  }

  /**
   * Narrows `start` at `unions` until its reading fits all `goals`, or the `whole` schema.
   * The reading by all branches at once comes first, since an `anyOf` may need the types of several.
   */
  #decide(
    source: Source,
    whole: Schema,
    start: Schema,
    unions: readonly Schema[],
    goals: readonly Schema[],
  ): Schema | undefined {
    const { branches } = this.#converter;
    const isDone = (schema: Schema): boolean => {
      const outcome = this.#outcomeOf(source, schema);
      const meets = (goal: Schema): boolean =>
        'value' in outcome && this.#fits(goal, outcome.value);
      return meets(whole) || goals.every(meets);
    };

    let schema = start;
    for (const union of unions) {
      if (isDone(schema)) return schema;
      // What lies around the unions can be met only once the last is decided.
      const around = union === unions.at(-1) ? [union, ...goals] : [union];
      for (const branch of this.#plausible(source, union)) {
        if (--this.#budget < 0) return undefined;
        const narrowed = branches.narrow(schema, union, branch);
        const found = this.#decide(source, whole, narrowed, branches.unionsOf(branch), [
          branch,
          ...around,
        ]);
        if (!found) continue;
        schema = found;
        break;
      }
    }
    return isDone(schema) ? schema : undefined;
  }

  #outcomeOf(source: Source, schema: Schema): Outcome {
    let outcomes = this.#outcomes.get(source.identity);
    if (!outcomes) {
      this.#outcomes.set(source.identity, (outcomes = new Map<Schema, Outcome>()));
      this.#budget += MOST_READINGS * source.size;
    }
    let outcome = outcomes.get(schema);
    if (outcome) return outcome;
    this.#budget -= source.size;
    try {
      outcome = { value: source.read(schema) };
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      outcome = { error };
    }
    outcomes.set(schema, outcome);
    return outcome;
  }
}

/** The work of reading these values: one step for each, and more for a long text. */
export function sizeOf(values: Iterable<unknown>): number {
  let size = 1;
  for (const value of values)
    size +=
      typeof value === 'string'
        ? 1 + (value.length >> 4)
        : Array.isArray(value)
          ? sizeOf(value)
          : 1;
  return size;
}

/** What `Source.peek` gives for the values of a key. */
export function peekAt(values: unknown): string | true | undefined {
  if (values === undefined) return undefined;
  return Array.isArray(values) && values.length === 1 && typeof values[0] === 'string'
    ? values[0]
    : true;
}
