// The API is among an app's guards and interceptors only where it must be, which is never to show.
import { Catch, HttpCode, Inject } from '@nestjs/common';
import { ApplicationConfig } from '@nestjs/core';
import { Test } from '@nestjs/testing';
import { of } from 'rxjs';
import { expect, test } from 'vitest';
import { createNest, listen, NEST_OPTIONS, nestAdapter, nestModule, startNest } from './apps.ts';
import { adminService } from './nest-providers.ts';

const cache = { intercept: () => of({ status: 203 }) };
const authenticators = { useValue: { key: async ({ key }) => (key === 'k' ? key : undefined) } };

async function expectCachedAfterAuthentication(request) {
  expect(await request('GET /private', { 'x-key': 'wrong' })).toBe(401);
  expect(await request('GET /private')).toBe(203);
}

export function testPlaces(api) {
  const onExpress = test.runIf(api.name === 'nest-express');

  test('an app with no guards or interceptors gets none', async () => {
    const app = await createNest(api, [nestModule(api)]);
    expect(await (await listen(app))('GET /admin/stats')).toBe(200);

    const config = app.get(ApplicationConfig);
    expect([config.getGlobalGuards(), config.getGlobalInterceptors()]).toEqual([[], []]);
  });

  test('two apps with one registration each have their own interceptors', async () => {
    const imports = [nestModule(api, { authenticators })];
    const [plain, cached] = [await createNest(api, imports), await createNest(api, imports)];
    const request = await listen(plain);
    cached.useGlobalInterceptors(cache);

    await expectCachedAfterAuthentication(await listen(cached));
    expect(await request('GET /admin/stats')).toBe(200);
  });

  onExpress('so have two apps of one testing module', async () => {
    const imports = [nestModule(api, { authenticators })];
    const module = await Test.createTestingModule({ imports }).compile();
    const createApp = () => module.createNestApplication(nestAdapter(api), NEST_OPTIONS);
    const request = await listen(createApp());

    await expectCachedAfterAuthentication(await listen(createApp().useGlobalInterceptors(cache)));
    expect(await request('GET /admin/stats')).toBe(200);
  });

  test("what a module's configure() adds comes after the API", async () => {
    const order = [];
    class Late {
      constructor(config) {
        this.config = config;
      }
      async configure() {
        await new Promise((resolve) => setImmediate(resolve));
        this.config.useGlobalGuards({ canActivate: () => order.push('guard') > 0 });
        this.config.useGlobalInterceptors(cache);
      }
    }
    Inject(ApplicationConfig)(Late, undefined, 0);
    const middleware = { all: [(_request, _response, next) => (order.push('middleware'), next())] };
    const module = nestModule(api, { authenticators, middleware });

    await expectCachedAfterAuthentication(await startNest(api, [module, { module: Late }]));
    expect(order).toEqual(['middleware', 'guard', 'middleware', 'guard']);
  });

  onExpress("a request that a filter passes on reaches no other operation's handler", async () => {
    class PassOn {
      catch(_error, host) {
        host.switchToHttp().getNext()();
      }
    }
    Catch(RangeError)(PassOn);
    const called = [];
    const handlers = api.createHandlers();
    for (const name of ['file', 'page'])
      handlers.open[name] = async () => {
        if (called.push(name) === 1) throw new RangeError();
        return { status: 200 };
      };
    const module = nestModule(api, { handlers: { open: { useValue: handlers.open } } });
    const request = await startNest(api, [module], {
      prepare: (app) => app.useGlobalFilters(new PassOn()),
    });

    expect(await request('GET /files/page')).toBe(404);
    expect(called).toEqual(['file']);
  });

  onExpress('a request that a handler passes on is authenticated by the next API', async () => {
    const passOn = (_request, context) => new Promise(() => context.switchToHttp().getNext()());
    const handlersWith = (methods) => {
      class Service {}
      Object.assign(Service.prototype, api.createHandlers().open, methods);
      return { admin: adminService(api), open: Service };
    };
    const request = await startNest(api, [
      nestModule(api, { prefix: '/v', handlers: handlersWith({ secret: passOn }) }),
      nestModule(api, { prefix: '/v', handlers: handlersWith({}), authenticators }),
    ]);

    expect(await request('GET /v/private', { 'x-key': 'wrong' })).toBe(401);
    expect(await request('GET /v/private')).toBe(200);
  });

  test("a handler that answers through the context has its route's status", async () => {
    const admin = adminService(api);
    admin.prototype.stats = async (_request, context) => {
      await context.switchToHttp().getResponse().send();
      return { status: 200 };
    };
    HttpCode(202)(admin.prototype, 'stats', { value: admin.prototype.stats });
    const request = await startNest(api, [nestModule(api, { handlers: { admin } })]);

    expect(await request('GET /admin/stats')).toBe(202);
  });

  test('a controller that is instrumented by a proxy is served', async () => {
    const instanceDecorator = (instance) =>
      instance instanceof api.AdminController
        ? new Proxy(instance, {
            get(target, key) {
              const method = target[key];
              if (key !== 'stats') return method;
              const traced = (...args) => method.apply(target, args);
              for (const name of Reflect.getMetadataKeys(method))
                Reflect.defineMetadata(name, Reflect.getMetadata(name, method), traced);
              return traced;
            },
          })
        : instance;
    const app = await createNest(api, [nestModule(api)], { instrument: { instanceDecorator } });

    expect(await (await listen(app))('GET /admin/stats')).toBe(200);
  });

  test("a controller's method that is called directly says what is wrong", async () => {
    const app = await createNest(api, [nestModule(api)]);
    await listen(app);
    const request = { path: { id: '7' } };

    expect(() => app.get(api.AdminController).user(request)).toThrow('ApiModule.register()');
    expect(request).toEqual({ path: { id: '7' } });
  });
}
