import { reachable } from '../graph/reachable.ts';
import type { Api } from './api.ts';
import type { Content, OperationBase, Parameter, PathPart } from './operation.ts';
import type { Type } from './type.ts';

/** The types directly inside a type. References are not followed. */
export function childTypes(type: Type): readonly Type[] {
  switch (type.kind) {
    case 'array':
      return [type.item];
    case 'map':
      return [type.value];
    case 'tuple':
      return type.rest ? [...type.items, type.rest] : type.items;
    case 'object': {
      const types = type.properties.map((property) => property.type);
      return type.rest ? [...types, type.rest] : types;
    }
    case 'union':
    case 'intersection':
      return type.members;
    default:
      return [];
  }
}

/** The ids that a type refers to, without following them. */
export function referencesIn(type: Type, found: string[] = []): string[] {
  if (type.kind === 'reference') found.push(type.id);
  else if (type.kind !== 'scalar') for (const child of childTypes(type)) referencesIn(child, found);
  return found;
}

/** The ids of the named types that `roots` contain, at any depth. */
export function reachableTypes(api: Api, roots: readonly Type[]): Set<string> {
  const types = new Map(api.types.map(({ id, type }) => [id, type]));
  return reachable(
    roots.flatMap((root) => referencesIn(root)),
    (id) => referencesIn(types.get(id) as Type),
  );
}

/** Everything in an operation that carries a value, by the way that it travels. */
export function valuesOf({
  parameters,
  body,
  responses,
}: OperationBase): Record<'request' | 'response', (Parameter | Content)[]> {
  const { path, query, querystring, header, cookie } = parameters;
  const response: (Parameter | Content)[] = [];
  for (const { headers, content } of responses) response.push(...headers, ...content);
  return {
    request: [...path, ...query, ...querystring, ...header, ...cookie, ...(body?.content ?? [])],
    response,
  };
}

/** A path as OpenAPI writes it: `/pets/{petId}`. */
export function pathTemplate(path: readonly PathPart[]): string {
  return path.map((part) => (part.kind === 'text' ? part.text : `{${part.name}}`)).join('');
}
