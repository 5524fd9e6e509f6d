import {
  HttpErrorResponse,
  HttpEventType,
  type HttpClient,
  type HttpEvent,
  type HttpRequest,
  type HttpResponse,
  type HttpResponseBase,
} from '@angular/common/http';
import { NetworkError, TimeoutError } from '@gen/runtime/client/errors';
import type { Fields } from '@gen/runtime/data';
import { catchError, concatAll, concatMap, EMPTY, from, Observable, of, tap } from 'rxjs';
import type { Call } from './request.ts';
import { Results } from './results.ts';

/**
 * Sends a request, and gives its declared results, whether `HttpClient` takes them for errors or not.
 * The timeout includes the wait for `prepared`.
 */
export function exchange(
  http: HttpClient,
  prepared: Observable<HttpRequest<unknown>>,
  call: Call,
): Observable<Fields> {
  const {
    operation: { name },
    config,
    options,
  } = call;
  const timeout = options.timeout ?? config.timeout;

  return new Observable((subscriber) => {
    let head: HttpResponseBase | undefined;
    let results: Results | undefined;
    const clock = timeout
      ? setTimeout(
          () => subscriber.error(new TimeoutError(name, `No answer within ${timeout} ms.`, head)),
          timeout,
        )
      : undefined;
    subscriber.add(() => clearTimeout(clock));

    const finish = (response: HttpResponse<unknown> | HttpErrorResponse): Observable<Fields> => {
      const rest = (
        results?.isStream && head?.status === response.status
          ? results
          : new Results(call, response)
      ).finish(response);
      return rest instanceof Promise ? from(rest).pipe(concatAll()) : from(rest);
    };
    const read = (event: HttpEvent<unknown> | HttpErrorResponse): Observable<Fields> => {
      if (event instanceof HttpErrorResponse) {
        if (event.status !== 0) return finish(event);
        throw (event.error as Error | null)?.name === 'TimeoutError'
          ? new TimeoutError(name, 'No answer in time.', head, event)
          : new NetworkError(name, 'The connection failed.', head, event);
      }
      if (event.type === HttpEventType.Response) return finish(event);
      if (event.type === HttpEventType.ResponseHeader) {
        results = new Results(call, (head = event));
        if (results.isStream) clearTimeout(clock);
      }
      if (event.type === HttpEventType.UploadProgress) options.onUploadProgress?.(event);
      if (event.type !== HttpEventType.DownloadProgress) return EMPTY;
      options.onDownloadProgress?.(event);
      const { partialText } = event as { partialText?: string };
      if (!results?.isStream || !partialText) return EMPTY;
      const stream = results;
      return from(stream.items(partialText)).pipe(
        tap({ complete: () => stream.isDone && subscriber.complete() }),
      );
    };

    const send = (
      request: HttpRequest<unknown>,
    ): Observable<HttpEvent<unknown> | HttpErrorResponse> =>
      http.request(request).pipe(
        catchError((error: unknown) => {
          // An interceptor's own error is passed on as it is.
          if (!(error instanceof HttpErrorResponse)) throw error;
          return of(error);
        }),
      );

    return prepared.pipe(concatMap(send), concatMap(read)).subscribe(subscriber);
  });
}
