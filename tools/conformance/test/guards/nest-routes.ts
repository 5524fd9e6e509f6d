import { RequestMethod, Version, VERSION_NEUTRAL, VersioningType } from '@nestjs/common';
import { APP_GUARD, RouterModule } from '@nestjs/core';
import { expect, test } from 'vitest';
import { adminStatuses, nestModule, refusingMiddleware, startNest } from './apps.ts';
import { adminService } from './nest-providers.ts';

const guard = (request, response, next) =>
  request.headers['x-pass'] ? next() : refusingMiddleware(request, response);
const PASS = { 'x-pass': 'yes' };
const byUri = (defaultVersion) => (app) =>
  app.enableVersioning({ type: VersioningType.URI, defaultVersion });
const byHeader = (app) => app.enableVersioning({ type: VersioningType.HEADER, header: 'x-v' });
const versioned = (version) => (Service) => Reflect.defineMetadata('__version__', version, Service);

export function testRoutes(api) {
  const { calls, AdminController } = api;
  const inModule = RouterModule.register([{ path: 'm', module: api.ApiModule }]);

  test.each([
    ['no prefix', [''], {}],
    ['a prefix', ['/v2'], { prefix: '/v2' }],
    ['a prefix with a parameter', ['/t/acme'], { prefix: '/t/:tenant' }],
    ['a prefix that needs escapes', ['/%C3%A9'], { prefix: '/é' }],
    [
      'a global prefix with a parameter',
      ['/t/acme'],
      { prepare: (app) => app.setGlobalPrefix('t/:tenant') },
    ],
    ['a default version', ['/v1'], { prepare: byUri('1') }],
    ['several versions', ['/v1', '/v2', ''], { prepare: byUri(['1', '2', VERSION_NEUTRAL]) }],
    ['a module path', ['/m'], { imports: [inModule] }],
    [
      'all of them',
      ['/t/acme/v1/m/p'],
      {
        prefix: '/p',
        imports: [inModule],
        prepare: (app) => byUri('1')(app.setGlobalPrefix('t/:tenant')),
      },
    ],
  ])('is served, and guarded, under %s', async (_, places, { prefix, imports = [], prepare }) => {
    const own = prefix ?? '';
    const ways = [
      AdminController,
      `${own}/admin/*rest`,
      { path: '*all', method: RequestMethod.ALL },
    ];
    for (const routes of prefix === '/é' || imports.length > 0 ? [ways[0], ways[2]] : ways) {
      const request = await startNest(api, [nestModule(api, { prefix }), ...imports], {
        prepare,
        configure: (consumer) => consumer.apply(guard).forRoutes(routes),
      });
      for (const at of places) {
        expect(await adminStatuses(request, at)).toEqual([403]);
        expect(calls).toEqual([]);
        expect(await adminStatuses(request, at, PASS)).toEqual([200]);
        expect(await request(`PUT ${at}/files/a`, PASS)).toBe(405);
        expect(await request(`GET ${at.toUpperCase()}/Admin/stats`, PASS)).toBe(404);
        calls.splice(0);
      }
    }
  });

  test('a route that the global prefix excludes is served without it', async () => {
    const request = await startNest(api, [nestModule(api)], {
      prepare: (app) => app.setGlobalPrefix('api', { exclude: ['admin/stats', 'files/:name'] }),
      configure: (consumer) => consumer.apply(guard).forRoutes(AdminController),
    });

    expect(await request('GET /files/a')).toBe(200);
    expect(await request('GET /api/files/a')).toBe(404);
    expect(await request('GET /admin/stats')).toBe(403);
    expect(await request('GET /admin/stats', PASS)).toBe(200);
    expect(await request('GET /api/admin/ping', PASS)).toBe(200);
    expect(await request('GET /API/admin/ping', PASS)).toBe(404);
  });

  test("a handler's own version moves its route, and the controller's middleware", async () => {
    const Service = adminService(api, Version('2'), 'stats');
    const admin = { useFactory: () => new Service() };
    const request = await startNest(api, [nestModule(api, { handlers: { admin } })], {
      prepare: byUri('1'),
      configure: (consumer) => consumer.apply(guard).forRoutes(AdminController),
    });

    expect(await request('GET /v2/admin/stats')).toBe(403);
    expect(await request('GET /v2/admin/stats', PASS)).toBe(200);
    expect(await request('GET /v1/admin/stats', PASS)).toBe(404);
  });

  test('a header chooses between two registrations', async () => {
    const seen = [];
    const modules = ['1', '2'].map((version) =>
      nestModule(api, {
        handlers: {
          admin: adminService(api, versioned(version)),
          open: adminService(api, versioned(version)),
        },
        around: (_, next) => (seen.push(version), next()),
      }),
    );
    const request = await startNest(api, modules, { prepare: byHeader });

    for (const version of ['2', '3', '1']) await request('GET /admin/stats', { 'x-v': version });

    expect(seen).toEqual(['2', '1']);
  });

  test('a global guard knows the controller and the values, in each registration', async () => {
    const seen = [];
    const canActivate = (context) =>
      seen.push([context.getClass() === AdminController, context.getArgByIndex(0).params.name]) > 0;
    const request = await startNest(api, [nestModule(api, { prefix: '/v2' }), nestModule(api)], {
      providers: [{ provide: APP_GUARD, useValue: { canActivate } }],
    });

    expect(await request('GET /v2/admin/logs/a.txt')).toBe(200);
    expect(await request('GET /admin/logs/b.txt')).toBe(200);
    expect(seen).toEqual([
      [true, 'a'],
      [true, 'b'],
    ]);
  });

  test.each(['t/*rest', 'api{/:language}'])(
    'does not start under the prefix %s',
    async (prefix) => {
      await expect(
        startNest(api, [nestModule(api)], { prepare: (app) => app.setGlobalPrefix(prefix) }),
      ).rejects.toThrow(/wildcard/i);
    },
  );
}
