// What the signature of an operation and its description for the runtime must agree on.
import type { Content, Operation, Parameter, ParameterLocation, Response, Type } from '@gen/core';
import { contentKind, plainestJsonFirst, statusName, takesNull } from '@gen/core/data';
import { className } from '../syntax/names.ts';
import type { Catalog, Declared, Use, Way } from '../types/catalog.ts';

export function useOf(way: Way, content?: Content): Use {
  const file = content?.kind === 'multipart';
  return { way, carriers: { file, text: !file } };
}

export function isItemStream({ kind }: Content): boolean {
  return kind === 'lines' || kind === 'events';
}

export function isBytes(content: Content): boolean {
  return contentKind(content) === 'binary';
}

/** Text of no declared type is a string. */
export function typeOf({ kind, type }: Content, catalog: Catalog): Type {
  const isUntyped = kind === 'text' && catalog.resolve(type).kind === 'any';
  return isUntyped ? { ...type, kind: 'scalar', scalar: 'string', nullable: false } : type;
}

/** The media types of a request, with the default first: the plainest JSON. */
export function requestContents({ body }: Operation): Content[] {
  return plainestJsonFirst(body?.content ?? []);
}

/** Each with its location. Those of the path come first, in the path's order. */
export function parametersOf({
  parameters,
  path,
}: Operation): (Parameter & { readonly location: ParameterLocation })[] {
  const order = path.map((part) => (part.kind === 'parameter' ? part.name : undefined));
  const inPath = [...parameters.path].sort((a, b) => order.indexOf(a.name) - order.indexOf(b.name));
  const { query, querystring, header, cookie } = parameters;
  return Object.entries({ path: inPath, query, querystring, header, cookie }).flatMap(
    ([location, list]) => list.map((one) => ({ ...one, location: location as ParameterLocation })),
  );
}

/** Whether `None` travels. Elsewhere it means that nothing is given. */
export function parameterSendsNone(parameter: Parameter, catalog: Catalog): boolean {
  const { required, serialization, type } = parameter;
  const isJson = serialization.kind === 'content' && serialization.format === 'json';
  return (required || isJson) && takesNull(type, (one) => catalog.resolve(one));
}

export function bodySendsNone({ body }: Operation, catalog: Catalog): boolean {
  return (body?.content ?? []).some(
    ({ kind, type }) =>
      (kind === 'json' || (kind === 'text' && body?.required)) &&
      takesNull(type, (one) => catalog.resolve(one)),
  );
}

/** A model for the declared headers of each response that has any. */
export function declareHeaders(operation: Operation, catalog: Catalog): Map<Response, Declared> {
  const responses = operation.responses.filter(({ headers }) => headers.length > 0);
  return new Map(
    responses.map((response) => {
      const properties = response.headers.map(({ name, type, required, docs }) => ({
        ...{ name, type, required, docs },
        ...({ access: 'readWrite', inherited: false } as const),
      }));
      const type: Type = {
        kind: 'object',
        ...{ properties, bases: [], nullable: false, constraints: {}, docs: {} },
        place: response.place,
      };
      const name = `${className(operation.name)}${statusName(response.status)}Headers`;
      return [response, catalog.unnamed(name, type, useOf('response'))];
    }),
  );
}
