import { Hono } from 'hono';
import { beforeEach, expect, test } from 'vitest';
import { adminStatuses, loadApi, startHono } from './apps.ts';

const generated = await loadApi('hono', 'hono');
const { calls } = generated;
beforeEach(() => void calls.splice(0));

const createApi = (options) => generated.createApi({ ...generated.options, ...options });
const guard = (context, next) => (context.req.header('x-pass') ? next() : context.body(null, 403));
const mounted = (path, api) => new Hono().route(path, api);

test.each([
  ['the app', '', () => new Hono().use('/admin/*', guard).route('/', createApi())],
  [
    'its GET and POST',
    '',
    () => new Hono().on(['GET', 'POST'], '/admin/*', guard).route('/', createApi()),
  ],
  ['the API itself', '', () => createApi().use('/admin/*', guard)],
  ['the API, mounted', '/v2', () => mounted('/v2', createApi().use('/admin/*', guard))],
  [
    'a base path',
    '/a/b',
    () => new Hono().basePath('/a').use('/b/admin/*', guard).route('/b', createApi()),
  ],
  ['a prefix', '/%C3%A9', () => createApi({ prefix: '/é' }).use('/é/admin/*', guard)],
  [
    'a prefix with a parameter',
    '/t/acme',
    () => createApi({ prefix: '/t/:tenant' }).use('/t/:tenant/admin/*', guard),
  ],
  [
    'a mount of several segments',
    '/a/b',
    () => mounted('/:place{a/b}', createApi().use('/admin/*', guard)),
  ],
])('a guard on %s holds', async (_, at, createApp) => {
  const request = await startHono(createApp());

  expect(await adminStatuses(request, at)).toEqual([403]);
  expect(calls).toEqual([]);
  expect(await adminStatuses(request, at, { 'x-pass': 'yes' })).toEqual([200]);
  expect(await request(`GET ${at}/files/a`)).toBe(200);
});

test('serves nothing that its router has not chosen', async () => {
  const getPath = ({ url }) => `/en${new URL(url).pathname}`;
  const request = await startHono(
    new Hono({ getPath }).use('/admin/*', guard).route('/', createApi()),
  );

  expect(await adminStatuses(request)).toEqual([404]);
});

test('a HEAD of its own keeps its security', async () => {
  const request = await startHono(createApi());

  expect(await request('HEAD /admin/ping', { 'x-key': '' })).toBe(401);
  expect(await request('HEAD /admin/ping')).toBe(200);
  expect(calls).toMatchObject([{ name: 'pingHead' }]);
});
