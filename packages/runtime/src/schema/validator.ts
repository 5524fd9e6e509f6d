import { Check as interpret, Compile, type XSchema } from 'typebox/schema';
import { isFields, memoize, type Fields } from '../data.ts';
import { directSchemas } from './direct.ts';
import { rulesOf } from './formats.ts';
import { typesOf, type SchemaGraph } from './graph.ts';
import type { Direction, Schema, Schemas } from './schema.ts';

export type Check = (value: unknown) => boolean;

const ON_CHILDREN = [
  'additionalProperties',
  'unevaluatedProperties',
  'propertyNames',
  'items',
  'unevaluatedItems',
  'contains',
] as const;
const IN_PLACE = ['not', 'if', 'then', 'else'] as const;
const LONG_ENUM = 32;

/**
 * Checks values against schemas, for one direction. Each named schema is compiled by itself, when
 * a value first reaches it, so a large API starts at once and shares what it has compiled.
 */
export class Validator {
  readonly graph: SchemaGraph;
  readonly direction: Direction;
  readonly direct: (schema: Schema) => Schema;

  readonly #compiles: boolean;

  /** Without `compiles`, a check is slower but is made at once, which suits one that is used once. */
  constructor(graph: SchemaGraph, direction: Direction, { compiles = true } = {}) {
    this.#compiles = compiles;
    this.graph = graph;
    this.direction = direction;
    this.direct = directSchemas(graph, direction);
  }

  readonly checkOf: (schema: Schema) => Check = memoize((schema: Schema): Check => {
    if (schema.$ref !== undefined && Object.keys(schema).length === 1)
      return this.checkOf(this.graph.named(schema.$ref));
    const translated = this.#translate(schema, false) as XSchema;
    if (!this.#compiles) return (value) => interpret(translated, value);
    const compiled = Compile(translated);
    return (value) => compiled.Check(value);
  });

  /** `inline` is set under an `unevaluated…` keyword, which must see into references. */
  #translate(written: Schema, inline: boolean): Fields {
    const {
      $ref,
      discriminator,
      format,
      pattern: _pattern,
      default: _default,
      examples: _examples,
      ...schema
    } = this.direct(written);
    const result: Fields = schema;
    const checks = rulesOf(written).map(({ check }) => check);
    const seesInside =
      inline || schema.unevaluatedProperties !== undefined || schema.unevaluatedItems !== undefined;
    const child = (member: Schema): Fields => this.#translate(member, false);
    const inPlace = (member: Schema): Fields => this.#translate(member, seesInside);
    const all = schema.allOf?.map(inPlace) ?? [];

    if ($ref !== undefined) {
      if (seesInside) all.push(inPlace(this.graph.named($ref)));
      else checks.push(this.#checkLater(this.graph.named($ref)));
    }
    if (discriminator) {
      const isNullable = schema.oneOf?.some((branch) => branch.type === 'null') ?? false;
      const selects =
        (branch: Schema): Check =>
        (value) =>
          this.graph.select(discriminator, value) === branch;
      const branches = seesInside
        ? (schema.oneOf ?? []).flatMap(({ $ref }) =>
            $ref === undefined ? [] : this.graph.named($ref),
          )
        : [];
      for (const branch of branches)
        all.push({ if: refined({}, [selects(branch)]), then: inPlace(branch) });
      checks.push((value) => {
        const branch = this.graph.select(discriminator, value);
        return branch ? this.checkOf(branch)(value) : isNullable && value === null;
      });
      delete result['oneOf'];
    }
    // A server that keeps `int64` exact reads integers past 2^53 as `bigint`s.
    if (typesOf(schema)?.some((type) => type === 'integer' || type === 'number'))
      result['type'] = [schema.type, 'bigint'].flat();
    if (schema.multipleOf !== undefined && !Number.isInteger(schema.multipleOf)) {
      const step = Compile({ multipleOf: schema.multipleOf });
      checks.push((value) => step.Check(typeof value === 'bigint' ? Number(value) : value));
      delete result['multipleOf'];
    }
    if (format === 'binary') {
      const isNullable = typesOf(schema)?.includes('null') ?? true;
      checks.push(
        (value) =>
          typeof value === 'string' || value instanceof Blob || (isNullable && value === null),
      );
      delete result['type'];
    }
    if (
      schema.enum &&
      schema.enum.length > LONG_ENUM &&
      !schema.enum.some((value) => value instanceof Object)
    ) {
      const values = new Set(schema.enum);
      checks.push((value) => values.has(value));
      delete result['enum'];
    }

    for (const keyword of ON_CHILDREN)
      if (schema[keyword]) result[keyword] = child(schema[keyword]);
    for (const keyword of IN_PLACE) if (schema[keyword]) result[keyword] = inPlace(schema[keyword]);
    // When one of these fails, TypeBox loses track of what has been evaluated, unless it is in an `allOf`.
    for (const keyword of ['if', 'not', 'contains'])
      if (result[keyword]) result[keyword] = { allOf: [result[keyword]] };
    if (schema.oneOf) result['oneOf'] = schema.oneOf.map(inPlace);
    if (schema.anyOf) result['anyOf'] = schema.anyOf.map(inPlace);
    if (all.length > 0) result['allOf'] = all;
    if (schema.prefixItems) result['prefixItems'] = schema.prefixItems.map(child);
    if (schema.properties) result['properties'] = mapValues(schema.properties, child);
    if (schema.patternProperties)
      result['patternProperties'] = mapValues(schema.patternProperties, child);
    if (schema.dependentSchemas)
      result['dependentSchemas'] = mapValues(schema.dependentSchemas, inPlace);
    return refined(result, [...checks, ...guardInheritedKeys(result)]);
  }

  #checkLater(schema: Schema): Check {
    let check: Check | undefined;
    return (value) => (check ??= this.checkOf(schema))(value);
  }
}

function mapValues(schemas: Schemas, translate: (schema: Schema) => Fields): Fields {
  return Object.fromEntries(
    Object.entries(schemas).map(([key, schema]) => [key, translate(schema)]),
  );
}

function refined(schema: Fields, checks: readonly Check[]): Fields {
  return checks.length === 0
    ? schema
    : { ...schema, '~refine': checks.map((check) => ({ check, error: () => 'is not valid' })) };
}

/** TypeBox finds keys such as `toString` on every object, so they are looked for in other ways. */
function guardInheritedKeys(schema: Fields): Check[] {
  const isInherited = (key: string): boolean => key in Object.prototype;
  const { properties = {}, patternProperties, required = [] } = schema as Schema;
  const entries = Object.entries(properties);
  const moved = entries.filter(([key]) => isInherited(key));
  if (moved.length > 0) {
    schema['properties'] = Object.fromEntries(entries.filter(([key]) => !isInherited(key)));
    schema['patternProperties'] = {
      ...patternProperties,
      ...Object.fromEntries(moved.map(([key, value]) => [`^${key}$`, value])),
    };
  }
  if (!required.some(isInherited)) return [];
  schema['required'] = required.filter((key) => !isInherited(key));
  return required
    .filter(isInherited)
    .map((key) => (value) => !isFields(value) || Object.hasOwn(value, key));
}
