import { isFields, memoize, type Fields } from '../data.ts';
import { GROUPS, type Contents, type Operation, type Parameter } from '../operation.ts';
import { itemSchema, propertySchemas, SchemaGraph } from '../schema/graph.ts';
import type { Schema } from '../schema/schema.ts';
import type { ApiDefinition } from '../server/server.ts';

export const MASKED = '[masked]';

const CREDENTIAL_HEADERS = /^((proxy-)?authorization|cookie)$/i;
const DEEPEST = 32;

/** Copies values for a log, without what the description marks as secret in any branch of their schemas. */
export class Masker {
  /** What has been masked, so that an error's text can be cleared of it too. */
  secrets: string[] = [];
  readonly #api: ApiDefinition;
  readonly #graph: SchemaGraph;

  constructor(api: ApiDefinition) {
    this.#api = api;
    this.#graph = new SchemaGraph(api.schemas);
  }

  isSecret({ name, in: location, schema }: Parameter): boolean {
    const isKey = Object.values(this.#api.securitySchemes ?? {}).some(
      (scheme) =>
        scheme.type === 'apiKey' &&
        scheme.in === location &&
        scheme.name.toLowerCase() === name.toLowerCase(),
    );
    return (
      isKey ||
      location === 'cookie' ||
      (location === 'header' && CREDENTIAL_HEADERS.test(name)) ||
      hasSecret(this.#partsOf(schema))
    );
  }

  /** The parameters that a handler has received. Those that the description does not have are never among them. */
  parameters(operation: Operation, received: Fields): Fields {
    const result: Record<string, Fields> = {};
    for (const { parameter, isSecret } of this.#planOf(operation)) {
      const { name, in: location, schema } = parameter;
      const group = location === 'querystring' ? 'query' : GROUPS[location];
      const value =
        location === 'querystring'
          ? received[location]
          : (received[group] as Fields | undefined)?.[name];
      if (value !== undefined)
        result[group] = {
          ...result[group],
          [name]: isSecret ? this.#hide(value) : this.#copy([schema], value, 0),
        };
    }
    return result;
  }

  body(contents: Contents | undefined, value: unknown): unknown {
    const schemas = Object.values(contents ?? {}).flatMap(({ schema }) => schema ?? []);
    // Nothing says which parts of an undescribed body are secret.
    return value === undefined
      ? value
      : schemas.length === 0
        ? '[undescribed]'
        : this.#copy(schemas, value, 0);
  }

  readonly #planOf = memoize(({ parameters = [] }: Operation) =>
    parameters.map((parameter) => ({ parameter, isSecret: this.isSecret(parameter) })),
  );

  readonly #partsOf = memoize((schema: Schema): Schema[] => {
    const parts = new Set([schema]);
    for (const {
      $ref,
      allOf = [],
      oneOf = [],
      anyOf = [],
      dependentSchemas = {},
      ...part
    } of parts) {
      const named = $ref === undefined ? undefined : this.#graph.named($ref);
      for (const next of [
        named,
        part.then,
        part.else,
        ...allOf,
        ...oneOf,
        ...anyOf,
        ...Object.values(dependentSchemas),
      ])
        if (next) parts.add(next);
    }
    return [...parts];
  });

  #copy(schemas: readonly Schema[], value: unknown, depth: number): unknown {
    const parts =
      schemas.length === 1
        ? this.#partsOf(schemas[0] as Schema)
        : [...new Set(schemas.flatMap(this.#partsOf))];
    if (hasSecret(parts)) return this.#hide(value);
    if (typeof value !== 'object' || value === null) return value;
    if (
      value instanceof Blob ||
      value instanceof Uint8Array ||
      Symbol.asyncIterator in value ||
      value instanceof ReadableStream
    )
      return '[bytes]';
    if (depth > DEEPEST) return '[deep]';
    if (Array.isArray(value))
      return value.map((item, index) =>
        this.#copy(
          parts.flatMap((part) => itemSchema(part, index) ?? []),
          item,
          depth + 1,
        ),
      );
    const { toJSON } = value as { toJSON?: unknown };
    if (typeof toJSON === 'function') return this.#copy(schemas, toJSON.call(value), depth + 1);
    const schemasOf = (key: string): Schema[] =>
      parts.flatMap((part) => [
        ...propertySchemas(part, key),
        ...(part.unevaluatedProperties ? [part.unevaluatedProperties] : []),
      ]);
    return Object.fromEntries(
      Object.entries(value).map(([key, child]) => [
        key,
        this.#copy(schemasOf(key), child, depth + 1),
      ]),
    );
  }

  #hide(value: unknown): string {
    for (const one of isFields(value) ? Object.values(value) : [value].flat())
      if (typeof one === 'string') this.secrets.push(one);
    return MASKED;
  }
}

function hasSecret(parts: readonly Schema[]): boolean {
  return parts.some(({ writeOnly, format }) => writeOnly === true || format === 'password');
}
