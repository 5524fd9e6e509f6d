import { getOwn, isFields, memoize } from '../data.ts';
import type { Direction, Discriminator, JsonType, Schema, Schemas } from './schema.ts';

export const ANY: Schema = {};
export const NEVER: Schema = { not: ANY };

/** An API's named schemas, and the ways from one schema to another. */
export class SchemaGraph {
  readonly #schemas: Schemas;

  constructor(schemas: Schemas) {
    this.#schemas = schemas;
  }

  named(name: string): Schema {
    const schema = getOwn(this.#schemas, name);
    if (!schema) throw new Error(`There is no schema called ${name}.`);
    return schema;
  }

  /** The schema, and all that its values must match as well, outermost first. */
  readonly conjuncts: (schema: Schema) => readonly Schema[] = memoize((schema: Schema) => {
    const found = new Set([schema]);
    for (const part of found) {
      if (part.$ref !== undefined) found.add(this.named(part.$ref));
      for (const member of part.allOf ?? []) found.add(member);
      const only = nonNullBranch(part);
      if (only) found.add(only);
    }
    return [...found];
  });

  /** Whether a property with this schema is left out when it travels in `direction`. */
  isHidden(schema: Schema, direction: Direction): boolean {
    return this.conjuncts(schema).some((part) =>
      direction === 'request' ? part.readOnly : part.writeOnly,
    );
  }

  defaultOf(schema: Schema): unknown {
    return this.conjuncts(schema).find((part) => part.default !== undefined)?.default;
  }

  /** The branch that a value's discriminating property selects. */
  select(
    { propertyName, mapping, defaultMapping }: Discriminator,
    value: unknown,
  ): Schema | undefined {
    if (!isFields(value)) return undefined;
    const tag = getOwn(value, propertyName);
    const isScalar = typeof tag === 'string' || typeof tag === 'number' || typeof tag === 'boolean';
    const name = (isScalar ? getOwn(mapping, String(tag)) : undefined) ?? defaultMapping;
    return name === undefined ? undefined : this.named(name);
  }
}

export function typesOf({ type }: Schema): readonly JsonType[] | undefined {
  return typeof type === 'string' ? [type] : type;
}

export function jsonTypeOf(value: unknown): JsonType {
  if (value === null) return 'null';
  if (Array.isArray(value)) return 'array';
  return Number.isInteger(value) || typeof value === 'bigint'
    ? 'integer'
    : (typeof value as JsonType);
}

/** For "this or null", the "this". */
export function nonNullBranch(schema: Schema): Schema | undefined {
  const branches = schema.discriminator ? undefined : (schema.oneOf ?? schema.anyOf);
  const others = branches?.filter((branch) => branch.type !== 'null');
  return others?.length === 1 ? others[0] : undefined;
}

const patternsOf = memoize((patterns: Schemas) =>
  Object.entries(patterns).map(([source, schema]) => ({
    pattern: new RegExp(source, 'u'),
    schema,
  })),
);

/** The schemas that `schema` itself gives the property `key`. */
export function propertySchemas(schema: Schema, key: string): Schema[] {
  const named = getOwn(schema.properties, key);
  const found = named ? [named] : [];
  for (const entry of schema.patternProperties ? patternsOf(schema.patternProperties) : []) {
    if (entry.pattern.test(key)) found.push(entry.schema);
  }
  const rest = schema.additionalProperties;
  return found.length > 0 || rest === undefined ? found : [rest || NEVER];
}

/** The schema that `schema` itself gives the item at `index`. */
export function itemSchema(schema: Schema, index: number): Schema | undefined {
  return schema.prefixItems?.[index] ?? (schema.items === false ? NEVER : schema.items);
}
