import type { Content, Operation } from '../../base/ir/operation.ts';

/** Other spellings of the data that JSON has. A client can't read them, so it does not ask for them. */
const SAME_AS_JSON = /^(application|text)\/(x-|\*\+)?(xml|ya?ml|cbor|msgpack|protobuf)(;|$)/;

/** An operation as a client calls it: without the responses' media types that only repeat their JSON. */
export function preferringJson(operation: Operation): Operation {
  const responses = operation.responses.map((response) => {
    const schemas = response.content.flatMap(({ kind, schema }) =>
      kind === 'json' ? [schema] : [],
    );
    if (response.content.length === 1 || schemas.length === 0) return response;
    // Typed XML brings a parser along, which pays only where it says something else than the JSON.
    const repeatsJson = ({ mediaType, xml }: Content): boolean =>
      xml
        ? schemas.some((schema) => JSON.stringify(schema) === JSON.stringify(xml.schema))
        : SAME_AS_JSON.test(mediaType);
    return { ...response, content: response.content.filter((one) => !repeatsJson(one)) };
  });
  return { ...operation, responses };
}

/** The order in which a client offers media types. The first is its default. */
export function plainestJsonFirst(contents: readonly Content[]): Content[] {
  const rank = ({ kind, mediaType }: Content): number =>
    kind !== 'json' ? 2 : /^[^*;]*json(;|$)/.test(mediaType) ? 0 : 1;
  return [...contents].sort((one, other) => rank(one) - rank(other));
}
