import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateProject, ROOT, runScript, scratchFolder, send, startCommand } from '@gen/harness';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

describe.each(['express', 'fastify'])('on %s', (platform) => {
  const project = scratchFolder('nest-test', `enhancers-${platform}`);
  let plain;
  let filtered;

  beforeAll(async () => {
    await generateProject('nest:server', join(ROOT, 'tools/harness/library.yaml'), project, [
      '--platform',
      platform,
    ]);
    copyFileSync(
      join(import.meta.dirname, 'fixtures/enhanced-app.ts'),
      join(project, 'src/enhanced.ts'),
    );
    expect(await runScript(project, 'build')).toMatchObject({ code: 0 });
    const start = (environment) =>
      startCommand('node dist/enhanced.js', project, { ...environment, PLATFORM: platform });
    [plain, filtered] = await Promise.all([start({}), start({ FILTER: 'on' })]);
  });
  afterAll(() => Promise.all([plain?.stop(), filtered?.stop()]));

  const get = (path, headers = {}) => send(plain.url, { path, headers });
  const addBook = (headers) =>
    send(plain.url, { method: 'POST', path: '/v1/books', headers, json: { title: 'New' } });

  test('handlers get what they inject, also per request', async () => {
    expect((await get('/v1/books')).json).toEqual([{ id: 1, title: 'Injected' }]);
    expect((await get('/v1/books', { 'x-title': 'Mine' })).json).toEqual([
      { id: 1, title: 'Mine' },
    ]);
  });

  test('a global guard knows the operation, and can refuse it', async () => {
    expect(await get('/v1/books', { 'x-block': 'listBooks' })).toMatchObject({
      status: 403,
      json: { title: 'Forbidden' },
    });
    expect((await get('/v1/books', { 'x-block': 'getBook' })).status).toBe(200);
  });

  test('a guard and metadata on a handler act on its route, beside its authenticator', async () => {
    expect((await addBook({ 'x-api-key': 'good' })).status).toBe(403);
    expect((await addBook({ 'x-api-key': 'bad', 'x-role': 'librarian' })).status).toBe(401);
    expect(await addBook({ 'x-api-key': 'good', 'x-role': 'librarian' })).toMatchObject({
      status: 201,
      json: { id: 2, title: 'New' },
    });
  });

  test("an interceptor sees the handler's result, and can change or wrap it", async () => {
    expect((await get('/v1/books', { 'x-intercept': 'change' })).json).toEqual([]);
    expect((await get('/v1/books', { 'x-intercept': 'wrap' })).json).toEqual({
      seen: { status: 200, body: [{ id: 1, title: 'Injected' }] },
    });
  });

  test("Nest's exceptions keep their status, and any other error is a logged 500", async () => {
    expect(await get('/v1/books/409')).toMatchObject({ status: 409, json: { detail: 'On loan' } });
    expect(await get('/v1/books/1')).toMatchObject({
      status: 500,
      text: expect.not.stringContaining('secret'),
    });
    await expect.poll(() => plain.output()).toContain('secret');
  });

  test.each([
    ['GET', '/v1/books/none', 400],
    ['DELETE', '/v1/books', 405],
    ['GET', '/v1/books/409', 409],
  ])('an exception filter sees the refusal of %s %s', async (method, path, status) => {
    expect(await send(filtered.url, { method, path })).toMatchObject({
      status,
      json: { filtered: status },
    });
  });

  test("the app's own routes and its 404 stay as they were", async () => {
    expect((await get('/v1/own')).json).toEqual({ own: true });
    expect(await get('/v1/nowhere')).toMatchObject({ status: 404, json: { statusCode: 404 } });
  });
});
