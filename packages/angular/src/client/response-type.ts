import type { Content, Operation, Type } from '@gen/core';
import type { ClientModel } from '@gen/typescript';

/**
 * How `HttpClient` must read an operation's responses, or nothing where it may parse them. It gives
 * `null` for an empty body and a string for one that is no JSON, so those must be no valid values.
 */
export function responseType(
  { responses }: Operation,
  { catalog }: ClientModel,
): 'text' | 'blob' | undefined {
  const isStructure = (written: Type): boolean => {
    const type = catalog.resolve(written);
    if (written.nullable) return false;
    return type.kind === 'union'
      ? type.members.every(isStructure)
      : ['object', 'map', 'array', 'tuple', 'intersection'].includes(type.kind);
  };
  const isParsed = ({ kind, type }: Content): boolean =>
    kind === 'json' &&
    isStructure(type) &&
    (catalog.int64 === 'number' || !catalog.holdsInt64(type));

  const contents = responses.flatMap(({ content }) => content);
  if (contents.some(({ kind }) => kind === 'binary' || kind === 'multipart')) return 'blob';
  return contents.every(isParsed) ? undefined : 'text';
}
