import {
  BadRequestException,
  Catch,
  Inject,
  Injectable,
  Scope,
  SetMetadata,
  UseFilters,
  UseGuards,
  UseInterceptors,
  UsePipes,
} from '@nestjs/common';
import { APP_GUARD, HttpAdapterHost, Reflector, REQUEST } from '@nestjs/core';
import { Test } from '@nestjs/testing';
import { of } from 'rxjs';
import { beforeEach, expect, test } from 'vitest';
import { nestModule, startNest } from './apps.ts';

/** A class whose instances have these methods, and get what is injected as `injected`. */
function injectable(methods, token, scope) {
  class Injected {
    constructor(injected) {
      this.injected = injected;
    }
  }
  Object.assign(Injected.prototype, methods);
  if (token) Inject(token)(Injected, undefined, 0);
  Injectable({ scope })(Injected);
  return Injected;
}

/** A handler class, with a decorator on itself or on one method. */
export function adminService(api, decorator, method, scope) {
  const Service = injectable(api.createHandlers().admin, undefined, scope);
  const { prototype } = Service;
  if (method) decorator(prototype, method, Object.getOwnPropertyDescriptor(prototype, method));
  else decorator?.(Service);
  return Service;
}

const passes = (context) => 'x-pass' in context.getArgByIndex(0).headers;
const Guard = injectable(
  {
    canActivate(context) {
      return of(this.injected instanceof Reflector && passes(context));
    },
  },
  Reflector,
);
const ScopedGuard = injectable(
  {
    canActivate() {
      return 'x-pass' in this.injected.headers;
    },
  },
  REQUEST,
);
const Interceptor = injectable({
  intercept: (context, next) => (passes(context) ? next.handle() : of({ status: 403 })),
});
const Pipe = injectable({
  transform(request) {
    if (request.path.id === 'bad') throw new BadRequestException();
    return { path: { id: `piped ${request.path.id}` } };
  },
});
const Filter = injectable(
  {
    catch(_, host) {
      this.injected.httpAdapter.reply(host.getArgByIndex(1), '', 418);
    },
  },
  HttpAdapterHost,
);
Catch()(Filter);

class Abstract {}
const from = (provider) => ({
  imports: [{ module: class {}, providers: [provider], exports: [provider.provide] }],
});

const FORMS = {
  'a class': (Service) => [Service],
  useClass: (Service) => [{ useClass: Service }],
  useValue: (Service) => [{ useValue: new Service() }],
  useFactory: (Service) => [{ useFactory: async () => new Service() }],
  'useExisting with a name': (Service) => [
    { useExisting: 'ADMIN' },
    { providers: [{ provide: 'ADMIN', useClass: Service }] },
  ],
  'useExisting with an abstract class': (Service) => [
    { useExisting: Abstract },
    from({ provide: Abstract, useClass: Service }),
  ],
  'useExisting with a factory': (Service) => [
    { useExisting: 'ADMIN' },
    from({ provide: 'ADMIN', useFactory: () => new Service() }),
  ],
  'useExisting with a request-scoped class': (Service) => [
    { useExisting: 'ADMIN' },
    from({ provide: 'ADMIN', useClass: Service, scope: Scope.REQUEST }),
  ],
  'useExisting with a request-scoped factory under its class': (Service) => [
    { useExisting: Service },
    from({ provide: Service, useFactory: () => new Service(), scope: Scope.REQUEST }),
  ],
};
const scopedFactory = (Service) => [{ useFactory: () => new Service(), scope: Scope.REQUEST }];

export function testProviders(api) {
  const { calls } = api;
  beforeEach(() => void calls.splice(0));

  const rolesGuard = {
    provide: APP_GUARD,
    useValue: {
      canActivate: (context) =>
        !new Reflector().getAllAndOverride('roles', [context.getHandler(), context.getClass()]) ||
        passes(context),
    },
  };
  const start = (form, decorator, method, more) => {
    const [admin, options] = form(adminService(api, decorator, method));
    const module = nestModule(api, { handlers: { admin }, ...options, ...more });
    return startNest(api, [module], { providers: [rolesGuard] });
  };
  async function expectGuarded(form, decorator, method) {
    const request = await start(form, decorator, method);
    expect(await request('GET /admin/stats')).toBe(403);
    expect(calls).toEqual([]);
    expect(await request('GET /admin/stats', { 'x-pass': 'yes' })).toBe(200);
    expect(await request('GET /admin/ping')).toBe(method ? 200 : 403);
    calls.splice(0);
  }

  test.each(Object.entries(FORMS))('every decorator acts on handlers from %s', async (_, form) => {
    await expectGuarded(form, UseGuards(Guard));
    await expectGuarded(form, UseGuards(ScopedGuard), 'stats');
    await expectGuarded(form, UseInterceptors(Interceptor), 'stats');
    await expectGuarded(form, SetMetadata('roles', ['admin']));
    await expectGuarded(form, SetMetadata('roles', ['admin']), 'stats');

    const request = await start(
      form,
      (...at) => [UsePipes(Pipe), UseFilters(Filter)].forEach((one) => one(...at)),
      'user',
    );
    expect(await request('GET /admin/users/bad')).toBe(418);
    expect(await request('GET /admin/users/7')).toBe(200);
    expect(calls).toMatchObject([{ path: { id: 'piped 7' } }]);
  });

  test('a request-scoped factory keeps its guards, and fails with any other decorator', async () => {
    await expectGuarded(scopedFactory, UseGuards(Guard));
    await expectGuarded(scopedFactory, UseGuards(ScopedGuard), 'stats');

    const errors = [];
    const logError = ({ message }) => errors.push(message);
    const request = await start(scopedFactory, SetMetadata('roles', []), 'stats', { logError });
    expect(await request('GET /admin/stats')).toBe(500);
    expect([errors, calls]).toEqual([[expect.stringContaining('useExisting')], []]);
  });

  test('a method that is bound by its constructor keeps its guard', async () => {
    const bound = (Service) => {
      const service = new Service();
      return [{ useValue: Object.assign(service, { stats: service.stats.bind(service) }) }];
    };
    await expectGuarded(bound, UseGuards(Guard), 'stats');
  });

  test('does not start where an override has a guard that could not run', async () => {
    const module = Test.createTestingModule({ imports: [nestModule(api)] })
      .overrideProvider(api.AdminApi)
      .useClass(adminService(api, UseGuards(Guard), 'stats'));

    await expect(module.compile()).rejects.toThrow(
      /AdminApi is overridden, and the guard of \w+\.stats/,
    );
  });

  test.each([
    ['authenticators', { authenticators: injectable({}, REQUEST) }],
    ['middleware', { middleware: { all: [injectable({ use() {} }, REQUEST)] } }],
  ])('does not start with request-scoped %s', async (_, options) => {
    await expect(startNest(api, [nestModule(api, options)])).rejects.toThrow(
      'only handlers may be',
    );
  });
}
