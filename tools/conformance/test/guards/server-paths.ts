import { Router } from '@koa/router';
import { VersioningType } from '@nestjs/common';
import { Hono } from 'hono';
import Koa from 'koa';
import { beforeAll, describe, expect, test } from 'vitest';
import { REFUSED, SERVED, SPEC } from '../addresses/table.ts';
import { loadGenerated, refusingMiddleware, startHono, startKoa, startNest } from './apps.ts';

const ADMIN = SERVED.map(([line]) => line).filter((line) => line.includes('/admin/'));
const under = (mount, line) => line.replace(' ', ` ${mount}`);
const statuses = (request, lines, mount = '') =>
  Promise.all(lines.map((line) => request(under(mount, line))));

async function load(name) {
  const generated = await loadGenerated(name, 'server-paths', SPEC, []);
  const calls = [];
  const all = {};
  for (const { name: operation } of Object.values(generated.operations))
    all[operation] = async ({ server, path }) => {
      calls.push([operation, server, path]);
      return { status: 204 };
    };
  const create = (options) =>
    generated.createApi
      ? generated.createApi({ handlers: { all }, ...options })
      : generated.ApiModule.register({ handlers: { all: { useValue: all } }, ...options });
  return { ...generated, name, calls, create };
}

async function expectServed({ calls }, request, mount, { refuses = true } = {}) {
  for (const [line, operation, server, path] of SERVED) {
    calls.length = 0;
    expect([line, await request(under(mount, line)), calls]).toEqual([
      line,
      204,
      [[operation, server, path]],
    ]);
  }
  for (const [line, status] of REFUSED.filter(([, status]) => refuses || status !== 405))
    expect([line, await request(under(mount, line))]).toEqual([line, status]);
}

const START = {
  koa: (api, options) => startKoa(new Koa().use(api.create(options))),
  hono: (api, options) => startHono(api.create(options)),
  'nest-express': (api, options) => startNest(api, [api.create(options)]),
  'nest-fastify': (api, options) => startNest(api, [api.create(options)]),
};

describe.each(Object.keys(START))('%s', (name) => {
  let api;
  beforeAll(async () => void (api = await load(name)));
  const start = (options) => START[name](api, options);

  test('serves each operation under the paths of its server', async () => {
    await expectServed(api, await start(), '');
  });

  test("a prefix that ends in the first server's path moves them all", async () => {
    await expectServed(api, await start({ prefix: '/api/north/v1' }), '/api');
  });

  test('any other prefix takes the place of them all, and may name a variable', async () => {
    const request = await start({ prefix: '/in/:region' });
    api.calls.length = 0;

    expect(await request('GET /in/south/ferries')).toBe(204);
    expect(await request('GET /in/south/admin/crew')).toBe(204);
    expect(api.calls.map(([, server]) => server)).toEqual([
      { region: 'south', major: '1' },
      { region: 'south', tenant: 'demo' },
    ]);
    expect(await statuses(request, ['GET /in/west/', 'GET /status'])).toEqual([404, 404]);
  });

  test.runIf(name === 'koa')('is served when it is nested, or given a prefix later', async () => {
    const parent = new Router().use('/a/b', api.create());
    await expectServed(api, await startKoa(new Koa().use(parent.routes())), '/a/b', {
      refuses: false,
    });
    const moved = api.create();
    moved.router.prefix('/x');
    await expectServed(api, await startKoa(new Koa().use(moved)), '/x');
  });

  test.runIf(name === 'koa')("the router's guards act under every prefix, once", async () => {
    const refuse = (context) => void (context.status = 403);
    const seen = [];
    const routes = api.create();
    routes.router.use('/ferries', (context, next) => (seen.push(context.path), next()));
    routes.router.use('/admin', refuse).use('/old', refuse);
    routes.router.param('major', (major, context, next) =>
      major === '2' ? refuse(context) : next(),
    );
    routes.router.get('/extra', (context) => void (context.status = 202));
    const nested = new Router().use('/n', routes);
    const request = await startKoa(new Koa().use(routes).use(nested.routes()));

    for (const mount of ['', '/n']) {
      const guarded = [...ADMIN, 'GET /old/ferries/7', 'GET /north/v2/'];
      expect(await statuses(request, guarded, mount)).toEqual(guarded.map(() => 403));
      seen.length = 0;
      const open = ['GET /north/v1/ferries', 'GET /status'];
      expect(await statuses(request, open, mount)).toEqual([204, 204]);
      expect(seen).toEqual([`${mount}/north/v1/ferries`]);
    }
    expect(await request('GET /n/north/v1/extra')).toBe(202);
  });

  test.runIf(name === 'hono')('is served and guarded where it is mounted', async () => {
    await expectServed(api, await startHono(new Hono().route('/a/b', api.create())), '/a/b');
    const guarded = api.create().use('/t/:tenant/*', (context) => context.body(null, 403));
    const request = await startHono(new Hono().route('/a', guarded));

    expect(await statuses(request, ADMIN, '/a')).toEqual([403, 204, 204]);
  });

  test.runIf(name.startsWith('nest'))('follows the global prefix and versioning', async () => {
    const request = await startNest(api, [api.create()], {
      prepare: (app) =>
        app
          .setGlobalPrefix('g/:org')
          .enableVersioning({ type: VersioningType.URI, defaultVersion: ['7', '8'] }),
    });
    await expectServed(api, request, '/g/acme/v8');

    const excluding = await startNest(api, [api.create()], {
      prepare: (app) => app.setGlobalPrefix('g', { exclude: ['beta/ops/admin/logs'] }),
    });
    const lines = ['GET /ops/admin/logs', 'GET /beta/ops/admin/logs'];
    expect(await statuses(excluding, lines)).toEqual([404, 204]);
    expect(await statuses(excluding, lines, '/g')).toEqual([204, 404]);
  });

  test.runIf(name.startsWith('nest'))("a controller's middleware and guards run", async () => {
    const lines = SERVED.map(([line]) => line);
    const request = await startNest(api, [api.create()], {
      configure: (consumer) => consumer.apply(refusingMiddleware).forRoutes(api.AllController),
    });
    expect(await statuses(request, lines)).toEqual(lines.map(() => 403));

    const guard = { canActivate: (context) => context.getArgByIndex(0).params.major !== '2' };
    const guarded = await startNest(api, [api.create()], {
      prepare: (app) => app.useGlobalGuards(guard),
    });
    expect(await statuses(guarded, ['GET /north/v2/', 'GET /north/v1/'])).toEqual([403, 204]);
  });
});
