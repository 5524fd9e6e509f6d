import type { Operation } from '../operation.ts';
import { findEnding, spellings, type ServerPath } from '../server-paths.ts';
import { prefixOf, prefixPattern } from './prefix.ts';
import { parameterNamesOf } from './segment.ts';
import type { ApiDefinition } from './server.ts';

/** The prefixes under which an operation is served. */
export type PlacesOf = (operation: Operation) => readonly ServerPath[];

/**
 * A `chosen` prefix that ends in the first server's path moves every server's path behind what it has
 * before that. Any other takes the place of them all. Clients read a `baseUrl` in the same way.
 */
export function placesIn(
  api: Pick<ApiDefinition, 'basePath' | 'serverPaths'>,
  chosen: string | undefined,
): PlacesOf {
  const prefix = prefixOf(api.basePath, chosen);
  const first = api.serverPaths ?? [{ path: prefixOf(api.basePath, undefined) }];
  const head =
    chosen === undefined
      ? ''
      : findEnding(prefix, first, (variable) => spellings(variable.default))?.head;
  const plain = [{ path: prefix }];
  return ({ serverPaths = api.serverPaths }) => {
    if (!serverPaths) return plain;
    return head === undefined
      ? [{ ...serverPaths[0], path: prefix }]
      : serverPaths.map((place) => ({ ...place, path: head + place.path }));
  };
}

/** An operation's places, by the pattern under which a framework's router finds them. */
export function byPattern(
  places: readonly ServerPath[],
  operation: Operation,
  spell: (text: string) => string | undefined,
): Map<string, ServerPath[]> {
  const patterns = new Map<string, ServerPath[]>();
  for (const place of places) {
    // A router has one value for a name, which is to be that of the operation's parameter.
    const taken = place.variables ? [...parameterNamesOf(operation.path), '__proto__'] : [];
    const path = taken.reduce((text, name) => text.replace(`{${name}}`, '{}'), place.path);
    const pattern = prefixPattern(path, spell);
    patterns.set(pattern, [...(patterns.get(pattern) ?? []), place]);
  }
  return patterns;
}

/** The pattern that every operation is under, if there is just one. */
export function sharedPattern(
  operations: readonly Operation[],
  patternsOf: (operation: Operation) => ReadonlyMap<string, unknown>,
  usual: string,
): string | undefined {
  const patterns = new Set(operations.flatMap((operation) => [...patternsOf(operation).keys()]));
  return patterns.size > 1 ? undefined : ([...patterns][0] ?? usual);
}
