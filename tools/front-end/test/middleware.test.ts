import { join } from 'node:path';
import { scratchFolder, writeFiles } from '@gen/harness';
import { beforeAll, expect, test } from 'vitest';
import { loaded } from './projects.ts';

const SECRET = { type: 'string', format: 'password' };
const LOGIN = { type: 'object', properties: { user: { type: 'string' }, word: SECRET } };
const responses = { 204: { description: 'OK' } };
const as = (mediaType) => ({ content: { [mediaType]: { schema: LOGIN } } });

let client;
beforeAll(async () => {
  const home = scratchFolder('front-end', 'middleware');
  const parameters = [
    { in: 'path', name: 'code', required: true, schema: SECRET },
    { in: 'query', name: 'pin', schema: SECRET },
    { in: 'query', name: 'login', schema: LOGIN },
    { in: 'query', name: 'page', schema: { type: 'integer' } },
    { in: 'header', name: 'X-Word', schema: SECRET },
  ];
  const saving = (operationId, scheme) => ({
    operationId,
    security: [{ [scheme]: [] }],
    requestBody: as('application/json'),
    responses,
  });
  writeFiles(home, {
    'openapi.json': JSON.stringify({
      openapi: '3.1.0',
      info: { title: 'Doors', version: '1' },
      servers: [{ url: 'http://doors.test' }],
      paths: {
        '/doors/{code}': {
          get: { operationId: 'open', parameters, responses: { 200: as('text/yaml') } },
        },
        '/doors': { put: saving('byHeader', 'header'), post: saving('byQuery', 'query') },
      },
      components: {
        securitySchemes: {
          header: { type: 'http', scheme: 'bearer' },
          query: { type: 'apiKey', in: 'query', name: 'key' },
        },
        // Its schema's name is that of a type in the same file.
        schemas: { Standard: { type: 'object' } },
      },
    }),
  });
  client = await loaded('middleware', 'fetch:client', join(home, 'openapi.json'), ['--schemas']);
});

test('the logger hides secret parameters, and a text that has a secret in it', async () => {
  let entry;
  const api = {
    fetch: () => new Response('word: S5', { headers: { 'content-type': 'text/yaml' } }),
    middleware: [client.logger({ bodies: true, log: (one) => (entry = one) })],
  };
  await client.open(api, {
    path: { code: 'S1' },
    query: { pin: 'S2', login: { word: 'S3' }, page: 2 },
    headers: { 'X-Word': 'S4' },
  });

  expect(JSON.stringify(entry)).not.toMatch(/S\d/);
  expect(entry.url).toBe('http://doors.test/doors/hidden?pin=hidden&word=hidden&page=2');
});

test.each([
  ['byHeader', '?tenant=7', 'Bearer new'],
  ['byQuery', '?tenant=7&key=new', null],
])(
  'the repeat of %s after a 401 keeps what middleware has changed',
  async (name, search, authorization) => {
    let token = 'old';
    const sent = [];
    const tenant = (request, next) => {
      const url = new URL(request.url);
      url.searchParams.append('tenant', '7');
      request.headers.set('x-tenant', '7');
      const { method, headers } = request;
      return next(
        new Request(url, { method, headers, credentials: 'include', body: '{"user":"changed"}' }),
      );
    };
    const api = {
      headers: { 'x-tenant': 'default' },
      auth: { header: () => token, query: () => token },
      middleware: [tenant, client.refreshOn401(() => void (token = 'new'))],
      fetch: (request) => new Response(null, { status: sent.push(request) === 1 ? 401 : 204 }),
    };
    await client[name](api, { body: { user: 'a' } });
    const { url, headers, credentials } = sent[1];

    expect([url, headers.get('authorization'), headers.get('x-tenant'), credentials]).toEqual([
      `http://doors.test/doors${search}`,
      authorization,
      '7',
      'include',
    ]);
    expect(await sent[1].json()).toEqual({ user: 'changed' });
  },
);

test('a model named Standard has a schema of another name', () => {
  expect(client.StandardModelSchema['~standard'].validate({})).toEqual({ value: {} });
});
