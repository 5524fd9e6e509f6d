import { describe, expect, test } from 'vitest';
import { pathTemplate } from '../src/index.ts';
import { apiOf } from '../src/testing.ts';
import { json, object, ref, show, STRING, withPaths } from './support.ts';

const operationOf = async (operation, rest?) =>
  (await apiOf(withPaths({ '/a': { post: operation } }, rest))).operations[0];

test('names and groups operations that have neither an id nor a tag', async () => {
  const { operations } = await apiOf(
    withPaths({
      '/': { get: {} },
      '/pet-shops/{shopId}/pets': {
        get: {},
        put: { tags: ['Pet Care'], operationId: 'Replace-Pets' },
      },
    }),
  );

  expect(operations.map(({ group, name }) => `${group}.${name}`)).toEqual([
    'root.getRoot',
    'petShops.getPetShopsByShopIdPets',
    'petCare.replacePets',
  ]);
});

test('does not rename an operation when another is added before it', async () => {
  const existing = { '/b': { get: { operationId: 'getA' } } };

  const { operations } = await apiOf(withPaths({ '/a': { get: {} }, ...existing }));

  expect(operations.map(({ name }) => name)).toEqual(['getA2', 'getA']);
});

test("resolves styles, and lets an operation's parameter replace its path's", async () => {
  const parameter = (name, location, rest = {}) => ({
    name,
    in: location,
    schema: STRING,
    ...rest,
  });
  const { operations } = await apiOf(
    withPaths({
      '/a/{id}': {
        parameters: [parameter('id', 'path'), parameter('q', 'query')],
        get: {
          parameters: [
            parameter('q', 'query', { style: 'pipeDelimited', required: true }),
            parameter('Accept', 'header'),
            parameter('s', 'cookie'),
          ],
        },
      },
    }),
  );

  expect(operations[0].parameters).toMatchObject({
    path: [{ name: 'id', required: true, serialization: { style: 'simple', explode: false } }],
    query: [
      { name: 'q', required: true, serialization: { style: 'pipeDelimited', explode: false } },
    ],
    header: [],
    cookie: [{ name: 's', required: false, serialization: { style: 'form', explode: true } }],
  });
});

test.each([
  ['application/vnd.pet+json; charset=utf-8', object({}), 'json'],
  ['text/plain', STRING, 'text'],
  ['application/x-www-form-urlencoded', object({ a: STRING }), 'form'],
  ['multipart/form-data', object({ a: STRING }), 'multipart'],
  ['application/x-ndjson', object({ a: STRING }), 'lines'],
  ['text/event-stream', object({ a: STRING }), 'events'],
  ['application/xml', object({ a: STRING }), 'binary'],
  ['image/*', undefined, 'binary'],
  ['*/*', object({ a: STRING }), 'json'],
])('knows how %s travels', async (mediaType, schema, kind) => {
  const { body } = await operationOf({ requestBody: { content: { [mediaType]: { schema } } } });

  expect(body.content[0].kind).toBe(kind);
});

test('orders responses, and keeps their headers', async () => {
  const { responses } = await operationOf({
    responses: {
      default: {},
      '4XX': {},
      201: { headers: { Location: { required: true, schema: STRING } } },
    },
  });

  expect(responses.map(({ status }) => status)).toEqual([
    { kind: 'exact', code: 201 },
    { kind: 'range', hundreds: 4 },
    { kind: 'default' },
  ]);
  expect(responses[0].headers).toMatchObject([{ name: 'Location', required: true }]);
});

test.each([
  [undefined, [[{ scheme: 'apiKey', scopes: [] }]]],
  [[], []],
  [
    [{}, { oauth: ['read'], api_key: [] }],
    [
      [],
      [
        { scheme: 'oauth', scopes: ['read'] },
        { scheme: 'apiKey', scopes: [] },
      ],
    ],
  ],
])('reads the security %j', async (security, expected) => {
  const securitySchemes = {
    api_key: { type: 'apiKey', in: 'header', name: 'X-Key' },
    oauth: { type: 'oauth2', flows: {} },
  };

  const operation = await operationOf(
    { security },
    { security: [{ api_key: [] }], components: { securitySchemes } },
  );

  expect(operation.security).toEqual(expected);
});

test('reads webhooks and callbacks as operations', async () => {
  const { webhooks } = await apiOf(
    withPaths(
      {
        '/jobs': {
          post: {
            operationId: 'startJob',
            callbacks: {
              done: { '{$request.body#/url}': { post: { requestBody: json(STRING) } } },
            },
          },
        },
      },
      { webhooks: { petBorn: { post: {} } } },
    ),
  );

  expect(webhooks.map(({ trigger }) => trigger)).toEqual([
    { kind: 'webhook', name: 'petBorn' },
    { kind: 'callback', name: 'done', operation: 'startJob', url: '{$request.body#/url}' },
  ]);
});

test.each([
  [{ url: 'https://example.com/v1/' }, '/v1'],
  [
    {
      url: 'https://{host}/{version}',
      variables: { host: { default: 'a' }, version: { default: 'v2' } },
    },
    '/v2',
  ],
  [{ url: 'example.com/api' }, '/api'],
  [{ url: '/' }, ''],
  [{ url: '/a%20b/c%2Fd%3Fe' }, '/a b/c%2Fd%3Fe'],
])('takes the base path of %j', async (server, basePath) => {
  expect((await apiOf(withPaths({}, { servers: [server] }))).basePath).toBe(basePath);
});

test("reads 3.2's methods, querystring and itemSchema", async () => {
  const itemSchema = object(
    {
      event: STRING,
      data: { type: 'string', contentMediaType: 'application/json', contentSchema: ref('Tick') },
    },
    ['data'],
  );
  const api = await apiOf({
    openapi: '3.2.0',
    components: { schemas: { Tick: object({ n: { type: 'integer' } }) } },
    paths: {
      '/a': {
        query: {
          parameters: [
            {
              name: 'q',
              in: 'querystring',
              content: { 'application/json': { schema: ref('Tick') } },
            },
          ],
        },
        additionalOperations: {
          PURGE: { responses: { 200: { content: { 'text/event-stream': { itemSchema } } } } },
        },
      },
    },
  });
  const [query, purge] = api.operations;
  const [events] = purge.responses[0].content;

  expect([query.method, purge.method]).toEqual(['QUERY', 'PURGE']);
  expect(query.parameters.querystring[0].serialization).toMatchObject({ format: 'json' });
  expect(events).toMatchObject({ kind: 'events', item: 'envelope' });
  expect(show(api.types.find(({ id }) => id === events.type.id).type)).toBe(
    '{ event?: string, data: Tick }',
  );
});

describe('Swagger 2.0', () => {
  const swagger = {
    swagger: '2.0',
    host: 'example.com',
    basePath: '/v1',
    securityDefinitions: { login: { type: 'basic' } },
    definitions: { Pet: object({ name: { ...STRING, 'x-nullable': true } }) },
    paths: {
      '/pets/{id}': {
        put: {
          security: [{ login: [] }],
          parameters: [
            { name: 'id', in: 'path', required: true, type: 'integer', minimum: 1 },
            { name: 'tags', in: 'query', type: 'array', items: STRING, collectionFormat: 'pipes' },
            { name: 'pet', in: 'body', required: true, schema: { $ref: '#/definitions/Pet' } },
          ],
          responses: { 200: { description: 'OK', schema: { $ref: '#/definitions/Pet' } } },
        },
      },
    },
  };
  const openapi = {
    openapi: '3.1.0',
    servers: [{ url: 'https://example.com/v1' }],
    components: {
      securitySchemes: { login: { type: 'http', scheme: 'basic' } },
      schemas: { Pet: object({ name: { type: ['string', 'null'] } }) },
    },
    paths: {
      '/pets/{id}': {
        put: {
          security: [{ login: [] }],
          parameters: [
            { name: 'id', in: 'path', required: true, schema: { type: 'integer', minimum: 1 } },
            {
              name: 'tags',
              in: 'query',
              style: 'pipeDelimited',
              schema: { type: 'array', items: STRING },
            },
          ],
          requestBody: { required: true, ...json(ref('Pet')) },
          responses: { 200: { description: 'OK', ...json(ref('Pet')) } },
        },
      },
    },
  };

  test('gives the IR that the same API gives in 3.1', async () => {
    const withoutPlaces = (api) =>
      JSON.parse(JSON.stringify(api, (key, value) => (key === 'place' ? undefined : value)));

    expect(withoutPlaces(await apiOf(swagger))).toEqual(withoutPlaces(await apiOf(openapi)));
  });

  test('gives an IR that survives JSON', async () => {
    const api = await apiOf(swagger);

    expect(JSON.parse(JSON.stringify(api))).toEqual(api);
    expect(pathTemplate(api.operations[0].path)).toBe('/pets/{id}');
  });

  test('makes a multipart body of form fields with a file', async () => {
    const parameters = [
      { name: 'photo', in: 'formData', type: 'file', required: true },
      { name: 'force', in: 'formData', type: 'boolean' },
    ];
    const api = await apiOf({ swagger: '2.0', paths: { '/a': { post: { parameters } } } });

    expect(api.operations[0].body).toMatchObject({
      required: true,
      content: [{ kind: 'multipart' }],
    });
    expect(show(api.types[0].type)).toBe('{ photo: binary, force?: boolean }');
  });
});

test('takes a parameter that repeats an API key of its operation for that credential', async () => {
  const key = (name, location) => ({ type: 'apiKey', name, in: location });
  const parameter = (name, location) => ({ name, in: location, required: true, schema: STRING });

  const { parameters } = await operationOf(
    {
      security: [{ inQuery: [] }, { inHeader: [] }],
      parameters: [
        parameter('key', 'query'),
        parameter('Key', 'query'),
        parameter('token', 'query'),
        parameter('x-key', 'header'),
        parameter('key', 'header'),
      ],
    },
    {
      components: {
        securitySchemes: {
          inQuery: key('key', 'query'),
          inHeader: key('X-Key', 'header'),
          ofOthers: key('token', 'query'),
        },
      },
    },
  );

  expect(parameters.query.map(({ name }) => name)).toEqual(['Key', 'token']);
  expect(parameters.header.map(({ name }) => name)).toEqual(['key']);
});
