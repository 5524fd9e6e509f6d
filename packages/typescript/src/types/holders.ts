import { childTypes, referencesIn, type NamedType, type Type } from '@gen/core';

export type TypeTest = (type: Type) => boolean;

/** Makes a test for whether a type has one that `isWanted` in it, at any depth. It looks only into `types`. */
export function holdsTest(types: readonly NamedType[], isWanted: TypeTest): TypeTest {
  const hasOwn: TypeTest = (type) => isWanted(type) || childTypes(type).some(hasOwn);
  const holders = withUsers(
    types.filter(({ type }) => hasOwn(type)).map(({ id }) => id),
    () => types.map(({ id, type }) => [id, referencesIn(type)]),
  );
  return (type) => hasOwn(type) || referencesIn(type).some((id) => holders.has(id));
}

/** These ids, and all that lead to one. `uses` gives each id with those that it refers to. */
export function withUsers(
  ids: readonly string[],
  uses: () => readonly (readonly [string, readonly string[]])[],
): Set<string> {
  const found = new Set(ids);
  if (found.size === 0) return found;
  const users = new Map<string, string[]>();
  for (const [id, used] of uses())
    for (const one of used) if (!users.get(one)?.push(id)) users.set(one, [id]);
  for (const id of found) for (const user of users.get(id) ?? []) found.add(user);
  return found;
}
