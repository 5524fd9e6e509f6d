import { join } from 'node:path';
import { generateProject, readFiles, scratchFolder, send } from '@gen/harness';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { buildHost, REPORTS } from '../src/host.ts';
import { FIXTURES, NODE_SERVERS } from '../src/servers.ts';

const SPEC = join(REPORTS, 'safety/published.yaml');
const FILTER = ['--exclude', 'extension:x-internal'];
const api = {
  spec: SPEC,
  flags: [
    ...FILTER,
    '--overlays',
    join(REPORTS, 'safety/published.overlay.yaml'),
    '--docs',
    '--logs',
  ],
  setup: join(FIXTURES, 'hosts/published.ts'),
};
const filesWith = (pattern, folder) =>
  Object.entries(readFiles(folder)).flatMap(([path, text]) => (pattern.test(text) ? path : []));

describe.each(NODE_SERVERS)('after a filter, $name', (under) => {
  let host, server;
  beforeAll(async () => {
    host = await buildHost(under, 'published', { api });
    server = await host.start();
  });
  afterAll(() => server?.stop());
  const post = (path, json) => send(server.url, { method: 'POST', path, json });

  test('serves nothing that was left out', async () => {
    for (const path of ['openapi.json', 'openapi.yaml', 'docs?openapi.json']) {
      const { text } = await send(server.url, { path: `/${path}` });

      expect(text).toContain('Published');
      expect(text).not.toMatch(/INTERNAL|margin|hash|isAdmin|staff|backdoor|DATABASE_URL/i);
    }
  });

  test('has none of it in its code, but for the names that it strips and its own settings', () => {
    const generated = join(host.folder, 'api/src/generated');

    expect(filesWith(/INTERNAL/, generated)).toEqual(['env.ts']);
    expect(filesWith(/passwordHash|isAdmin/, generated)).toEqual(['api.ts']);
  });

  test('strips what is writeOnly from replies, and what is readOnly from requests', async () => {
    expect((await send(server.url, { path: '/api/pets' })).json).toEqual({ name: 'a' });

    const { json, headers } = await post('/api/users', { name: 'a', isAdmin: true, note: 'b' });

    expect(json).toEqual({ name: 'a', pets: [{ kind: 'Dog' }] });
    expect(headers['x-given']).toBe('name,note');
  });

  test('masks it in logs', async () => {
    await post('/api/users', {
      name: 'logged',
      hash: 'SECRET',
      pin: 'SECRET',
      login: { password: 'SECRET' },
    });

    await expect.poll(server.output).toContain('"name":"logged"');
    expect(server.output()).not.toContain('SECRET');
  });

  test('mocks none of it', async () => {
    const { status, text } = await post('/api/users', { name: 'mocked' });

    expect(status).toBe(200);
    expect(text).not.toMatch(/INTERNAL|note|isAdmin|pin|chip/);
  });

  test('lets no unchecked value into a closed object', async () => {
    const statusOf = async (json) => (await post('/api/closed', json)).status;

    expect(await statusOf({ direct: {}, composed: { name: 'a' } })).toBe(204);
    expect(await statusOf({ direct: { hash: 1 } })).toBe(400);
    expect(await statusOf({ composed: { name: 'a', hash: 1 } })).toBe(400);
  });
});

test('a client does not even name a secret that was left out', async () => {
  const project = scratchFolder('hosts', 'published', 'client');

  await generateProject('fetch:client', SPEC, project, [...FILTER, '--validateResponses']);

  expect(filesWith(/INTERNAL|passwordHash|isAdmin/, project)).toEqual([]);
});
