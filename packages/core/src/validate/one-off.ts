import { getOwn } from '@gen/runtime/data';
import { rulesOf } from '@gen/runtime/schema/formats';
import { typesOf, type SchemaGraph } from '@gen/runtime/schema/graph';
import type { Direction, Schema } from '@gen/runtime/schema/schema';
import { Validator, type Check } from '@gen/runtime/schema/validator';
import type { Json } from '../ir/common.ts';
import { isFields, type Fields } from '../load/cursor.ts';
import { hasType } from '../schema/inspect.ts';

const PLAIN_KEYWORDS = new Set(
  '$ref type format enum properties additionalProperties required items minItems uniqueItems allOf anyOf oneOf examples default readOnly writeOnly'.split(
    ' ',
  ),
);

/** Whether a `OneOffValidator` knows all of a schema's own keywords. */
export function isPlain(schema: Schema): boolean {
  for (const keyword in schema) if (!PLAIN_KEYWORDS.has(keyword)) return false;
  return true;
}

/** Nothing, where the full check has to decide. */
type Verdict = boolean | undefined;

/**
 * A validator for schemas that each see one or two values, where preparing a check costs more than
 * making it. It walks through the commonest keywords itself, and leaves any others to the full check.
 */
export class OneOffValidator extends Validator {
  declare readonly checkOf: (schema: Schema) => Check;
  readonly #full: (schema: Schema) => Check;
  readonly #all: readonly Schema[];
  #hidden: ReadonlySet<string> | undefined;

  /** `all` has every schema with properties. */
  constructor(graph: SchemaGraph, direction: Direction, all: readonly Schema[]) {
    super(graph, direction, { compiles: false });
    this.#all = all;
    this.#full = this.checkOf;
    this.checkOf = (schema) => (value) => this.#judge(schema, value) ?? this.#full(schema)(value);
  }

  #judge(schema: Schema, value: unknown): Verdict {
    if (!isPlain(schema)) return this.#ask(schema, value);
    const { $ref, format, items, allOf, anyOf, oneOf } = schema;
    if (format === 'binary' || (schema.enum && value instanceof Object))
      return this.#ask(schema, value);
    const types = typesOf(schema);
    if (types && !hasType(value as Json, types)) return false;
    if (format && rulesOf(schema).some(({ check }) => !check(value))) return false;
    if (schema.enum && !schema.enum.includes(value)) return false;

    if (Array.isArray(value)) {
      if (value.length < (schema.minItems ?? 0)) return false;
      if (schema.uniqueItems && value.some((item) => item instanceof Object))
        return this.#ask(schema, value);
      if (schema.uniqueItems && new Set(value).size < value.length) return false;
    }

    let verdict = $ref === undefined || this.#judge(this.graph.named($ref), value);
    if (allOf) for (const part of allOf) verdict &&= this.#judge(part, value);
    if (anyOf) verdict &&= this.#judgeUnion(anyOf, value, Infinity);
    if (oneOf) verdict &&= this.#judgeUnion(oneOf, value, 1);
    if (items && Array.isArray(value))
      for (const item of value) verdict &&= this.#judge(items, item);
    return verdict && (!isFields(value) || this.#judgeFields(schema, value));
  }

  #judgeUnion(branches: readonly Schema[], value: unknown, most: number): Verdict {
    const verdicts = branches.map((branch) => this.#judge(branch, value));
    const matches = verdicts.filter(Boolean).length;
    return verdicts.includes(undefined) ? undefined : matches >= 1 && matches <= most;
  }

  #judgeFields({ properties, additionalProperties, required }: Schema, value: Fields): Verdict {
    const missing = required?.find((name) => !Object.hasOwn(value, name));
    if (missing !== undefined) return this.#mayBeHidden(missing) ? undefined : false;
    if (!properties && additionalProperties === undefined) return true;
    for (const key in value) {
      const ofKey = getOwn(properties, key) ?? additionalProperties;
      const verdict = ofKey === undefined || (ofKey && this.#judge(ofKey, value[key]));
      if (!verdict) return this.#mayBeHidden(key) ? undefined : verdict;
    }
    return true;
  }

  /** An object may fail only by a property that a schema around this one hides. */
  #ask(schema: Schema, value: unknown): Verdict {
    return this.#full(schema)(value) || (isFields(value) ? undefined : false);
  }

  /** Whether any schema leaves a property of this name out, in this direction. */
  #mayBeHidden(name: string): boolean {
    return (this.#hidden ??= this.#hiddenNames()).has(name);
  }

  #hiddenNames(): Set<string> {
    const names = new Set<string>();
    for (const { properties } of this.#all)
      for (const name in properties) {
        const one = properties[name] as Schema;
        const mayBeMarked =
          one.readOnly ?? one.writeOnly ?? one.$ref ?? one.allOf ?? one.oneOf ?? one.anyOf;
        if (mayBeMarked && this.graph.isHidden(one, this.direction)) names.add(name);
      }
    return names;
  }
}
