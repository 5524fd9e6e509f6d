// Each test is a kind of fault that users of another tool have reported, in the tracker that it names.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { generateProject, run, scratchFolder, send } from '@gen/harness';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { buildHost, REPORTS } from '../../src/host.ts';
import { FIXTURES, NODE_SERVERS } from '../../src/servers.ts';
import { CLIENTS, connect } from '../clients/drivers.ts';
import { rawServer, reply } from '../clients/raw-server.ts';

const SPEC = join(REPORTS, 'trackers.yaml');
const servers = {};
const clients = {};

beforeAll(() =>
  Promise.all([
    ...NODE_SERVERS.map(async (definition) => {
      const api = { spec: SPEC, setup: join(FIXTURES, 'hosts/trackers.ts') };
      servers[definition.name] = await (await buildHost(definition, 'trackers', { api })).start();
    }),
    ...CLIENTS.map(async (name) => {
      const folder = scratchFolder('conformance', 'trackers', name);
      await generateProject(`${name}:client`, SPEC, folder);
      expect(await run('tsc', undefined, folder)).toMatchObject({ code: 0, stdout: '' });
      const plain = await import(pathToFileURL(join(folder, 'dist/generated/index.js')).href);
      clients[name] = { name, plain };
    }),
  ]),
);
afterAll(() => Promise.all(Object.values(servers).map((server) => server.stop())));

describe.each(NODE_SERVERS)('$name', ({ name }) => {
  const ask = (path, request = {}) => send(servers[name].url, { path: `/api${path}`, ...request });
  const post = (type, body) =>
    ask('/tags', { method: 'POST', headers: { 'content-type': type }, body });

  test('takes a list in brackets, as axios and PHP send it (express-openapi-validator)', async () => {
    const part = '--b\r\nContent-Disposition: form-data; name="tags[]"\r\n\r\na\r\n--b--\r\n';

    expect((await ask('/tags?tags[]=a&tags%5B%5D=b')).json.query).toEqual({ tags: ['a', 'b'] });
    expect((await ask('/tags?tags[1]=b&tags[0]=a')).json.query).toEqual({ tags: ['a', 'b'] });
    expect((await post('application/x-www-form-urlencoded', 'tags[]=a')).json.body).toEqual({
      tags: ['a'],
    });
    expect((await post('multipart/form-data; boundary=b', part)).json.body).toEqual({
      tags: ['a'],
    });
  });

  test('takes JSON after a byte order mark (Fastify)', async () => {
    const request = {
      method: 'PUT',
      headers: { 'content-type': 'application/json' },
      body: '\ufeff[1]',
    };

    expect((await ask('/values', request)).json.body).toEqual([1]);
  });

  test('takes a scheme in any letter case, and a cookie in quotes (OpenAPI Generator)', async () => {
    const principal = async (headers) =>
      JSON.stringify((await ask('/session', { headers })).json.principal);

    expect(await principal({ authorization: 'BEARER abc' })).toContain('"abc"');
    expect(await principal({ cookie: 'sid="a+b/c="' })).toContain('"a+b/c="');
  });

  test('finds fixed text that clients escape in different ways (Fastify)', async () => {
    for (const path of ['/[all]/gr%C3%B6%C3%9Fe%201', '/%5Ball%5D/gr%c3%b6%c3%9fe%201'])
      expect((await ask(path)).status, path).toBe(200);
  });

  test('mocks an operation that only redirects (Prism)', async () => {
    expect(await ask('/old')).toMatchObject({
      status: 303,
      headers: { location: expect.any(String) },
    });
  });

  test('mocks an enum by its example, and no body whatever is accepted (Prism)', async () => {
    expect((await ask('/state')).json).toEqual({ state: 'done' });
    expect(
      (await ask('/files', { method: 'POST', headers: { accept: 'application/json' } })).status,
    ).toBe(202);
  });
});

describe.each(CLIENTS)('the %s client', (name) => {
  const caller = (config = {}) =>
    connect(clients[name], { baseUrl: `${servers.koa.url}/api`, ...config });

  test('sends a Date from untyped code as JSON would (hey-api, Swagger Codegen)', async () => {
    const request = (day) => ({
      path: { day },
      query: { after: [day], span: { to: day } },
      headers: { Since: day },
    });

    expect((await caller()('findDays', request(new Date(0)))).body).toEqual(
      request('1970-01-01T00:00:00.000Z'),
    );
  });

  test.each([0, false, '', null])('sends the JSON body %j (hey-api)', async (body) => {
    expect((await caller()('putValue', { body })).body).toEqual({ body });
  });

  test('sends a body with DELETE (orval)', async () => {
    expect((await caller()('dropValue', { body: [1] })).body).toEqual({ body: [1] });
  });

  test('gives an empty download as a Blob (hey-api)', async () => {
    expect((await caller()('getFile')).body).toHaveProperty('size', 0);
  });

  test('takes an empty reply that has no length (openapi-fetch)', async () => {
    const { baseUrl } = await rawServer(reply(202, undefined, { 'transfer-encoding': 'chunked' }));

    expect(await caller({ baseUrl })('touchFile')).toMatchObject({ ok: true, status: 202 });
  });

  test('leaves the signs of a cookie key as they are (OpenAPI Generator)', async () => {
    const { baseUrl, requests } = await rawServer();

    await caller({ baseUrl, auth: { cookie: 'a+b/c:d=' } })('getSession');

    expect(requests[0].headers.cookie).toBe('sid=a+b/c:d=');
  });
});
