import { expect, test } from 'vitest';
import { documentOf } from './support.ts';

const TEXT = { type: 'string' };
const BYTES = { schema: { type: 'string', format: 'binary' } };
const json = (schema) => ({ 'application/json': { schema } });

async function operationOf(signature, comment = '`POST /a`') {
  const document = await documentOf(`export interface Things {\n/** ${comment} */\n${signature} }`);
  return { version: document.openapi, ...Object.values(Object.values(document.paths)[0])[0] };
}

test('the comment of the file describes the API', async () => {
  const document = await documentOf(`
    /**
     * Sells pets.
     * @title Pet shop
     * @version 2.0.0
     * @server https://api.example.com/v2 Production
     * @securityScheme key header X-Key
     * @securityScheme jwt bearer JWT
     * @securityScheme login oauth2 clientCredentials https://example.com/token
     * @scope login pets:write Change pets.
     * @security jwt
     */

    /** About pets. */
    export interface PetsHandlers<Context> {
      /**
       * Adds one. \`POST /pets\`
       *
       * See \`GET /pets\` for all.
       * @security login pets:write & key
       * @security none
       * @deprecated
       */
      add(request: {}, context: Context): Promise<void>;
      /** @route GET /pets @security none @operationId listPets */
      list: () => string[];
    }`);

  expect(document).toMatchObject({
    openapi: '3.1.0',
    info: { title: 'Pet shop', version: '2.0.0', description: 'Sells pets.' },
    servers: [{ url: 'https://api.example.com/v2', description: 'Production' }],
    security: [{ jwt: [] }],
    tags: [{ name: 'pets', description: 'About pets.' }],
  });
  expect(document.components.securitySchemes.login.flows.clientCredentials.scopes).toEqual({
    'pets:write': 'Change pets.',
  });
  expect(document.paths['/pets']).toEqual({
    post: {
      operationId: 'add',
      summary: 'Adds one.',
      description: 'See `GET /pets` for all.',
      deprecated: true,
      tags: ['pets'],
      security: [{ login: ['pets:write'], key: [] }, {}],
      responses: { 204: { description: 'No Content' } },
    },
    get: {
      operationId: 'listPets',
      tags: ['pets'],
      security: [],
      responses: { 200: { description: 'OK', content: json({ type: 'array', items: TEXT }) } },
    },
  });
});

test('parameters come from every location', async () => {
  const { parameters } = await operationOf(
    `a(request: {
      path: { /** Which. @readOnly */ id: string };
      query: { /** @default 5 */ size: number; /** @explode false */ tags: string[]; filter?: { a?: string } };
      headers?: { 'X-Trace': string };
      cookies: { /** @deprecated */ theme?: string };
      signal: AbortSignal;
    }): void`,
    'GET /a/{id}',
  );

  expect(parameters).toEqual([
    { name: 'id', in: 'path', description: 'Which.', required: true, schema: TEXT },
    { name: 'size', in: 'query', schema: { type: 'number', default: 5 } },
    {
      name: 'tags',
      in: 'query',
      required: true,
      explode: false,
      schema: { type: 'array', items: TEXT },
    },
    {
      name: 'filter',
      in: 'query',
      style: 'deepObject',
      explode: true,
      schema: { type: 'object', properties: { a: TEXT } },
    },
    { name: 'X-Trace', in: 'header', schema: TEXT },
    { name: 'theme', in: 'cookie', deprecated: true, schema: TEXT },
  ]);
});

test.each([
  ['{ body?: string }', { content: json(TEXT) }],
  ['{ body: Blob }', { required: true, content: { 'application/octet-stream': BYTES } }],
  [
    "{ body: ReadableStream<Uint8Array>; contentType: 'image/png' | 'image/gif' }",
    { required: true, content: { 'image/png': BYTES, 'image/gif': BYTES } },
  ],
  [
    '{ body: { files?: File[] } }',
    {
      required: true,
      content: {
        'multipart/form-data': {
          schema: { type: 'object', properties: { files: { type: 'array', items: BYTES.schema } } },
        },
      },
    },
  ],
  [
    "{ contentType: 'text/csv'; body: string } | { contentType: 'application/json'; body: null } | {}",
    { content: { 'text/csv': { schema: TEXT }, ...json({ type: 'null' }) } },
  ],
  [
    '{ body: AsyncIterable<string> }',
    { required: true, content: { 'application/jsonl': { itemSchema: TEXT } } },
  ],
])('the request %s has its body', async (request, body) => {
  expect((await operationOf(`a(request: ${request}): void`)).requestBody).toEqual(body);
});

test('results give statuses, headers and media types', async () => {
  const { responses } = await operationOf(`a(): Promise<
    /** Made. */
    | { status: 201; headers: { Location: string; ETag?: string }; body: string }
    | { status: 201; headers: { Location: string }; contentType: 'text/csv'; body: string }
    | { status: 404 | 410 }
    | { /** @status 5XX */ status: number }
    | { status: number; body: string }>`);

  expect(responses).toEqual({
    201: {
      description: 'Made.',
      headers: { Location: { required: true, schema: TEXT }, ETag: { schema: TEXT } },
      content: { ...json(TEXT), 'text/csv': { schema: TEXT } },
    },
    404: { description: 'Not Found' },
    410: { description: 'Gone' },
    '5XX': { description: 'Any other 5XX status' },
    default: { description: 'Any other status', content: json(TEXT) },
  });
});

test('a value with a status of its own is a plain value', async () => {
  const { responses } = await operationOf(
    'a(): Promise<{ status: number; title: string }>',
    'POST /a\n@status 201',
  );

  expect(responses[201].content['application/json'].schema.required).toEqual(['status', 'title']);
});

test.each([
  ['AsyncIterable<string>', { schema: TEXT }],
  [
    'AsyncGenerator<string[]>',
    { schema: { type: 'array', items: { type: 'array', items: TEXT } } },
  ],
  [
    "Promise<AsyncIterable<{ event: 'tick'; data: number }>>",
    {
      itemSchema: {
        type: 'object',
        required: ['event', 'data'],
        properties: {
          event: { type: 'string', const: 'tick' },
          data: {
            type: 'string',
            contentMediaType: 'application/json',
            contentSchema: { type: 'number' },
          },
        },
      },
    },
  ],
])('%s is a stream of events', async (type, media) => {
  const { version, responses } = await operationOf(`a(): ${type}`);

  expect([version, responses[200].content]).toEqual(['3.2.0', { 'text/event-stream': media }]);
});

test('a route may be wrapped between its method and its path', async () => {
  expect(await operationOf('a(): void', 'Finds one. `GET\n * /a`')).toMatchObject({
    summary: 'Finds one.',
  });
});

test.each([
  'interface Things { /** `PUT /a` */ a(request: { body: Email }): Later<Email> }',
  'interface Things { /** `PUT /a` */ a(request: { body: Email }): Email | Promise<Email> }',
  'interface Things { /** `PUT /a` */ a: Echo<Email> }',
  'interface Things extends Store<Email> {}',
])('an alias keeps its tags in %s', async (group) => {
  const { paths } = await documentOf({
    'api.ts': `import type { Echo, Email, Later, Store } from './parts'; export ${group}`,
    'parts.ts': `
      /** @format email */
      export type Email = string;
      export type Later<T> = Promise<{ status: 200; body: T } | { status: 404 }>;
      export type Echo<T> = (request: { body: T }) => T;
      export interface Store<T> { /** \`PUT /a\` */ a(request: { body: T }): T }`,
  });
  const { requestBody, responses } = paths['/a'].put;
  const email = json({ $ref: '#/components/schemas/Email' });

  expect([requestBody.content, responses[200].content]).toEqual([email, email]);
});

test('results of one status are one response, which takes in each', async () => {
  const result = (item, headers) =>
    `{ status: 200; contentType: 'application/jsonl'; body: AsyncIterable<${item}>; headers: ${headers} }`;
  const { responses } = await operationOf(
    `a(): ${result('string', '{ a: string; b: string }')} | ${result('number', '{ a: number }')}`,
  );
  const either = { anyOf: [TEXT, { type: 'number' }] };

  expect(responses[200].headers).toEqual({
    a: { required: true, schema: either },
    b: { schema: TEXT },
  });
  expect(responses[200].content).toEqual({ 'application/jsonl': { itemSchema: either } });
});

test("constraints hold for a stream's items, and for an event's data", async () => {
  const { requestBody, responses } = await operationOf(
    'a(request: { /** @minimum 1 */ body: AsyncIterable<number> }): AsyncIterable<{ /** @minimum 2 */ data: number }>',
  );
  const { data } = responses[200].content['text/event-stream'].itemSchema.properties;

  expect(requestBody.content['application/jsonl'].itemSchema.minimum).toBe(1);
  expect(data.contentSchema.minimum).toBe(2);
});
