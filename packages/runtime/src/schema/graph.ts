import { getOwn, isFields, memoize } from '../data.ts';
import { patternOf } from '../pattern/pattern.ts';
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

  /** The schema that a bare `$ref` stands for. */
  resolve(written: Schema): Schema {
    let schema = written;
    while (schema.$ref !== undefined && Object.keys(schema).length === 1)
      schema = this.named(schema.$ref);
    return schema;
  }

  /** The schema, and its `$ref`s and `allOf`s at any depth. */
  flatten(schema: Schema): readonly Schema[] {
    if (schema.$ref === undefined && !schema.allOf) return [schema];
    const found = new Set([schema]);
    for (const part of found) {
      if (part.$ref !== undefined) found.add(this.named(part.$ref));
      for (const member of part.allOf ?? []) found.add(member);
    }
    return [...found];
  }

  /** The schemas that may have a say on the very value that `schema` describes. */
  inPlace(schema: Schema): Schema[] {
    const { $ref, allOf = [], oneOf = [], anyOf = [], dependentSchemas = {} } = schema;
    const { mapping = {}, defaultMapping } = schema.discriminator ?? {};
    const names = [$ref, defaultMapping, ...Object.values(mapping)];
    return [
      ...names.flatMap((name) => (name === undefined ? [] : this.named(name))),
      ...[allOf, oneOf, anyOf, Object.values(dependentSchemas)].flat(),
      ...[schema.if, schema.then, schema.else, schema.not].filter((one) => !!one),
    ];
  }

  /** Whether a property or an item with this schema is always left out when it travels in `direction`. */
  isHidden(schema: Schema, direction: Direction): boolean {
    if (schema.$ref === undefined && !(schema.allOf ?? schema.oneOf ?? schema.anyOf))
      return isMarked(schema, direction);
    return this.#isHidden[direction](schema);
  }

  /** Whether that is so for any of its values. */
  mayBeHidden(schema: Schema, direction: Direction): boolean {
    return this.withInPlace(schema).some((part) => isMarked(part, direction));
  }

  /** Whether the schema, or any branch of it, may leave out the property `name`. */
  mayHide(schema: Schema, name: string, direction: Direction): boolean {
    return this.withInPlace(schema).some((part) =>
      propertySchemas(part, name).some((property) => this.mayBeHidden(property, direction)),
    );
  }

  readonly #isHidden = {
    request: this.#hiddenTest('request'),
    response: this.#hiddenTest('response'),
  };

  #hiddenTest(direction: Direction): (schema: Schema) => boolean {
    const allHide = (branches: readonly Schema[] = []): boolean => {
      const real = branches.filter((branch) => branch.type !== 'null');
      return real.length > 0 && real.every((branch) => this.isHidden(branch, direction));
    };
    return memoize((schema: Schema) =>
      this.flatten(schema).some(
        (part) => isMarked(part, direction) || allHide(part.oneOf) || allHide(part.anyOf),
      ),
    );
  }

  /** The schema, and those that may have a say in its place, at any depth. */
  readonly withInPlace: (schema: Schema) => readonly Schema[] = memoize(
    (schema: Schema): readonly Schema[] => {
      const found = new Set([schema]);
      for (const part of found) for (const other of this.inPlace(part)) found.add(other);
      return [...found];
    },
  );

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

function isMarked({ readOnly, writeOnly }: Schema, direction: Direction): boolean {
  return (direction === 'request' ? readOnly : writeOnly) === true;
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

/** The schemas that `schema` itself gives the property `key`. */
export function propertySchemas(schema: Schema, key: string): Schema[] {
  const named = getOwn(schema.properties, key);
  const found = named ? [named] : [];
  // A pattern that gives up may have matched.
  for (const [source, child] of Object.entries(schema.patternProperties ?? {}))
    if (patternOf(source)(key) !== false) found.push(child);
  const rest = schema.additionalProperties;
  return found.length > 0 || rest === undefined ? found : [rest || NEVER];
}

/** The schema that `schema` itself gives the item at `index`. */
export function itemSchema(schema: Schema, index: number): Schema | undefined {
  return schema.prefixItems?.[index] ?? (schema.items === false ? NEVER : schema.items);
}
