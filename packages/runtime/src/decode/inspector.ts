import type { DateReviver } from '../dates/revive.ts';
import { EXACT_INTEGER } from '../formats/formats.ts';
import { invalidRequest } from '../http/errors.ts';
import type { Limits } from '../http/limits.ts';
import type { Issue } from '../http/problem.ts';
import type { Int64 } from '../int64/int64.ts';
import type { Places } from '../places.ts';
import { TooCostly } from '../schema/conceal.ts';
import { explain } from '../schema/explain.ts';
import type { Schema } from '../schema/schema.ts';
import { Shaper } from '../schema/shaper.ts';
import type { Validator } from '../schema/validator.ts';
import { Converter } from './converter.ts';
import { Malformed } from './text.ts';

const TOO_COSTLY = 'takes too long to match against its schema';

/** The tools that reading any request needs, made once for a server. */
export class Inspector {
  readonly limits: Limits;
  readonly validator: Validator;
  readonly converter: Converter;
  readonly reviveDates: DateReviver;
  readonly #withDefaults: Shaper;
  readonly #withoutDefaults: Shaper;
  readonly #int64: Int64 | undefined;

  constructor(
    validator: Validator,
    limits: Limits,
    int64: Int64 | undefined,
    reviveDates: DateReviver = (_places, value) => value,
  ) {
    this.reviveDates = reviveDates;
    this.limits = limits;
    this.validator = validator;
    this.converter = new Converter(validator, limits, int64);
    this.#withDefaults = new Shaper(validator, { defaults: true });
    this.#withoutDefaults = new Shaper(validator, { defaults: false });
    this.#int64 = int64;
  }

  /** Whether `shape` may change a number too. */
  get widens(): boolean {
    return this.#int64 !== undefined;
  }

  /** A valid value as its handler gets it. */
  shape(
    schema: Schema,
    value: unknown,
    { in: location, pointer }: Omit<Issue, 'message'>,
    defaults: boolean,
  ): unknown {
    let shaped: unknown;
    try {
      shaped = (defaults ? this.#withDefaults : this.#withoutDefaults).shape(schema, value);
    } catch (error) {
      if (!(error instanceof TooCostly)) throw error;
      throw invalidRequest([{ in: location, pointer, message: TOO_COSTLY }]);
    }
    if (!this.#int64) return shaped;
    const onRounding = (at: string): never => {
      throw invalidRequest([{ in: location, pointer: at, message: EXACT_INTEGER.message }]);
    };
    return this.#int64.widen(
      [schema],
      shaped,
      { graph: this.validator.graph, fits: this.validator.inquiry(), onRounding },
      pointer,
    );
  }

  /** Adds an invalid value's faults to `issues`, up to the limit. */
  collect(
    issues: Issue[],
    location: Issue['in'],
    pointer: string,
    schema: Schema,
    value: unknown,
  ): Issue[] {
    const [before, most] = [issues.length, Math.max(1, this.limits.errors)];
    if (before >= most) return issues;
    for (const fault of explain(this.validator, schema, value, pointer))
      if (issues.push({ in: location, ...fault }) >= most) break;
    // A pattern that gave up may get through at the second try, with what it has learnt.
    if (issues.length === before) issues.push({ in: location, pointer, message: TOO_COSTLY });
    return issues;
  }

  /** Makes a function that refuses an invalid body, and shapes a valid one for its handler. */
  bodyChecker(
    schema: Schema,
    defaults: boolean,
    dates?: Places,
  ): (value: unknown, pointer?: string) => unknown {
    const check = this.validator.checkOf(schema);
    return (value, pointer = '') => {
      if (!check(value)) throw invalidRequest(this.collect([], 'body', pointer, schema, value));
      return this.reviveDates(dates, this.shape(schema, value, { in: 'body', pointer }, defaults));
    };
  }
}

/** Turns malformed text in a body into a refusal, and leaves other errors as they are. */
export function asBodyError(error: unknown, pointer: string = ''): unknown {
  return error instanceof Malformed
    ? invalidRequest([{ in: 'body', pointer: pointer + error.pointer, message: error.message }])
    : error;
}
