import { components } from '../graph/components.ts';
import { reachable } from '../graph/reachable.ts';
import type { OperationBase } from '../ir/operation.ts';
import type { NamedType, Type } from '../ir/type.ts';
import { childTypes, referencesIn, valuesOf } from '../ir/walk.ts';
import type { DraftNamedType } from './types.ts';

/** Marks the named types that contain themselves, and those that differ by direction. */
export function completeNamedTypes(
  drafts: readonly DraftNamedType[],
  operations: readonly OperationBase[],
): NamedType[] {
  const byId = new Map(drafts.map((draft) => [draft.id, draft]));
  const edges = new Map(drafts.map(({ id, type }) => [id, referencesIn(type)]));
  const edgesOf = (id: string): string[] => edges.get(id) ?? [];
  const recursive = new Set<string>();
  const directed = new Set<string>();

  for (const group of components(byId.keys(), edgesOf)) {
    const isCycle = group.length > 1 || group.some((id) => edgesOf(id).includes(id));
    const isDirected = group.some(
      (id) =>
        hasOneWayProperty((byId.get(id) as DraftNamedType).type) ||
        edgesOf(id).some((other) => directed.has(other)),
    );
    for (const id of group) {
      if (isCycle) recursive.add(id);
      if (isDirected) directed.add(id);
    }
  }

  // A declared type has both forms whatever uses it, so that adding an operation renames nothing.
  const declared = drafts
    .filter(({ id, origin }) => origin === 'declared' && directed.has(id))
    .map(({ id }) => id);
  const travelling = (way: 'request' | 'response'): Set<string> => {
    const used =
      directed.size === 0
        ? []
        : operations
            .flatMap((operation) => valuesOf(operation)[way])
            .flatMap(({ type }) => referencesIn(type));
    return reachable([...declared, ...used], edgesOf);
  };
  const [inRequests, inResponses] = [travelling('request'), travelling('response')];
  const directionsOf = (id: string): NamedType['directions'] => {
    if (!directed.has(id)) return 'same';
    return inRequests.has(id) === inResponses.has(id)
      ? 'different'
      : inRequests.has(id)
        ? 'request'
        : 'response';
  };

  // An inline type can be made for a value that then turns out to need none, like one beside `{}`.
  const roots = operations
    .flatMap((operation) => Object.values(valuesOf(operation)).flat())
    .flatMap(({ type }) => referencesIn(type));
  const used = reachable(
    [...drafts.filter(({ isDefinition }) => isDefinition).map(({ id }) => id), ...roots],
    edgesOf,
  );
  return drafts
    .filter(({ id }) => used.has(id))
    .map(({ id, origin, type, extensions }) => ({
      id,
      origin,
      type,
      recursive: recursive.has(id),
      directions: directionsOf(id),
      extensions,
    }));
}

function hasOneWayProperty(type: Type): boolean {
  if (type.kind === 'object' && type.properties.some(({ access }) => access !== 'readWrite'))
    return true;
  return childTypes(type).some(hasOneWayProperty);
}
