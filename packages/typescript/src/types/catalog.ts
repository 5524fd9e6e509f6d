import { reachableTypes, valuesOf, type Api, type NamedType } from '@gen/core';
import type { Names } from '../names.ts';

const LONGEST_INLINE_UNION = 3;

/** What holds for an API's named types in every file. */
export class Catalog {
  readonly names: Names;
  readonly #types: ReadonlyMap<string, NamedType>;
  readonly #api: Api;
  #usage: { inUploads: ReadonlySet<string>; inText: ReadonlySet<string> } | undefined;

  constructor(api: Api, names: Names) {
    this.names = names;
    this.#api = api;
    this.#types = new Map(api.types.map((named) => [named.id, named]));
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
