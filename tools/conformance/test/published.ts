import { join } from 'node:path';
import { send } from '@gen/harness';
import { expect, test } from 'vitest';
import { REPORTS } from '../src/host.ts';
import { FIXTURES } from '../src/servers.ts';

export const SPEC = join(REPORTS, 'safety/published.yaml');
export const FILTER = ['--exclude', 'extension:x-internal'];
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

function tests(hosted) {
  const post = (path, json) => send(hosted.server.url, { method: 'POST', path, json });

  test.each(['openapi.json', 'openapi.yaml', 'docs?openapi.json'])(
    'serves nothing that was left out at /%s',
    async (path) => {
      const { text } = await send(hosted.server.url, { path: `/${path}` });

      expect(text).toContain('Published');
      expect(text).not.toMatch(/INTERNAL|margin|hash|isAdmin|staff|backdoor|DATABASE_URL/i);
    },
  );

  const addUser = () => post('/api/users', { name: 'a', isAdmin: true, note: 'b' });

  test('strips what is writeOnly from replies', async () => {
    expect((await send(hosted.server.url, { path: '/api/pets' })).json).toEqual({ name: 'a' });
    expect((await addUser()).json).toEqual({ name: 'a', pets: [{ kind: 'Dog' }] });
  });

  test('strips what is readOnly from requests, and keeps the rest', async () => {
    expect((await addUser()).headers['x-given']).toBe('name,note');
  });

  test('masks it in logs', async () => {
    await post('/api/users', {
      name: 'logged',
      hash: 'SECRET',
      pin: 'SECRET',
      login: { password: 'SECRET' },
    });

    await expect.poll(hosted.server.output).toContain('"name":"logged"');
    expect(hosted.server.output()).not.toContain('SECRET');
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
}

export const PUBLISHED = { purpose: 'published', apis: { api }, tests };
