import {
  reachableTypes,
  valuesOf,
  type Api,
  type NamedType,
  type ObjectType,
  type Type,
  type TypeMappings,
} from '@gen/core';
import type { Names } from '../names.ts';
import { holdsTest, type TypeTest } from './holders.ts';
import { importedTypes, type ModelSettings } from './imported.ts';

export type Int64Type = 'number' | 'bigint';

const LONGEST_INLINE_UNION = 3;

/** What holds for an API's named types in every file. */
export class Catalog {
  readonly names: Names;
  /** The type of an `int64`. */
  readonly int64: Int64Type;
  /** The type of a `uint64`, which is a `number` in a project without precise types. */
  readonly uint64: Int64Type;
  /** Whether types say more than those of a project without `preciseTypes`. */
  readonly isPrecise: boolean;
  /** The module that has the models, if it is not this project. */
  readonly library: string | undefined;
  /** The user's own types. */
  readonly imported: TypeMappings;
  /** What `models.ts` calls the user's type for a format. */
  readonly formats: ReadonlyMap<string, string>;
  /** Whether a `date-time` is a `Date`. A type of the user's for that format wins. */
  readonly hasDates: boolean;
  readonly #types: ReadonlyMap<string, NamedType>;
  readonly #api: Api;
  #holdsInt64: TypeTest | undefined;
  #holdsDate: TypeTest | undefined;
  #usage: { inUploads: ReadonlySet<string>; inText: ReadonlySet<string> } | undefined;

  constructor(api: Api, names: Names, settings: ModelSettings) {
    this.int64 = settings.int64;
    this.uint64 = settings.preciseTypes ? settings.int64 : 'number';
    this.isPrecise = settings.preciseTypes ?? false;
    this.library = settings.models;
    this.imported = importedTypes(api, settings);
    this.formats = new Map(
      [...this.imported.formats].map(([format, { name }]) => [
        format,
        names.exported.claim(name, `${name}Format`),
      ]),
    );
    this.hasDates = settings.dates === 'date' && !this.formats.has('date-time');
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
  objectsIn(written: Type, seen: Set<Type> = new Set()): ObjectType[] {
    const type = this.resolve(written);
    if (seen.size === seen.add(type).size) return [];
    if (type.kind === 'object') return [type];
    return type.kind === 'union' || type.kind === 'intersection'
      ? type.members.flatMap((member) => this.objectsIn(member, seen))
      : [];
  }

  /** Whether every value of a type but null is an object. */
  isObject(written: Type): boolean {
    const type = this.resolve(written);
    return type.kind === 'union' || type.kind === 'intersection'
      ? type.members.every((member) => this.isObject(member))
      : type.kind === 'object' || type.kind === 'map';
  }

  /** Whether a type lists values that are a `string`, a `number`, or both. */
  literalKindsIn(written: Type): string[] {
    const type = this.resolve(written);
    if (type.kind === 'union') return type.members.flatMap((member) => this.literalKindsIn(member));
    const values =
      type.kind === 'enum'
        ? type.members.map(({ value }) => value)
        : type.kind === 'scalar'
          ? (type.suggestions ?? [])
          : [];
    return ['string', 'number'].filter((kind) => values.some((value) => typeof value === kind));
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

  /** Whether there is an `int64` in a type, or a `uint64` of the same type, at any depth. */
  holdsInt64(type: Type): boolean {
    const formats = this.uint64 === this.int64 ? ['int64', 'uint64'] : ['int64'];
    return (this.#holdsInt64 ??= holdsTest(this.#api.types, (one) => isInt64(one, formats)))(type);
  }

  isDate(type: Type): boolean {
    return (
      this.hasDates &&
      type.kind === 'scalar' &&
      type.scalar === 'string' &&
      type.format === 'date-time'
    );
  }

  /** Whether there is a `Date` in a type, at any depth. A type of the user's is as the wire has it. */
  holdsDate(type: Type): boolean {
    if (!this.hasDates) return false;
    this.#holdsDate ??= holdsTest(
      this.#api.types.filter(({ id }) => !this.imported.types.has(id)),
      (one) => this.isDate(one),
    );
    return this.#holdsDate(type);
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

function isInt64(type: Type, formats: readonly string[]): boolean {
  if (type.kind === 'enum') return type.largeMembers !== undefined;
  return type.kind === 'scalar' && formats.includes(type.format ?? '') && type.scalar !== 'string';
}
