import { Router } from '@koa/router';
import Koa from 'koa';
import { beforeEach, expect, test } from 'vitest';
import { adminStatuses, loadApi, startKoa } from './apps.ts';

const generated = await loadApi('koa', 'koa');
const { calls } = generated;
beforeEach(() => void calls.splice(0));

const createApi = (options) => generated.createApi({ ...generated.options, ...options });
const guard = (context, next) => (context.get('x-pass') ? next() : void (context.status = 403));
const PASS = { 'x-pass': 'yes' };
const nest = (api, path, options) => new Router(options).use(path, api).routes();
const start = (...middleware) => startKoa(middleware.reduce((app, one) => app.use(one), new Koa()));

test.each([
  '*/admin/stats',
  'http://127.0.0.1;x/admin/stats',
  'http://127.0.0.1%2fx/admin/stats',
  "http://a'b/admin/stats",
  'http://a?/admin/stats',
  'http://a#/admin/stats',
])('%s does not pass a guard of the path', async (target) => {
  const request = await start(
    (context, next) => (context.path?.startsWith('/admin') ? context.throw(403) : next()),
    createApi(),
  );

  expect([400, 404]).toContain(await request(`GET ${target}`));
  expect(calls).toEqual([]);
});

test('a target in which Koa finds no path is no 500', async () => {
  const line = 'GET http://[::1/files/a';

  expect(await (await start(createApi()))(line)).toBe(404);
  expect(await (await start(generated.refuseBadTargets, createApi()))(line)).toBe(400);
});

test('serves nothing that its router has not chosen', async () => {
  const request = await start(
    (context, next) => ((context.newRouterPath = '/elsewhere'), next()),
    createApi(),
  );

  expect(await request('GET /admin/stats')).toBe(404);
});

test.each([
  ['', '', (api) => api],
  ['/v1', '/v1', (api) => api],
  ['/$v1', '/$v1', (api) => api],
  ['/é', '/%C3%A9', (api) => api],
  ['/t/:tenant', '/t/acme', (api) => api],
  ['', '/v2', (api) => nest(api, '/v2')],
  ['/v1', '/acme/v1', (api) => nest(api, '/:tenant')],
  ['/v1', '/a/b/c/v1', (api) => nest(nest(api, '/c'), '/b', { prefix: '/a' })],
  ['', '/en', (api) => nest(api, '{/:language}')],
  ['', '', (api) => nest(api, '{/:language}')],
  ['', '/x', (api) => (api.router.prefix('/x'), api)],
])('router.use() guards the API with prefix "%s", at "%s"', async (prefix, at, mount) => {
  const api = createApi({ prefix });
  api.router.use(guard);
  const request = await start(mount(api));

  expect(await adminStatuses(request, at)).toEqual([403]);
  expect(calls).toEqual([]);
  expect(await adminStatuses(request, at, PASS)).toEqual([200]);
});

test.each([
  ['a path', (router) => router.use('/admin', guard)],
  ['a list of paths', (router) => router.use(['/other', '/admin'], guard)],
  ['a route', (router) => router.all('/admin/*rest', guard)],
  ['a router', (router) => router.use(new Router().all('/admin/*rest', guard).routes())],
])('a guard that is added as %s runs first, and only there', async (_, add) => {
  const api = createApi();
  add(api.router);
  const request = await start(api);

  expect(await adminStatuses(request)).toEqual([403]);
  expect(await request('GET /files/a')).toBe(200);
});

test.each([
  ['id', '/admin/users/a%20b', 'a b'],
  ['id', '/notes/page', 'page'],
  ['name', '/admin/logs/a.b.txt', 'a.b'],
  ['extension', '/admin/logs/a.b.txt', 'txt'],
  ['pet-id', '/admin/pets/7', '7'],
])('router.param(%j) sees at %s what the handler gets', async (name, path, value) => {
  const seen = [];
  const note = (one, _context, next) => (seen.push(one), next());
  const api = createApi();
  api.router.param(name, note);
  const request = await start(
    api,
    new Router().param(name, note).use('/v2', createApi()).routes(),
    new Router().use('/v3', createApi()).param(name, note).routes(),
  );

  for (const prefix of ['', '/v2', '/v3']) await request(`GET ${prefix}${path}`);

  expect(seen).toEqual([value, value, value]);
  expect(calls.map((call) => call.path[name])).toEqual(seen);
});

test('features work in a nested API, which leaves wrong methods to the router', async () => {
  const ended = [];
  const feature = {
    answer: ({ path }) => (path === '/health' ? { status: 204, headers: {} } : undefined),
    end: ({ operation }, status) => ended.push([operation?.name, status]),
  };
  const parent = new Router().use('/v2', createApi({ prefix: '/api', features: [feature] }));
  const request = await start(parent.routes(), parent.allowedMethods());

  for (const line of ['GET /v2/health', 'GET /v2/api/files/a', 'PUT /v2/api/files/a', 'GET /v3'])
    await request(line);

  expect(ended).toEqual([
    [undefined, 204],
    ['file', 200],
    [undefined, 405],
  ]);
});

test('says so where a change to its router could have no effect', async () => {
  const api = createApi();
  api.router.use(guard);
  const app = new Koa().use(nest(api, '/v2', { exclusive: true }));
  const errors = [];
  const request = await startKoa(app.on('error', ({ message }) => errors.push(message)));

  expect(() => api.router.use(guard)).toThrow('before nesting');
  expect(() => api.router.param('id', guard)).toThrow('before nesting');
  expect(() => createApi({ prefix: '/v1' }).router.prefix('/v2')).toThrow("option 'prefix'");
  expect(await request('GET /v2/admin/stats')).toBe(500);
  expect([errors, calls]).toEqual([[expect.stringContaining('exclusive')], []]);
});
