import { reachable } from '../graph/reachable.ts';
import type { Api, Server } from './api.ts';
import type { Content, OperationBase, Parameter, PathPart, Response, Status } from './operation.ts';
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
      return type.extraKeys ? [...type.members, type.extraKeys] : type.members;
    case 'reference':
      return type.extraKeys ? [type.extraKeys] : [];
    default:
      return [];
  }
}

/** The ids that a type refers to, without following them. */
export function referencesIn(type: Type, found: string[] = []): string[] {
  if (type.kind === 'reference') found.push(type.id);
  if (type.kind !== 'scalar') for (const child of childTypes(type)) referencesIn(child, found);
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

/** A server's URL with each of its variables at its default. */
export function defaultUrl({ url, variables }: Server): string {
  return url.replace(
    /\{([^{}]*)\}/g,
    (whole, name: string) => variables.find((variable) => variable.name === name)?.default ?? whole,
  );
}

/** Which statuses of a response are a success: a 2xx, or anything below 400 where no 2xx is declared. */
export function outcomeOf(
  { status }: Response,
  { responses }: OperationBase,
): 'success' | 'failure' | 'either' {
  const hundredsOf = (one: Status): number | undefined =>
    one.kind === 'exact'
      ? Math.floor(one.code / 100)
      : one.kind === 'range'
        ? one.hundreds
        : undefined;
  const hasSuccess = responses.some((response) => hundredsOf(response.status) === 2);
  const hundreds = hundredsOf(status);
  if (hundreds === undefined) return hasSuccess ? 'failure' : 'either';
  return hundreds < (hasSuccess ? 3 : 4) ? 'success' : 'failure';
}
