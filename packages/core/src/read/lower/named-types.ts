import { components } from '../../base/graph/components.ts';
import { reachable } from '../../base/graph/reachable.ts';
import type { Content, OperationBase, Parameter } from '../../base/ir/operation.ts';
import type { NamedType, Type } from '../../base/ir/type.ts';
import { referencesIn, valuesOf } from '../../base/ir/walk.ts';
import type { DraftNamedType } from './types.ts';

/** Marks the named types that contain themselves, and those that differ by direction. */
export function completeNamedTypes(
  drafts: readonly DraftNamedType[],
  operations: readonly OperationBase[],
  webhooks: readonly OperationBase[],
): NamedType[] {
  const edges = new Map(drafts.map(({ id, type }) => [id, referencesIn(type)]));
  const edgesOf = (id: string): string[] => edges.get(id) ?? [];
  const recursive = new Set<string>();
  const directed = new Set(
    drafts.filter(({ type }) => hasOneWayProperty(type)).map(({ id }) => id),
  );

  for (const group of components(edges.keys(), edgesOf)) {
    const isCycle = group.length > 1 || group.some((id) => edgesOf(id).includes(id));
    const isDirected = group.some(
      (id) => directed.has(id) || edgesOf(id).some((other) => directed.has(other)),
    );
    for (const id of group) {
      if (isCycle) recursive.add(id);
      if (isDirected) directed.add(id);
    }
  }

  const roots = { request: [] as string[], response: [] as string[] };
  for (const values of operations.map(valuesOf)) {
    for (const type of values.request.map(typeOf)) referencesIn(type, roots.request);
    for (const type of values.response.map(typeOf)) referencesIn(type, roots.response);
  }
  // The API's owner sends a webhook's request, so that carries what the API's responses do.
  for (const values of webhooks.map(valuesOf)) {
    for (const type of values.request.map(typeOf)) referencesIn(type, roots.response);
    for (const type of values.response.map(typeOf)) referencesIn(type, roots.request);
  }
  // A declared type has both forms whatever uses it, so that adding an operation renames nothing.
  const definitions = drafts.filter(({ isDefinition }) => isDefinition);
  const declared = definitions.filter(({ origin }) => origin === 'declared').map(({ id }) => id);
  const directedFrom = (ids: readonly string[]): string[] => ids.filter((id) => directed.has(id));
  const travelling = (way: 'request' | 'response'): Set<string> =>
    reachable(directedFrom([...declared, ...roots[way]]), (id) => directedFrom(edgesOf(id)));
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
  const used = reachable(
    [...definitions.map(({ id }) => id), ...roots.request, ...roots.response],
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

function typeOf(value: Parameter | Content): Type {
  return ('xml' in value && value.xml?.type) || value.type;
}

function hasOneWayProperty(type: Type): boolean {
  if (type.kind === 'object' && type.properties.some(({ access }) => access !== 'readWrite'))
    return true;
  return type.kind === 'intersection' && type.members.some(hasOneWayProperty);
}
