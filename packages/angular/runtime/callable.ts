import type { Arguments } from '@gen/runtime/client/operation';
import { urlOf } from '@gen/runtime/client/request';
import {
  bodyOf,
  type AnyResult,
  type CallArguments,
  type Promising,
  type SuccessBody,
  type UrlArguments,
} from '@gen/runtime/client/result';
import { firstValueFrom, fromEvent, map, merge, type Observable } from 'rxjs';
import type { Connection } from './connection.ts';
import type { AngularOperation, CallOptions, WithResponse } from './options.ts';
import { baseUrlOf, type AngularDefinition } from './request.ts';

/** One operation by itself. A bundle has only those that are used. */
export interface Callable<Api, Request, Result> {
  /** The body of a success. A declared failure is a `StatusError`. */
  (api: Api, ...args: CallArguments<Request, CallOptions>): Observable<SuccessBody<Result>>;
  /** The result, for any declared status. */
  result(api: Api, ...args: CallArguments<Request, CallOptions>): Observable<WithResponse<Result>>;
  /** Where the call would go. It has no credential in it. */
  url(api: Api, ...args: UrlArguments<Request>): string;
}

/** `Made` is the `Callable` that its caller declares. */
export function callable<Made>(
  operation: AngularOperation,
  definition: () => AngularDefinition = () => ({}),
): Made {
  const result = (
    api: Connection,
    args: Arguments = {},
    options: CallOptions = {},
  ): Observable<AnyResult> => api.results({ definition: definition(), operation, args, options });
  const body = (...args: Parameters<typeof result>): Observable<unknown> =>
    result(...args).pipe(map(bodyOf));
  body.result = result;
  body.url = (api: Connection, args?: Arguments, options: CallOptions = {}): string =>
    urlOf(definition(), operation, baseUrlOf(api.config(), options), args);
  return body as Made;
}

/** An abort unsubscribes, which cancels the request. */
export function promising(operation: unknown, api: unknown, options?: CallOptions): Promising {
  const send = operation as (...args: unknown[]) => Observable<never>;
  return async (request, signal) => {
    const answer = send(api, request, options);
    if (!signal) return firstValueFrom(answer);
    signal.throwIfAborted();
    const abort = fromEvent(signal, 'abort').pipe(map(() => signal.throwIfAborted() as never));
    return firstValueFrom(merge(abort, answer));
  };
}
