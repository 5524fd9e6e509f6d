import { fuzzRuns } from '@gen/harness';
import { Router } from '@koa/router';
import * as fc from 'fast-check';
import { Hono } from 'hono';
import Koa from 'koa';
import { expect, test } from 'vitest';
import {
  ADMIN_REQUESTS,
  loadApi,
  nestModule,
  refusingMiddleware,
  startHono,
  startKoa,
  startNest,
} from './apps.ts';

const rarely = (usual, odd) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 3 }, { arbitrary: odd, weight: 1 });
const byte = fc
  .integer({ min: 1, max: 255 })
  .filter((code) => code !== 10 && code !== 13)
  .map((code) => String.fromCharCode(code));
const noise = fc.oneof(
  fc.constantFrom(
    ...'/ // \\ . .. /. /.. /./ /../ /x/.. %2e %2e%2e/ %2f %2F %5c %25 %2561 % %zz %00 %0a %0d %09 %20 %23 %3f %3b %c0%af %ff %E2%80%A8 ; ;x=1 ? ?/ # #/ : :: @ * + & =  '.split(
      ' ',
    ),
  ),
  byte,
);
const origin = fc.oneof(
  fc.constantFrom('*', '//a', 'a:80', 'http:', 'http:/', 'http://'),
  fc
    .tuple(
      fc.constantFrom('http', 'https', 'HTTP', 'ws', 'file', 'javascript', 'x'),
      fc.constantFrom(
        'a',
        '127.0.0.1',
        'a:80',
        'a:',
        'a:x',
        'a:99999',
        'u:p@a',
        '[::1]',
        '[::1',
        '[:]',
        'xn--',
        'a..b',
        '999.1.1.1',
        '',
      ),
      rarely('', noise),
    )
    .map(([scheme, host, more]) => `${scheme}://${host}${more}`),
);
const CHANGES = {
  insert: (char, text) => text + char,
  append: (char, text) => char + text,
  replace: (_char, text) => text,
  upper: (char) => char.toUpperCase(),
  escape: (char) => `%${char.charCodeAt(0).toString(16)}`,
};
const change = fc.tuple(fc.constantFrom(...Object.keys(CHANGES)), fc.nat(), noise);

/** A request that is served or guarded, with its target bent. */
const requestLine = fc
  .record({
    line: fc.constantFrom(
      ...ADMIN_REQUESTS,
      'GET /files/a',
      'GET /admin/page',
      'OPTIONS /admin/stats',
    ),
    prefix: fc.constantFrom('', '/t/acme'),
    before: rarely('', origin),
    changes: fc.array(change, { maxLength: 3 }),
    after: rarely('', noise),
  })
  .map(({ line, prefix, before, changes, after }) => {
    const [method, path] = line.split(' ');
    const chars = [...(prefix + path)];
    for (const [kind, place, text] of changes) {
      const index = place % chars.length;
      chars[index] = CHANGES[kind](chars[index], text);
    }
    return `${method} ${before}${chars.join('')}${after}`;
  });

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
