import {
  HttpClient,
  HttpContext,
  HttpContextToken,
  httpResource,
  HttpResponse,
  type HttpEvent,
  type HttpResourceRef,
  type HttpResourceRequest,
} from '@angular/common/http';
import { isSignal, type Injector, type ProviderToken } from '@angular/core';
import { bodyOf, type AnyResult } from '@gen/runtime/client/result';
import { map, Observable } from 'rxjs';
import type { WithResponse } from './options.ts';
import { toHttpRequest, type Call } from './request.ts';

type Send = (call: Call) => Observable<WithResponse<AnyResult>>;

const CALL = /* @__PURE__ */ new HttpContextToken<Call | undefined>(() => undefined);

/**
 * An `httpResource` of a call's success. By itself it could neither wait for a credential nor tell
 * failures apart, so it is given an `HttpClient` that makes the whole call through the app's own.
 */
export function callResource<Body>(
  describe: () => Call | undefined,
  send: Send,
  injector: Injector,
): HttpResourceRef<Body | undefined> {
  const client = new HttpClient({
    handle: ({ context }) => eventsOf(context.get(CALL) as Call, send),
  });
  const withClient: Injector = {
    get: (token: ProviderToken<unknown>, ...rest: []) =>
      token === HttpClient ? client : injector.get(token, ...rest),
  };
  return httpResource<Body>(
    () => {
      const call = describe();
      return call && resourceRequest(call);
    },
    { injector: withClient },
  );
}

function resourceRequest(call: Call): HttpResourceRequest {
  const { definition, operation, config } = call;
  const schemes = (operation.security ?? []).flatMap(Object.keys);
  // Reading a signal here makes the resource load again when that credential changes.
  for (const [scheme, source] of Object.entries(config.auth ?? {}))
    if (schemes.includes(scheme) && isSignal(source)) source();

  const { url, headers, transferCache } = toHttpRequest(call, []);
  // On hydration the resource takes its first value straight from the page, so that must need no decoding.
  const isValue =
    !operation.responseType &&
    !definition.values &&
    Object.entries(operation.responses).every(
      ([status, { content }]) => content || status[0] !== '2',
    );
  return {
    url,
    headers,
    context: new HttpContext().set(CALL, call),
    transferCache: (isValue && transferCache) || false,
  };
}

function eventsOf(call: Call, send: Send): Observable<HttpEvent<unknown>> {
  return new Observable((subscriber) => {
    const { options } = call;
    const onDownloadProgress: typeof options.onDownloadProgress = (progress) => {
      options.onDownloadProgress?.(progress);
      subscriber.next(progress);
    };
    return send(
      options.reportProgress ? { ...call, options: { ...options, onDownloadProgress } } : call,
    )
      .pipe(
        map(
          (result) =>
            new HttpResponse({
              body: bodyOf(result),
              status: result.status,
              headers: result.response.headers,
            }),
        ),
      )
      .subscribe(subscriber);
  });
}
