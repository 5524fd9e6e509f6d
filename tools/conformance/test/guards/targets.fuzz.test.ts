import { fuzzRuns } from '@gen/harness';
import { Router } from '@koa/router';
import * as fc from 'fast-check';
import { Hono } from 'hono';
import Koa from 'koa';
import { expect, test } from 'vitest';
import { loadApi, nestModule, refusingMiddleware, startHono, startKoa, startNest } from './apps.ts';
import { requestLine } from './targets.ts';

/** Two apps, which both get each request: one is guarded by path, and one by controller. */
async function startNestApp(api) {
  const guard =
    (...routes) =>
    (consumer) =>
      consumer.apply(refusingMiddleware).forRoutes(...routes);
  const byPath = await startNest(
    api,
    [nestModule(api), nestModule(api, { prefix: '/t/:tenant' })],
    {
      configure: guard('admin/*rest', 't/:tenant/admin/*rest'),
    },
  );
  const byController = await startNest(api, [nestModule(api)], {
    prepare: (app) => app.setGlobalPrefix('t/:tenant', { exclude: ['admin/users/:id'] }),
    configure: guard(api.AdminController),
  });
  return [byPath, byController];
}

/** Each serves the API at the root and under `/t/acme`, and guards `/admin` in both. */
const APPS = {
  'nest-express': startNestApp,
  'nest-fastify': startNestApp,
  koa({ createApi, options, refuseBadTargets }) {
    const refuse = (context) => void (context.status = 403);
    const parent = new Router()
      .use('/t/:tenant/admin', refuse)
      .use('/t/:tenant', createApi(options));
    return startKoa(
      new Koa()
        .use(refuseBadTargets)
        .use((context, next) => (context.path.startsWith('/admin') ? refuse(context) : next()))
        .use(createApi(options))
        .use(parent.routes()),
    );
  },
  hono({ createApi, options }) {
    const refuse = (context) => context.body(null, 403);
    return startHono(
      new Hono()
        .use('/admin/*', refuse)
        .use('/t/:tenant/admin/*', refuse)
        .route('/', createApi(options))
        .route('/t/:tenant', createApi(options)),
    );
  },
};

test.each(Object.keys(APPS))(
  'no request target passes a guard of %s, or gets a 5xx',
  async (name) => {
    const api = await loadApi(name, 'targets');
    const requests = [await APPS[name](api)].flat();
    const statuses = new Set();

    await fc.assert(
      fc.asyncProperty(requestLine, async (line) => {
        const answers = await Promise.all(requests.map((request) => request(line)));
        for (const status of answers) statuses.add(status);
        expect(api.calls.splice(0).filter(({ group }) => group === 'admin')).toEqual([]);
        expect(Math.max(...answers)).toBeLessThan(500);
      }),
      fuzzRuns(150),
    );

    // Or the targets would have been too bent to show anything.
    expect([...statuses]).toEqual(expect.arrayContaining([200, 400, 403, 404]));
  },
);
