import type { Api, DeclaredCode, NamedType, Type, TypeMappings } from '@gen/core';
import { TypeCatalog } from '@gen/core/data';
import type { Names } from '../names.ts';
import { holdsTest, type TypeTest } from './holders.ts';
import { importedTypes, type ModelSettings } from './imported.ts';

export type Int64Type = 'number' | 'bigint';

const LONGEST_INLINE_UNION = 3;

/** What holds for an API's named types in every file. */
export class Catalog extends TypeCatalog {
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
  /** The user's TypeScript, for a server that implements it. */
  readonly code: DeclaredCode | undefined;
  readonly #api: Api;
  #holdsInt64: TypeTest | undefined;
  #holdsDate: TypeTest | undefined;

  constructor(api: Api, names: Names, settings: ModelSettings, code?: DeclaredCode) {
    super(api);
    this.code = code;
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
      type.format === 'date-time' &&
      (this.code?.isNativeAt(type.place) ?? true)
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
}

function isInt64(type: Type, formats: readonly string[]): boolean {
  if (type.kind === 'enum') return type.largeMembers !== undefined;
  return type.kind === 'scalar' && formats.includes(type.format ?? '') && type.scalar !== 'string';
}
