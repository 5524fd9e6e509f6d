// Each test is a kind of fault that users of another tool have reported, in the tracker that it names.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { generateProject, run, scratchFolder } from '@gen/harness';
import { beforeAll, describe, expect, test } from 'vitest';
import { CLIENTS, connect } from '../clients/drivers.ts';
import { rawServer, reply } from '../clients/raw-server.ts';
import { holdNodeServers } from '../hosted.ts';
import { SPEC, TRACKERS } from './trackers.ts';

const clients = {};
beforeAll(() =>
  Promise.all(
    CLIENTS.map(async (name) => {
      const folder = scratchFolder('conformance', 'trackers', name);
      await generateProject(`${name}:client`, SPEC, folder);
      expect(await run('tsc', undefined, folder)).toMatchObject({ code: 0, stdout: '' });
      const plain = await import(pathToFileURL(join(folder, 'dist/generated/index.js')).href);
      clients[name] = { name, plain };
    }),
  ),
);

holdNodeServers(TRACKERS, (hosted, server) => {
  if (server.name === 'koa')
    describe.each(CLIENTS)('the %s client', (name) => clientTests(name, hosted));
});

function clientTests(name, hosted) {
  const caller = (config = {}) =>
    connect(clients[name], { baseUrl: `${hosted.server.url}/api`, ...config });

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
}
