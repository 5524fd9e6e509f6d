import type { Content, Status, Type } from '@gen/core';
import type { Catalog } from '../types/catalog.ts';

/** A success with more required properties is no problem in disguise, and they would only fill the client. */
const MOST_KEYS_OF_A_SUCCESS = 8;
const MOST_ALTERNATIVES = 32;

/** The keys with which an RFC 9457 problem is a value of a response's JSON type: all those of any one list. Nothing, where it needs none. */
export function problemNeeds(
  content: Content,
  status: Status,
  catalog: Catalog,
): string[][] | undefined {
  if (content.kind !== 'json' || content.mediaType.startsWith('application/problem+json'))
    return undefined;
  const hundreds =
    status.kind === 'exact'
      ? Math.floor(status.code / 100)
      : status.kind === 'range' && status.hundreds;
  const lists = requiredKeys(content.type, catalog, new Map()).filter(
    (keys) => hundreds !== 2 || keys.length <= MOST_KEYS_OF_A_SUCCESS,
  );
  return lists.every((keys) => keys.length > 0) ? lists : undefined;
}

/** A list for each kind of object that the type allows. */
function requiredKeys(written: Type, catalog: Catalog, known: Map<Type, string[][]>): string[][] {
  const type = catalog.resolve(written);
  if (type.kind === 'any' || type.kind === 'map') return [[]];
  if (type.kind === 'object')
    return [
      type.properties.flatMap(({ name, required, access }) =>
        required && access !== 'writeOnly' ? name : [],
      ),
    ];
  if (type.kind !== 'union' && type.kind !== 'intersection') return [];
  if (!known.has(type)) {
    known.set(type, []);
    const members = type.members.map((member) => requiredKeys(member, catalog, known));
    known.set(
      type,
      type.kind === 'union' ? distinct(members.flat()) : members.reduce(combined, [[]]),
    );
  }
  return known.get(type) as string[][];
}

function combined(some: string[][], others: string[][]): string[][] {
  return distinct(some.flatMap((keys) => others.map((more) => [...new Set([...keys, ...more])])));
}

function distinct(lists: string[][]): string[][] {
  const byText = new Map(lists.map((keys) => [JSON.stringify(keys), keys]));
  return [...byText.values()].slice(0, MOST_ALTERNATIVES);
}
