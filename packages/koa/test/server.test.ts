import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { generateProject, ROOT, runScript, scratchFolder, send, startServer } from '@gen/harness';
import { beforeAll, expect, onTestFinished, test } from 'vitest';

const project = scratchFolder('koa-test');
beforeAll(() => generateProject('koa:server', join(ROOT, 'tools/harness/library.yaml'), project));

test('a new project builds, answers 501 and refuses everyone', async () => {
  expect(await runScript(project, 'build')).toMatchObject({ code: 0 });
  const server = await startServer(project, 'start');
  onTestFinished(() => server.stop());

  expect((await send(server.url, { path: '/books' })).status).toBe(501);
  expect(
    (await send(server.url, { method: 'POST', path: '/books', headers: { 'x-api-key': 'any' } }))
      .status,
  ).toBe(401);
});

test("the router lists the API's routes, and middleware sees the one that matched", async () => {
  const { createApi } = await import(join(project, 'src/generated/index.ts'));
  const { default: Koa } = await import('koa');
  const api = createApi({
    handlers: { books: { getBook: (_, { routerPath }) => ({ status: 200, body: routerPath }) } },
  });
  const server = new Koa().use(api).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await new Promise((resolve) => server.once('listening', resolve));

  expect(api.router.stack.map(({ methods, path }) => `${methods.at(-1)} ${path}`)).toEqual([
    'GET /books',
    'POST /books',
    'GET /books/:bookId',
  ]);
  expect((await send(`http://127.0.0.1:${server.address().port}`, { path: '/books/1' })).json).toBe(
    '/books/:bookId',
  );
});

test.each([
  ['', {}],
  [', also behind a hook that waits', { around: async (_, next) => setTimeout(20, await next()) }],
])('a file that is missing is a logged 500%s', async (_, options) => {
  const { createApi } = await import(join(project, 'src/generated/index.ts'));
  const { default: Koa } = await import('koa');
  const logged = [];
  const getBook = () => ({ status: 200, body: createReadStream(join(project, 'missing')) });
  const api = createApi({
    ...options,
    handlers: { books: { getBook } },
    logError: ({ code }) => logged.push(code),
  });
  const server = new Koa().use(api).listen(0, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');

  const { status } = await send(`http://127.0.0.1:${server.address().port}`, { path: '/books/1' });

  expect([status, logged]).toEqual([500, ['ENOENT']]);
});
