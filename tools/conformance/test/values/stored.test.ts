import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { send } from '@gen/harness';
import { createMockServer } from '@gen/mock';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { buildHost } from '../../src/host.ts';
import { FIXTURES, NODE_SERVERS } from '../../src/servers.ts';

const [spec, setup] = ['openapi.yaml', 'setup.ts'].map((name) => join(FIXTURES, 'stored', name));
const COUNTER = { method: 'POST', path: '/counters', json: { count: 1 } };

let host, server;
beforeAll(async () => {
  const koa = NODE_SERVERS.find(({ name }) => name === 'koa');
  host = await buildHost(koa, 'stored', {
    fresh: { spec, setup, flags: ['--int64=bigint'] },
    old: { spec, setup, options: { int64: 'bigint' } },
  });
  server = await host.start();
});
afterAll(() => server?.stop());

async function got(project, body, headers = { 'content-type': 'application/json' }, query = '') {
  const path = `/${project}/counters${query}`;
  const response = await send(server.url, { method: 'POST', path, headers, body });
  return response.headers['x-got'] ?? response.status;
}

test.each([
  ['fresh', 'bigint', 'bigint'],
  ['old', 'number', 400],
])('a uint64 in the %s project is a %s', async (project, type, ofLargest) => {
  const models = readFileSync(join(host.folder, project, 'src/generated/models.ts'), 'utf8');

  expect(models).toContain(`count?: ${type};\n  digits?: string;`);
  expect(await got(project, '{"count":1,"digits":"127"}')).toBe(type);
  expect(await got(project, '{"count":18446744073709551615}')).toBe(ofLargest);
  expect(await got(project, '{"count":-1}')).toBe(400);
  expect(await got(project, '{"digits":"128"}')).toBe(400);
});

test('only a new project inflates a body of bytes, and each counts what its handler gets', async () => {
  const headers = { 'content-type': 'application/octet-stream', 'content-encoding': 'gzip' };
  const [short, long] = [5, 51].map((size) => gzipSync('a'.repeat(size)));

  expect(await got('fresh', short, headers)).toBe('5 bytes');
  expect(await got('fresh', long, headers)).toBe(400);
  expect(await got('old', long, headers)).toBe(`${long.length} bytes`);
});

test('a server and the mock refuse an unknown query key when they are told to', async () => {
  const mock = createServer((await createMockServer(spec, { refuseUnknownQuery: true })).listener);
  await new Promise((resolve) => mock.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void mock.close().closeAllConnections());
  const ask = async (query) =>
    (
      await send(`http://127.0.0.1:${mock.address().port}`, {
        ...COUNTER,
        path: `/counters${query}`,
      })
    ).status;

  expect(await got('fresh', '{}', undefined, '?typo=1')).toBe(400);
  expect([await ask('?typo=1'), await ask('?__code=200')]).toEqual([400, 200]);
});
