import type { Fields } from '@gen/runtime/data';
import type { Draft } from './draft.ts';
import { makeOpenObject } from './objects.ts';
import { textScalar } from './parameters.ts';
import { makeSchema } from './schemas.ts';
import { PLAIN_TOKENS } from './words.ts';

const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = 'multipart/form-data';

/** A map from media types to what they carry. */
export function makeContent(draft: Draft, depth: number, isRequest: boolean): Fields {
  const { dice } = draft;
  const json = (): Fields => {
    const { schema, value } = makeSchema(draft, depth);
    return { schema, ...dice.maybe(0.15, () => ({ examples: { one: { value } } })) };
  };
  const stream = (): Fields => {
    const { schema } = makeOpenObject(draft, depth - 1);
    return draft.since('3.2.0') && dice.chance(0.5)
      ? { itemSchema: schema }
      : { schema: dice.chance(0.5) ? schema : { type: 'array', items: schema } };
  };
  const events = (): Fields => {
    const { schema } = makeOpenObject(draft, depth - 1);
    if (!draft.since('3.2.0')) return { schema };
    const data = { type: 'string', contentMediaType: 'application/json', contentSchema: schema };
    const properties = { event: { const: 'change' }, data };
    return { itemSchema: { type: 'object', required: ['data'], properties } };
  };
  const kinds: [string, () => Fields][] = [
    [dice.pick(['application/vnd.made+json', 'application/merge-patch+json']), json],
    ['text/plain', () => ({ schema: textScalar(draft, 'query') })],
    [dice.pick(['application/octet-stream', 'image/*', '*/*']), () => ({ schema: file(draft) })],
    [dice.pick(['application/pdf', 'text/csv; charset=utf-8']), () => ({})],
    ['application/xml', () => ({ schema: { type: 'string', xml: { name: 'note' } } })],
    [dice.pick(['application/jsonl', 'application/x-ndjson']), stream],
    ['text/event-stream', events],
  ];
  if (isRequest)
    for (const mediaType of [FORM, MULTIPART, FORM, MULTIPART])
      kinds.push([mediaType, () => makeForm(draft, mediaType)]);
  const chosen = dice.chance(0.5) ? [] : dice.some(kinds, 1, 2);
  if (chosen.length === 0 || dice.chance(0.3)) chosen.push(['application/json', json]);
  return Object.fromEntries(chosen.map(([mediaType, make]) => [mediaType, make()]));
}

function file(draft: Draft): Fields {
  return draft.since('3.1.0') && draft.dice.chance(0.5)
    ? { type: 'string', contentMediaType: 'application/octet-stream' }
    : { type: 'string', format: 'binary' };
}

function makeForm(draft: Draft, mediaType: string): Fields {
  const { dice } = draft;
  const names = dice.some(PLAIN_TOKENS, 1, 4);
  const encoding: Fields = {};
  const fieldOf = (name: string): Fields =>
    dice.oneOf<Fields>(
      () => textScalar(draft, 'query'),
      () => ({ type: 'array', minItems: 1, items: { type: 'integer' } }),
      () => (mediaType === FORM ? { type: 'boolean' } : file(draft)),
      () => (mediaType === FORM ? { type: 'number' } : { type: 'array', items: file(draft) }),
      () => {
        encoding[name] =
          mediaType === FORM
            ? { style: 'deepObject', explode: true }
            : { contentType: 'application/json' };
        return { type: 'object', required: ['n'], properties: { n: { type: 'integer' } } };
      },
    );
  const properties = Object.fromEntries(names.map((name) => [name, fieldOf(name)]));
  const schema = { type: 'object', properties, required: names.slice(0, 1) };
  return { schema: draft.inlineOrNot('schemas', schema), encoding };
}

/** Swagger 2.0 has a body among the parameters. */
export function makeSwaggerBody(
  draft: Draft,
  depth: number,
): { consumes: string[]; parameters: Fields[] } {
  const { dice } = draft;
  const mediaType = dice.pick(['application/json', 'application/json', FORM, MULTIPART]);
  const field = (name: string): Fields => ({
    name,
    in: 'formData',
    required: dice.chance(0.5),
    ...(mediaType === MULTIPART && dice.chance(0.5)
      ? { type: 'file' }
      : textScalar(draft, 'query')),
  });
  const parameters =
    mediaType === 'application/json'
      ? [{ name: 'payload', in: 'body', required: true, schema: makeSchema(draft, depth).schema }]
      : dice.some(PLAIN_TOKENS, 1, 3).map(field);
  return { consumes: [mediaType], parameters };
}
