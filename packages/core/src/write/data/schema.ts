import type { Json } from '../../base/ir/common.ts';
import type { Schema } from '../../base/ir/schema.ts';
import { setOwn } from '@gen/runtime/data';
import type { Schema as RuntimeSchema } from '@gen/runtime/schema/schema';
import { exactKeywords, takesBigints } from './exact.ts';

const MAY_BE_FALSE = new Set([
  'additionalProperties',
  'unevaluatedProperties',
  'items',
  'unevaluatedItems',
]);
const SINGLE = new Set([...MAY_BE_FALSE, 'propertyNames', 'contains', 'not', 'if', 'then', 'else']);
const LISTS = new Set(['allOf', 'oneOf', 'anyOf', 'prefixItems']);
const MAPS = new Set(['properties', 'patternProperties', 'dependentSchemas']);
const UNUSED = new Set(['contentMediaType', 'contentEncoding', 'contentSchema', 'exact']);
const LONGEST_EXAMPLE = 1000;

/** Turns the IR's schemas into the runtime's, and keeps track of the named ones that they need. */
export class SchemaCollector {
  readonly #definitions: Readonly<Record<string, Schema>>;
  readonly #needed = new Set<string>();

  readonly #examples: 'none' | 'first' | 'all';
  readonly #strips: boolean;
  readonly #narrowsUint64: boolean;
  readonly #hasBigints: boolean | 'everywhere';

  constructor(
    definitions: Readonly<Record<string, Schema>>,
    {
      examples = 'first',
      strips = true,
      narrowsUint64 = false,
      hasBigints = false,
    }: {
      examples?: 'none' | 'first' | 'all';
      /** Whether the schemas serve to strip and mask values, and so must name the secrets that a filter left out. */
      strips?: boolean;
      /** Whether a `uint64` stays a `number` where an `int64` is a `bigint`. The runtime then sees a plain integer. */
      narrowsUint64?: boolean;
      /** Whether an `int64` is a `bigint`, or even every integer is exact. */
      hasBigints?: boolean | 'everywhere';
    } = {},
  ) {
    this.#strips = strips;
    this.#narrowsUint64 = narrowsUint64;
    this.#hasBigints = hasBigints;
    this.#examples = examples;
    this.#definitions = definitions;
  }

  convert(schema: Schema): RuntimeSchema {
    const result: Record<string, unknown> = {};
    for (const keyword in schema) {
      const value = schema[keyword as keyof Schema];
      if (keyword === 'type' || keyword === 'format') result[keyword] = value;
      else if (!UNUSED.has(keyword)) result[keyword] = this.#convertKeyword(keyword, value);
    }
    if (schema.exact) {
      const isBigint =
        this.#hasBigints === 'everywhere' ||
        (this.#hasBigints && takesBigints(schema, this.#definitions, this.#narrowsUint64));
      for (const [keyword, value] of exactKeywords(schema, isBigint))
        result[keyword] = this.#convertKeyword(keyword, value);
    }
    if (this.#narrowsUint64 && schema.format === 'uint64' && !isText(schema)) {
      delete result['format'];
      if ((schema.minimum ?? 0) <= 0) result['minimum'] = 0;
    }
    const example = schema.examples?.[0];
    const isKept =
      this.#examples === 'all' ||
      (this.#examples === 'first' && example !== undefined && isWorthShowing(example));
    if (example !== undefined && !isKept) delete result['examples'];
    return result;
  }

  /** The names that the converted schemas refer to. */
  get needed(): string[] {
    return [...this.#needed];
  }

  /** The named schemas that the converted ones lead to, in the description's order. */
  finish(): Record<string, RuntimeSchema> {
    const converted = new Map<string, RuntimeSchema>();
    for (const id of this.#needed) converted.set(id, this.convert(this.#definitions[id] as Schema));
    return Object.fromEntries(
      Object.keys(this.#definitions)
        .filter((id) => converted.has(id))
        .map((id) => [id, converted.get(id) as RuntimeSchema]),
    );
  }

  #convertKeyword(keyword: string, value: unknown): unknown {
    if (keyword === '$ref') return this.#need(value as string);
    if (keyword === 'examples')
      return this.#examples === 'all' ? value : (value as Json[]).slice(0, 1);
    if (SINGLE.has(keyword))
      return MAY_BE_FALSE.has(keyword) && isFalse(value as Schema)
        ? false
        : this.convert(value as Schema);
    if (LISTS.has(keyword)) return (value as Schema[]).map((member) => this.convert(member));
    if (keyword === 'dependentSchemas' && !this.#strips)
      value = Object.fromEntries(
        Object.entries(value as Record<string, Schema>).filter(
          ([name, rule]) => !onlyMarks(name, rule),
        ),
      );
    if (MAPS.has(keyword))
      return mapValues(value as Record<string, Schema>, (member) => this.convert(member));
    if (keyword !== 'discriminator') return value;
    const { propertyName, mapping, defaultMapping } = value as NonNullable<Schema['discriminator']>;
    return {
      propertyName,
      mapping: mapValues(mapping, (reference) => this.#need(reference)),
      ...(defaultMapping !== undefined && { defaultMapping: this.#need(defaultMapping) }),
    };
  }

  #need(reference: string): string {
    const id = idOf(reference);
    this.#needed.add(id);
    return id;
  }
}

/** The key among the API's schemas that a `$ref` names. */
export function idOf(reference: string): string {
  return reference.slice('#/$defs/'.length);
}

function mapValues<From, To>(
  record: Readonly<Record<string, From>>,
  map: (value: From) => To,
): Record<string, To> {
  const result: Record<string, To> = {};
  for (const key of Object.keys(record)) setOwn(result, key, map(record[key] as From));
  return result;
}

/** Whether a rule says no more than that the property `name` does not travel, or is a password. */
export function onlyMarks(name: string, { properties = {}, ...others }: Schema): boolean {
  const { [name]: property, ...siblings } = properties;
  const { readOnly, writeOnly, format, not: _not, ...checks } = property ?? {};
  return (
    (readOnly === true || writeOnly === true || format === 'password') &&
    Object.keys({ ...others, ...siblings, ...checks }).length === 0
  );
}

function isText({ type }: Schema): boolean {
  return [type].flat().every((one) => one === 'string' || one === 'null');
}

function isFalse({ not }: Schema): boolean {
  return not !== undefined && Object.keys(not).length === 0;
}

/** Examples are there for the mock, which can do without a huge one. */
export function isWorthShowing(example: Json): boolean {
  return (
    example !== null &&
    (typeof example === 'string' ? example : JSON.stringify(example)).length <= LONGEST_EXAMPLE
  );
}
