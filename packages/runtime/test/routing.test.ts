import { expect, test } from 'vitest';
import { splitTarget } from '../src/server/router.ts';
import { serve } from './support.ts';

test.each([
  ['/a/b?c#d', 0, '/a/b'],
  ['/a/b?c/d', 1, '/b'],
  ['/a?c/d', 1, ''],
  ['/a\\b', 0, '/a\\b'],
  ['/a\\b#', 0, ''],
  ['HTTP://[::1]:80/a', 0, '/a'],
  ['https://my_host.test/a?b\\c', 0, '/a'],
  ['http://host/a\\b', 0, ''],
  ['http://user@host/a', 0, ''],
  ['http://host:x/a', 0, ''],
  ['http://host;x/a', 0, ''],
  ['ftp://host/a', 0, ''],
  ['*/a', 0, ''],
])('the target %s, less %i segments, has the path "%s"', (target, depth, path) => {
  expect(splitTarget(target, depth).path).toBe(path);
});

test('a key in a header that no request can have lets nobody in', async () => {
  const securitySchemes = { key: { type: 'apiKey', in: 'header', name: 'API Key' } };
  const answer = serve({ security: [{ key: [] }] }, () => ({ status: 200 }), { securitySchemes });

  expect((await answer(new Request('http://test/', { method: 'POST' }))).status).toBe(401);
});
