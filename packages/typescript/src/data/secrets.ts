import type { Schema } from '@gen/core';
import { idOf, onlyMarks } from '@gen/core/data';
import type { Places } from '@gen/runtime/places';
import { withUsers } from '../types/holders.ts';
import { joined, ofItems, ofKeys, type Refer } from './places.ts';

/** Finds what a server masks in its logs: all that any branch marks as `writeOnly` or as a password. */
export class SecretFinder {
  readonly #definitions: Readonly<Record<string, Schema>>;
  readonly #holders: ReadonlySet<string>;

  constructor(definitions: Readonly<Record<string, Schema>>) {
    this.#definitions = definitions;
    const all = Object.entries(definitions).map(([id, schema]) => [id, partsOf(schema)] as const);
    this.#holders = withUsers(
      all.filter(([, parts]) => parts.some(isSecret)).map(([id]) => id),
      () => all.map(([id, parts]) => [id, parts.flatMap(referencesOf)]),
    );
  }

  /** The member `secrets` of a body's data, where it has any. */
  data(schema: Schema, refer: Refer): { secrets?: Places } {
    const secrets = this.#secretsIn(schema, refer);
    return secrets ? { secrets } : {};
  }

  holdsSecret(schema: Schema): boolean {
    return this.#secretsIn(schema, () => true) !== undefined;
  }

  #secretsIn(schema: Schema | undefined, refer: Refer): Places | undefined {
    if (!schema) return undefined;
    if (isSecret(schema)) return true;
    const within = (inner: Schema | undefined): Places | undefined => this.#secretsIn(inner, refer);
    const { properties = {}, patternProperties = {}, prefixItems = [] } = schema;
    return joined([
      ...referencesOf(schema)
        .filter((id) => this.#holders.has(id))
        .map((id) =>
          refer(id, 'Secrets', (inner) => this.#secretsIn(this.#definitions[id], inner)),
        ),
      ...inPlace(schema).map(within),
      ofKeys(
        Object.entries(properties).map(([name, property]) => [name, within(property)]),
        within(schema.additionalProperties),
      ),
      // A pattern is taken to match every key, which spares a client the means to run it safely.
      ...[...Object.values(patternProperties), schema.unevaluatedProperties].map((rest) =>
        ofKeys([], within(rest)),
      ),
      ofItems(prefixItems.map(within), within(schema.items)),
      ...[schema.contains, schema.unevaluatedItems].map((item) => ofItems([], within(item))),
    ]);
  }
}

function isSecret({ writeOnly, format }: Schema): boolean {
  return writeOnly === true || format === 'password';
}

function referencesOf({ $ref, discriminator }: Schema): string[] {
  const references = [
    $ref,
    discriminator?.defaultMapping,
    ...Object.values(discriminator?.mapping ?? {}),
  ];
  return [...new Set(references)].filter((one) => one !== undefined).map(idOf);
}

/** A secret that a filter has left out keeps its name out of a client. */
function inPlace(schema: Schema): Schema[] {
  const { allOf = [], oneOf = [], anyOf = [], dependentSchemas = {} } = schema;
  const rules = Object.entries(dependentSchemas).flatMap(([name, rule]) =>
    onlyMarks(name, rule) ? [] : rule,
  );
  return [
    ...allOf,
    ...oneOf,
    ...anyOf,
    ...rules,
    schema.if,
    schema.then,
    schema.else,
    schema.not,
  ].filter((one) => one !== undefined);
}

/** A schema, and all that are written inside it. */
function partsOf(root: Schema): Schema[] {
  const parts: (Schema | undefined)[] = [root];
  for (const part of parts)
    if (part)
      parts.push(
        ...inPlace(part),
        ...Object.values({ ...part.properties }),
        ...Object.values({ ...part.patternProperties }),
        ...(part.prefixItems ?? []),
        part.additionalProperties,
        part.unevaluatedProperties,
        part.items,
        part.unevaluatedItems,
        part.contains,
      );
  return parts.filter((part) => part !== undefined);
}
