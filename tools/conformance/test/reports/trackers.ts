// Each test is a kind of fault that users of another tool have reported, in the tracker that it names.
import { join } from 'node:path';
import { send } from '@gen/harness';
import { expect, test } from 'vitest';
import { REPORTS } from '../../src/host.ts';
import { FIXTURES } from '../../src/servers.ts';

export const SPEC = join(REPORTS, 'trackers.yaml');

function tests(hosted) {
  const ask = (path, request = {}) => send(hosted.server.url, { path: `/api${path}`, ...request });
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
}

export const TRACKERS = {
  purpose: 'trackers',
  apis: { api: { spec: SPEC, setup: join(FIXTURES, 'hosts/trackers.ts') } },
  tests,
};
