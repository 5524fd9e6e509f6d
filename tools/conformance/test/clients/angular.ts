import '@angular/compiler';
import {
  HttpContext,
  HttpContextToken,
  HttpEventType,
  provideHttpClient,
  withInterceptors,
} from '@angular/common/http';
import { HttpTestingController, provideHttpClientTesting } from '@angular/common/http/testing';
import { inject, InjectionToken, signal } from '@angular/core';
import { firstValueFrom } from 'rxjs';
import { expect, test } from 'vitest';
import { useAngular } from './drivers.ts';

const RGB = { R: 1 };

/** What only the Angular client has. */
export function angularFeatures(client) {
  function setUp(config, interceptors = [], ...providers) {
    const bed = useAngular(
      provideHttpClient(withInterceptors(interceptors)),
      provideHttpClientTesting(),
      client.plain.provideApi(config),
      ...providers,
    );
    const http = bed.inject(HttpTestingController);
    return { bed, http, service: (name, variant = 'plain') => bed.inject(client[variant][name]) };
  }

  test('works with HttpTestingController, interceptors and HttpContext, without waiting', () => {
    const TAG = new HttpContextToken(() => 'none');
    const tag = (request, next) =>
      next(request.clone({ setHeaders: { 'x-tag': request.context.get(TAG) } }));
    const { http, service } = setUp({ baseUrl: '/api', auth: { headerKey: 'k' } }, [tag]);
    const bodies = [];

    service('SecureService')
      .secureBody({ body: RGB }, { context: new HttpContext().set(TAG, 'mine') })
      .subscribe((body) => bodies.push(body));

    const pending = http.expectOne('/api/secure/inherited');
    const { body, headers, transferCache } = pending.request;
    expect([body, headers.get('x-tag'), headers.get('x-key'), transferCache]).toEqual([
      RGB,
      'mine',
      'k',
      false,
    ]);
    pending.flush({ operation: 'x' });
    expect(bodies).toEqual([{ operation: 'x' }]);
  });

  test('throws a declared failure with its status and body', async () => {
    const { http, service } = setUp({ baseUrl: '' });
    const failure = firstValueFrom(
      service('FailuresService').failMapped({ query: { n: 1 } }),
    ).catch((error) => error);

    http
      .expectOne('/failures/mapped/errors?n=1')
      .flush({ reason: 'no' }, { status: 422, statusText: 'Invalid' });

    expect(await failure).toMatchObject({ status: 422, body: { reason: 'no' } });
    expect(client.plain.isStatusError(await failure, 'failMapped')).toBe(true);
  });

  test('takes its setup from a factory or a signal, for each of two APIs', () => {
    const HOST = new InjectionToken('host');
    const other = signal({ baseUrl: '/one' });
    const { http, service } = setUp(
      () => ({ baseUrl: inject(HOST) }),
      [],
      { provide: HOST, useValue: '/injected' },
      client.exact.provideExactApi(other),
    );

    service('StateService').getState().subscribe();
    service('StateService', 'exact').getState().subscribe();
    other.set({ baseUrl: '/two' });
    service('StateService', 'exact').getState().subscribe();

    expect(http.match(() => true).map(({ request }) => request.url)).toEqual([
      '/injected/state',
      '/one/state',
      '/two/state',
    ]);
  });

  test('reports progress, and cancels by unsubscribing', () => {
    const { http, service } = setUp({ baseUrl: '' });
    const seen = [];
    const options = {
      onUploadProgress: ({ loaded }) => seen.push(`up ${loaded}`),
      onDownloadProgress: ({ loaded }) => seen.push(`down ${loaded}`),
    };

    const subscription = service('BodiesService').readRaw({ body: 'x' }, options).subscribe();
    const pending = http.expectOne('/bodies/raw');
    pending.event({ type: HttpEventType.UploadProgress, loaded: 1 });
    pending.event({ type: HttpEventType.DownloadProgress, loaded: 2 });
    subscription.unsubscribe();

    expect([pending.request.reportProgress, seen, pending.cancelled]).toEqual([
      true,
      ['up 1', 'down 2'],
      true,
    ]);
  });

  test('drives a resource by signals, its credential among them', async () => {
    const [id, key] = [signal(undefined), signal('one')];
    const { bed, http, service } = setUp({ baseUrl: '', auth: { headerKey: key } });
    const item = bed.runInInjectionContext(() =>
      service('SecureService').secureItemResource(() => id() && { path: { id: id() } }),
    );
    const answer = async (url, body, options?) => {
      bed.tick();
      const pending = http.expectOne(url);
      pending.flush(body, options);
      await expect.poll(() => item.isLoading()).toBe(false);
      return pending.request.headers.get('x-key');
    };

    bed.tick();
    expect(item.status()).toBe('idle');
    id.set(7);
    expect(await answer('/secure/items/7', { operation: 'a' })).toBe('one');
    expect([item.value(), item.statusCode()]).toEqual([{ operation: 'a' }, 200]);
    key.set('two');
    expect(await answer('/secure/items/7', 'no', { status: 500, statusText: 'Down' })).toBe('two');
    expect(item.error()).toMatchObject({ name: 'UndeclaredStatusError', status: 500 });
  });
}
