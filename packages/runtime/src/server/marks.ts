import { memoize } from '../data.ts';
import type { Contents, Parameter, SecurityScheme } from '../operation.ts';
import { itemSchema, propertySchemas, type SchemaGraph } from '../schema/graph.ts';
import type { Schema } from '../schema/schema.ts';

/** Every schema that may apply to one value, in any branch. */
export type Place = readonly Schema[];

export const CREDENTIAL_HEADERS: readonly string[] = ['authorization', 'proxy-authorization'];

/** What a description marks as secret. No branch is ruled out, so an invalid value is covered too. */
export class Marks {
  readonly #schemes: readonly SecurityScheme[];
  readonly #graph: SchemaGraph;

  constructor(schemes: Readonly<Record<string, SecurityScheme>>, graph: SchemaGraph) {
    this.#schemes = Object.values(schemes);
    this.#graph = graph;
  }

  /** The names under which a credential may travel, as the description spells them. */
  credentialNames(location: Parameter['in']): string[] {
    const keys = this.#schemes.flatMap((scheme) =>
      scheme.type === 'apiKey' && scheme.in === location ? [scheme.name] : [],
    );
    if (location === 'header') return [...keys, ...CREDENTIAL_HEADERS];
    return location === 'query' ? [...keys, 'access_token'] : keys;
  }

  isCredential({ name, in: location }: Parameter): boolean {
    const lower = name.toLowerCase();
    return (
      location === 'cookie' ||
      (location === 'header' && lower === 'cookie') ||
      this.credentialNames(location).some((one) => one.toLowerCase() === lower)
    );
  }

  /** Whether a value of the schema may be secret, or have a secret at any depth. */
  readonly holdsSecret: (schema: Schema) => boolean = memoize((schema: Schema) => {
    const found = new Set([schema]);
    for (const part of found)
      for (const next of [...this.#graph.inPlace(part), ...within(part)]) found.add(next);
    return isSecret([...found]);
  });

  placeOf(schemas: readonly Schema[]): Place {
    return schemas.length === 1
      ? this.#placeOf(schemas[0] as Schema)
      : [...new Set(schemas.flatMap(this.#placeOf))];
  }

  /** Of a body in any of its media types. A streamed form is handed over inside an object. */
  placeOfBody(contents: Contents | undefined): Place {
    return this.placeOf(
      Object.values(contents ?? {}).flatMap(({ as, schema }) =>
        schema && as === 'streamedMultipart'
          ? [schema, { properties: { fields: schema } }]
          : (schema ?? []),
      ),
    );
  }

  /** A form's `password[]` is a key of its own, and as secret as `password`. */
  property(place: Place, key: string): Place {
    const keys = key.includes('[') ? [key, key.slice(0, key.indexOf('['))] : [key];
    return this.placeOf(
      place.flatMap((part) =>
        keys.flatMap((one) => propertySchemas(part, one)).concat(part.unevaluatedProperties || []),
      ),
    );
  }

  /** Gives the place of each item. All past the longest tuple share one. */
  items(place: Place): (index: number) => Place {
    const longest = place.reduce((most, part) => Math.max(most, part.prefixItems?.length ?? 0), 0);
    const at = (index: number): Place =>
      this.placeOf(
        place.flatMap((part) =>
          present([itemSchema(part, index), part.contains, part.unevaluatedItems]),
        ),
      );
    const rest = at(longest);
    return (index) => (index < longest ? at(index) : rest);
  }

  readonly #placeOf = (schema: Schema): Place => this.#graph.withInPlace(schema);
}

export function isSecret(place: Place): boolean {
  return place.some(({ writeOnly, format }) => writeOnly === true || format === 'password');
}

function within(schema: Schema): Schema[] {
  return [
    ...Object.values(schema.properties ?? {}),
    ...Object.values(schema.patternProperties ?? {}),
    ...(schema.prefixItems ?? []),
    ...present([schema.additionalProperties, schema.unevaluatedProperties]),
    ...present([schema.items, schema.unevaluatedItems, schema.contains]),
  ];
}

function present<Value>(values: readonly (Value | false | undefined)[]): Value[] {
  return values.filter((value): value is Value => value !== undefined && value !== false);
}
