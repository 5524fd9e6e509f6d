import { join } from 'node:path';
import {
  generateProject,
  readFiles,
  ROOT,
  run,
  runScript,
  scratchFolder,
  send,
  startServer,
  writeFiles,
} from '@gen/harness';
import { Hono } from 'hono';
import { beforeAll, expect, onTestFinished, test } from 'vitest';

const project = scratchFolder('hono-test');
beforeAll(() => generateProject('hono:server', join(ROOT, 'tools/harness/library.yaml'), project));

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

test("compiles without Node's types, and with the app's own bindings", async () => {
  writeFiles(project, {
    'tsconfig.web.json': JSON.stringify({
      extends: './tsconfig.json',
      compilerOptions: { lib: ['es2023', 'webworker'], types: [] },
      include: ['src/generated', 'src/app.ts', 'src/bound.ts'],
    }),
    'src/bound.ts': `import { authenticators } from './auth.js';
import { createApi } from './generated/index.js';
import { booksHandlers } from './handlers/books.js';

export const api = createApi<{ Bindings: { TITLE: string } }>({
  authenticators,
  handlers: { books: { ...booksHandlers, getBook: async (_, context) => ({ status: 200, body: { id: 1, title: context.env.TITLE } }) } },
});`,
  });

  expect(await run('tsc --noEmit --project tsconfig.web.json', undefined, project)).toMatchObject({
    code: 0,
    stdout: '',
  });
  expect(
    Object.values(readFiles(join(project, 'src/generated'))).filter((code) =>
      /from 'node:|\bprocess\.\w|\bBuffer\b/.test(code),
    ),
  ).toEqual([]);
});

test('lists its routes, and mounts under a path with a parameter', async () => {
  const { createApi } = await import(join(project, 'src/generated/index.ts'));
  const api = createApi({
    handlers: {
      books: {
        getBook: ({ path }, context) => ({
          status: 200,
          body: [context.req.param('tenant'), path.bookId],
        }),
      },
    },
  });
  const app = new Hono().route('/:tenant/v1', api);

  expect(api.routes.map(({ method, path }) => `${method} ${path}`)).toEqual([
    'GET /books',
    'POST /books',
    'GET /books/:bookId',
    'ALL /*',
  ]);
  expect(await (await app.request('/acme/v1/books/7')).json()).toEqual(['acme', 7]);
  expect((await app.request('/acme/v1/books/7', { method: 'PUT' })).status).toBe(405);
});

test.each([
  ['by itself', undefined, '', '/'],
  ['under a prefix', undefined, '/v1', '/v1/'],
  ['mounted', '/v2', '', '/v2/'],
  ['mounted, under a prefix', '/v2', '/v1', '/v2/v1/'],
])('serves the path / %s, behind its guard', async (_, mount, prefix, path) => {
  const { createRoutes } = await import(join(project, 'src/generated/runtime/hono.ts'));
  const { api: library } = await import(join(project, 'src/generated/api.ts'));
  const home = { ...library.operations.listBooks, path: '/' };
  const appOf = (guard) => {
    const api = createRoutes(
      { ...library, operations: { listBooks: home } },
      { prefix, handlers: { books: { listBooks: () => ({ status: 200, body: [] }) } } },
      (app, serve) => app.get('/', serve(home)),
    );
    if (guard) api.use(`${prefix}/`, guard);
    return mount ? new Hono().route(mount, api) : api;
  };

  expect((await appOf().request(path)).status).toBe(200);
  expect((await appOf().request(`${path}other/`)).status).toBe(404);
  expect((await appOf((context) => context.text('No', 403)).request(path)).status).toBe(403);
});

test("serves a URL of the app's own scheme, as a desktop app has", async () => {
  const { createApi } = await import(join(project, 'src/generated/index.ts'));
  const api = createApi({ handlers: { books: { listBooks: () => ({ status: 200, body: [] }) } } });

  expect((await api.fetch(new Request('app://local/books?x=/1'))).status).toBe(200);
});
