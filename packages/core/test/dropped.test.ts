import { describe, expect, test } from 'vitest';
import { serverPathsOf } from '../src/index.ts';
import { apiOf, readDescription } from '../src/testing.ts';
import { json, object, STRING, withPaths } from './support.ts';

const PET = object({ name: STRING });
const FILE = { type: 'string', format: 'binary' };
const posting = (post, rest) => withPaths({ '/a': { post } }, { openapi: '3.2.0', ...rest });
const sending = (mediaType, media) => posting({ requestBody: { content: { [mediaType]: media } } });
const answering = (responses) => posting({ responses });
const taking = (parameter) => posting({ parameters: [{ name: 'p', in: 'query', ...parameter }] });
const swagger = (post, rest) => ({ swagger: '2.0', paths: { '/a': { post } }, ...rest });
const body = (name) => ({ name, in: 'body', schema: PET });
const field = { name: 'f', in: 'formData', type: 'string' };
const list = (rest) => ({ name: 'l', in: 'header', type: 'array', items: STRING, ...rest });
const parts = (schema, encoding) =>
  sending('multipart/form-data', { schema: object({ a: schema }), encoding: { a: encoding } });

async function warningsOf(description) {
  const { diagnostics } = await readDescription(description);
  return diagnostics.map(({ code, place }) => `${code} ${place.pointer.split('/').at(-1)}`);
}

test.each([
  ['ignored-field basePath', posting({}, { basePath: '/v1' })],
  ['ignored-field servers', swagger({}, { servers: [{ url: '/v1' }] })],
  ['ignored-field copy', withPaths({ '/a': { copy: { responses: {} } } })],
  ['ignored-field requestBody', withPaths({ '/a': { post: {}, requestBody: json(PET) } })],
  ['ignored-field requestbody', posting({ requestbody: json(PET) })],
  ['ignored-field requestBody', swagger({ requestBody: json(PET) })],
  ['ignored-field schema', posting({ requestBody: { schema: PET } })],
  ['ignored-field schema', answering({ 200: { schema: PET } })],
  ['ignored-field content', swagger({ responses: { 200: json(PET) } })],
  ['ignored-field type', sending('application/json', PET)],
  ['ignored-field enum', taking({ schema: STRING, enum: ['a'] })],
  ['ignored-field require', taking({ schema: STRING, require: true })],
  ['ignored-field collectionFormat', taking({ schema: { items: {} }, collectionFormat: 'pipes' })],
  ['ignored-field 1', swagger({ parameters: [body('b'), field] })],
  ['ignored-field 0', swagger({ parameters: [body('b'), body('c')] })],
  ['ignored-field consumes', swagger({ consumes: ['application/json'], parameters: [field] })],
  [
    'ignored-field collectionFormat',
    swagger({ parameters: [list({ collectionFormat: 'multi' })] }),
  ],
  ['ignored-field items', swagger({ parameters: [list({ items: { type: 'array' } })] })],
  ['ignored-field schemes', swagger({ schemes: ['wss'] }, { host: 'a.example' })],
  ['ignored-server 0', posting({}, { servers: [{ url: '/{stage}' }] })],
  ['duplicate-media-type b~1b', taking({ content: { 'a/a': {}, 'b/b': {} } })],
  ['duplicate-parameter etag', answering({ 200: { headers: { ETag: {}, etag: {} } } })],
  ['invalid-status Default', answering({ default: {}, Default: json(PET) })],
  ['unsupported-field 204', answering({ 204: json(PET) })],
  ['unsupported-field schema', taking({ schema: STRING, ...json(PET) })],
  ['unsupported-field X-Sum', parts(FILE, { headers: { 'X-Sum': {}, 'Content-Type': {} } })],
  ['unsupported-field itemEncoding', sending('multipart/mixed', { itemEncoding: {} })],
  ['unchecked-value multipart~1mixed', sending('multipart/mixed', { schema: PET })],
  ['unchecked-value text~1csv', sending('text/csv', { schema: { type: 'array', items: PET } })],
  ['unchecked-value application~1json', sending('application/json', { itemSchema: PET })],
  ['unchecked-value multipart~1form-data', parts(PET, { contentType: 'application/yaml' })],
  ['unchecked-value 0', taking({ content: { 'text/csv': { schema: PET } } })],
  [
    'path-parameter-mismatch 0',
    {
      openapi: '3.1.0',
      webhooks: { born: { post: { parameters: [{ name: 'id', in: 'path' }] } } },
    },
  ],
  [
    'invalid-parameter 1',
    posting({ parameters: ['a', 'b'].map((name) => ({ name, in: 'querystring', ...json(PET) })) }),
  ],
])('warns with %s', async (warning, description) => {
  expect(await warningsOf(description)).toEqual([warning]);
});

test.each([
  ['documentation', posting({ notes: 'a', externalDocs: {}, responses: { 200: { example: 1 } } })],
  ['what a converter has left behind', posting({}, { basePath: '/v1', servers: [{ url: '/v1' }] })],
  ['an encoding of JSON', sending('application/json', { encoding: { a: { headers: { b: {} } } } })],
  ['an object that stands for a file', sending('application/pdf', { schema: { type: 'object' } })],
  ['a list of bytes', sending('image/png', { schema: { items: { ...STRING, format: 'byte' } } })],
  ['a list of files', parts({ type: 'array', items: FILE }, { contentType: 'image/png' })],
  ['an empty 204', answering({ 204: json({}) })],
  [
    'another spelling of a JSON body',
    answering({ 200: { content: { 'application/yaml': { schema: PET }, ...json(PET).content } } }),
  ],
  [
    "a body that replaces its path's",
    {
      swagger: '2.0',
      paths: { '/a': { parameters: [body('b')], post: { parameters: [body('c')] } } },
    },
  ],
])('is silent about %s', async (_, description) => {
  expect(await warningsOf(description)).toEqual([]);
});

describe("a server's paths", () => {
  const pathsOf = async (url, variables) => {
    const api = await apiOf(posting({}, { servers: [{ url, variables }] }));
    return serverPathsOf(api.servers[0]).map(({ path, variables: told }) =>
      [path, ...told.map((one) => `${one.name}=${one.default}`)].join(' '),
    );
  };
  const listing = (...values) => ({ default: values[0], enum: values });

  test.each([
    ['{host}/v1', { host: listing('a.example', 'b.example') }, ['/v1']],
    ['{v}/x', { v: listing('v1', 'v2') }, ['/{v}/x v=v1']],
    ['//h/{base}', { base: { default: 'a/b' } }, ['/a/b']],
    ['//h/{base}', { base: { default: '' } }, ['']],
    ['//h{base}', { base: listing('', '/beta') }, [' base=', '/beta base=/beta']],
    ['/{v}/x/{v}', { v: listing('a', 'b') }, ['/a/x/a v=a', '/b/x/b v=b']],
    ['{at}', { at: listing('//a/v1', '//b/v1', '//b/v2') }, ['/v1', '/v2']],
    ['/a%20b/{v}?key={k}', { v: { default: '1' }, k: { default: 'k' } }, ['/a b/{v} v=1']],
  ])('of %s with %j', async (url, variables, paths) => {
    expect(await pathsOf(url, variables)).toEqual(paths);
  });

  test('have an end, and a warning says so', async () => {
    const many = listing(...[...'abcdefghi'].map((letter) => `x/${letter}`));
    const variables = { a: many, b: many };

    expect(await pathsOf('/{a}/{b}', variables)).toHaveLength(9);
    expect(await warningsOf(posting({}, { servers: [{ url: '/{a}/{b}', variables }] }))).toEqual([
      'ignored-server b',
    ]);
  });

  test('decide which routes are duplicates', async () => {
    const at = (url) => ({ get: { servers: [{ url }] } });

    expect(await warningsOf(withPaths({ '/{a}': at('/v1'), '/{b}': at('/v2') }))).not.toContain(
      'duplicate-route get',
    );
    expect(await warningsOf(withPaths({ '/a/b': at('/v1'), '/b': at('/v1/a') }))).toEqual([
      'duplicate-route get',
    ]);
  });
});
