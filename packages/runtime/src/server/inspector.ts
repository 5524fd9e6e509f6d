import { Converter } from '../decode/converter.ts';
import { Malformed } from '../decode/text.ts';
import { explain } from '../schema/explain.ts';
import type { SchemaGraph } from '../schema/graph.ts';
import type { Schema } from '../schema/schema.ts';
import { Shaper } from '../schema/shaper.ts';
import { Validator } from '../schema/validator.ts';
import { invalidRequest, type Issue } from './errors.ts';
import type { Limits } from './limits.ts';

/** The tools that reading any request needs, made once for a server. */
export class Inspector {
  readonly limits: Limits;
  readonly validator: Validator;
  readonly converter: Converter;
  readonly withDefaults: Shaper;
  readonly withoutDefaults: Shaper;

  constructor(graph: SchemaGraph, limits: Limits) {
    this.limits = limits;
    this.validator = new Validator(graph, 'request');
    this.converter = new Converter(this.validator, limits);
    this.withDefaults = new Shaper(this.validator, { defaults: true });
    this.withoutDefaults = new Shaper(this.validator, { defaults: false });
  }

  /** Adds a value's faults to `issues`, up to the limit. */
  collect(
    issues: Issue[],
    location: Issue['in'],
    pointer: string,
    schema: Schema,
    value: unknown,
  ): Issue[] {
    for (const fault of explain(this.validator, schema, value, pointer)) {
      if (issues.length >= Math.max(1, this.limits.errors)) break;
      if (
        !issues.some(
          (issue) =>
            issue.in === location &&
            issue.pointer === fault.pointer &&
            issue.message === fault.message,
        )
      )
        issues.push({ in: location, ...fault });
    }
    return issues;
  }

  /** Makes a function that refuses an invalid body, and shapes a valid one for its handler. */
  bodyChecker(schema: Schema, defaults: boolean): (value: unknown, pointer?: string) => unknown {
    const check = this.validator.checkOf(schema);
    const shaper = defaults ? this.withDefaults : this.withoutDefaults;
    return (value, pointer = '') => {
      if (!check(value)) throw invalidRequest(this.collect([], 'body', pointer, schema, value));
      return shaper.shape(schema, value);
    };
  }
}

/** Turns malformed text in a body into a refusal, and leaves other errors as they are. */
export function asBodyError(error: unknown, pointer: string = ''): unknown {
  return error instanceof Malformed
    ? invalidRequest([{ in: 'body', pointer: pointer + error.pointer, message: error.message }])
    : error;
}
