// One way to call either client, so that both are held to the same tests.
import '@angular/compiler';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { provideHttpClient } from '@angular/common/http';
import { DOCUMENT } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { BrowserTestingModule, platformBrowserTesting } from '@angular/platform-browser/testing';
import { fromEvent, lastValueFrom, NEVER, takeUntil, tap, toArray } from 'rxjs';
import { buildClient } from '../../src/clients.ts';

TestBed.initTestEnvironment(BrowserTestingModule, platformBrowserTesting());

export const CLIENTS = ['fetch', 'angular'];

const STREAMS = ['sendEvents', 'sendTicks', 'sendLines', 'forecast', 'followTides'];

/** The exports of each variant of a client. */
export async function loadClient(name, purpose) {
  const folder = await buildClient(name, purpose);
  const load = (path) =>
    import(pathToFileURL(join(folder, 'dist', path, 'generated/index.js')).href);
  return {
    name,
    folder,
    plain: await load('.'),
    exact: await load('exact/src'),
    checked: await load('checked/src'),
  };
}

export function useAngular(...providers) {
  TestBed.resetTestingModule();
  // Node has no document, and the test bed only looks in it for elements to remove.
  const document = { provide: DOCUMENT, useValue: { querySelectorAll: () => [], cookie: '' } };
  TestBed.configureTestingModule({ providers: [document, ...providers] });
  return TestBed;
}

/**
 * Gives `call(operation, request, options)`. It settles with the result, in which a stream is the
 * list of its items. `options.onItem` sees each as it arrives.
 */
export function connect(client, config, variant = 'plain') {
  const exported = client[variant];
  return client.name === 'fetch' ? fetchCaller(exported, config) : angularCaller(exported, config);
}

function fetchCaller(exported, config) {
  const methods = Object.assign(
    {},
    ...Object.values((exported.createClient ?? exported.createExactClient)(config)),
  );
  return async (operation, request?, { onItem, ...options } = {}) => {
    const result = await methods[operation](request, options);
    if (!STREAMS.includes(operation)) return result;
    const items = [];
    for await (const item of result.body) {
      items.push(item);
      onItem?.(item);
    }
    return { ...result, body: items };
  };
}

function angularCaller(exported, config) {
  const bed = useAngular(
    provideHttpClient(),
    (exported.provideApi ?? exported.provideExactApi)(config),
  );
  const services = Object.entries(exported)
    .filter(([name]) => name.endsWith('Service'))
    .map(([, service]) => bed.inject(service));
  return async (operation, request?, { onItem, signal, ...options } = {}) => {
    const method = `${operation}Result`;
    const service = services.find((one) => method in one);
    const results = await lastValueFrom(
      service[method](request, options).pipe(
        tap(({ body }) => onItem?.(body)),
        takeUntil(signal ? fromEvent(signal, 'abort') : NEVER),
        toArray(),
      ),
    );
    signal?.throwIfAborted();
    return STREAMS.includes(operation)
      ? { ...results[0], body: results.map(({ body }) => body) }
      : results[0];
  };
}
