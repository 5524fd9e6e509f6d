import {
  childTypes,
  reachableTypes,
  referencesIn,
  valuesOf,
  type Api,
  type NamedType,
  type ObjectType,
  type Type,
  type TypeMappings,
} from '@gen/core';
import type { Names } from '../names.ts';
import { importedTypes, type ModelSettings } from './imported.ts';

export type Int64Type = 'number' | 'bigint';

const LONGEST_INLINE_UNION = 3;

/** What holds for an API's named types in every file. */
export class Catalog {
  readonly names: Names;
  /** The type of an `int64`. */
  readonly int64: Int64Type;
  /** The module that has the models, if it is not this project. */
  readonly library: string | undefined;
  /** The user's own types. */
  readonly imported: TypeMappings;
  /** What `models.ts` calls the user's type for a format. */
  readonly formats: ReadonlyMap<string, string>;
  readonly #types: ReadonlyMap<string, NamedType>;
  readonly #api: Api;
  #withInt64: ReadonlySet<string> | undefined;
  #usage: { inUploads: ReadonlySet<string>; inText: ReadonlySet<string> } | undefined;

  constructor(api: Api, names: Names, settings: ModelSettings) {
    this.int64 = settings.int64;
    this.library = settings.models;
    this.imported = importedTypes(api, settings);
    this.formats = new Map(
      [...this.imported.formats].map(([format, { name }]) => [
        format,
        names.exported.claim(name, `${name}Format`),
      ]),
    );
    this.names = names;
    this.#api = api;
    this.#types = new Map(api.types.map((named) => [named.id, named]));
  }

  get(id: string): NamedType {
    return this.#types.get(id) as NamedType;
  }

  /** What a type is, once references are followed. */
  resolve(type: Type): Exclude<Type, { kind: 'reference' }> {
    while (type.kind === 'reference') type = this.get(type.id).type;
    return type;
  }

  /** The objects that a type is, or is a union or an intersection of. */
  objectsIn(written: Type): ObjectType[] {
    const type = this.resolve(written);
    if (type.kind === 'object') return [type];
    return type.kind === 'union' || type.kind === 'intersection'
      ? type.members.flatMap((member) => this.objectsIn(member))
      : [];
  }

  /** Whether a security scheme is mutual TLS. */
  isCertificate(scheme: string): boolean {
    return this.#api.securitySchemes.some(
      ({ name, kind }) => name === scheme && kind === 'mutualTLS',
    );
  }

  has(id: string): boolean {
    return this.#types.has(id);
  }

  /** Whether a type is spelled out where it is used: `string | number` needs no name. */
  isInlined({ id, origin, recursive, type }: NamedType): boolean {
    if (origin === 'declared' || recursive || this.imported.types.has(id)) return false;
    if (type.kind === 'union')
      return !type.discriminator && type.members.length <= LONGEST_INLINE_UNION;
    return type.kind !== 'object' && type.kind !== 'enum' && type.kind !== 'intersection';
  }

  /** Whether there is an `int64` in a type, at any depth. */
  holdsInt64(type: Type): boolean {
    const holders = (this.#withInt64 ??= int64Holders(this.#api));
    return hasOwnInt64(type) || referencesIn(type).some((id) => holders.has(id));
  }

  /** Only multipart can carry a file. Anywhere else, a binary value arrives as a string. */
  carriers(id: string): { file: boolean; text: boolean } {
    this.#usage ??= {
      inUploads: typesInValues(this.#api, true),
      inText: typesInValues(this.#api, false),
    };
    const text = this.#usage.inText.has(id);
    return { file: this.#usage.inUploads.has(id) || !text, text };
  }
}

function typesInValues(api: Api, inUploads: boolean): Set<string> {
  const values = [...api.operations, ...api.webhooks].flatMap((operation) =>
    Object.values(valuesOf(operation)).flat(),
  );
  const chosen = values.filter(
    (value) => ('kind' in value && value.kind === 'multipart') === inUploads,
  );
  return reachableTypes(
    api,
    chosen.map(({ type }) => type),
  );
}

function hasOwnInt64(type: Type): boolean {
  return type.kind === 'scalar'
    ? type.format === 'int64' && type.scalar !== 'string'
    : childTypes(type).some(hasOwnInt64);
}

function int64Holders({ types }: Api): Set<string> {
  const holders = new Set(types.filter(({ type }) => hasOwnInt64(type)).map(({ id }) => id));
  if (holders.size === 0) return holders;
  const users = new Map(types.map(({ id }) => [id, [] as string[]]));
  for (const { id, type } of types)
    for (const used of referencesIn(type)) users.get(used)?.push(id);
  for (const id of holders) for (const user of users.get(id) ?? []) holders.add(user);
  return holders;
}
