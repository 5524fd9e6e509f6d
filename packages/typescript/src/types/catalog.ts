import { reachableTypes, valuesOf, type Api, type NamedType, type Type } from '@gen/core';
import type { Names } from '../names.ts';

const LONGEST_INLINE_UNION = 3;

/** What holds for an API's named types in every file. */
export class Catalog {
  readonly names: Names;
  readonly #types: ReadonlyMap<string, NamedType>;
  readonly #inUploads: ReadonlySet<string>;
  readonly #inText: ReadonlySet<string>;

  constructor(api: Api, names: Names) {
    this.names = names;
    this.#types = new Map(api.types.map((named) => [named.id, named]));
    const values = [...api.operations, ...api.webhooks].flatMap((operation) =>
      Object.values(valuesOf(operation)).flat(),
    );
    const typesOf = (isUpload: boolean): Type[] =>
      values
        .filter((value) => ('kind' in value && value.kind === 'multipart') === isUpload)
        .map(({ type }) => type);
    this.#inUploads = reachableTypes(api, typesOf(true));
    this.#inText = reachableTypes(api, typesOf(false));
  }

  get(id: string): NamedType {
    return this.#types.get(id) as NamedType;
  }

  has(id: string): boolean {
    return this.#types.has(id);
  }

  /** Whether a type is spelled out where it is used: `string | number` needs no name. */
  isInlined({ origin, recursive, type }: NamedType): boolean {
    if (origin === 'declared' || recursive) return false;
    if (type.kind === 'union')
      return !type.discriminator && type.members.length <= LONGEST_INLINE_UNION;
    return type.kind !== 'object' && type.kind !== 'enum' && type.kind !== 'intersection';
  }

  /** Only multipart can carry a file. Anywhere else, a binary value arrives as a string. */
  carriers(id: string): { file: boolean; text: boolean } {
    const text = this.#inText.has(id);
    return { file: this.#inUploads.has(id) || !text, text };
  }
}
