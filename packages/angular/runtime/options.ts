import type {
  HttpContext,
  HttpHeaders,
  HttpProgressEvent,
  HttpRequest,
  HttpResponseBase,
} from '@angular/common/http';
import type { Injector, PendingTasks } from '@angular/core';
import type { ClientOperation } from '@gen/runtime/client/operation';
import type { ReconnectOptions } from '@gen/runtime/client/reconnection';
import type { WithResponse as WithRawResponse } from '@gen/runtime/client/result';
import type { Observable } from 'rxjs';

/** A declared result, with the response that it was read from. */
export type WithResponse<Declared> = WithRawResponse<Declared, HttpResponseBase>;

export interface AngularOperation extends ClientOperation {
  /** How `HttpClient` must read the body, where it can't be left to parse it as JSON. */
  readonly responseType?: 'text' | 'blob';
}

export type Operations<Responses> = Record<keyof Responses, AngularOperation>;

interface SharedOptions {
  readonly headers?: HttpHeaders | Readonly<Record<string, string>> | undefined;
  /** In milliseconds, until the body has been read. For a stream, until it begins. */
  readonly timeout?: number | undefined;
  /** Whether cookies go to another origin too. */
  readonly withCredentials?: boolean | undefined;
}

/** What `refreshOn401` gives. `again` makes the call anew. */
export type Refreshing = <Result>(
  operation: ClientOperation,
  first: Observable<Result>,
  again: () => Observable<Result>,
  tasks: PendingTasks,
) => Observable<Result>;

/** What holds for every call to one API. */
export interface Config<Auth> extends SharedOptions {
  /** What each path is added to. The default is the description's first server. It may be a signal. */
  readonly baseUrl?: string | (() => string) | undefined;
  /** Each credential may be a signal, or a function that gives a promise. */
  readonly auth?: Auth | undefined;
  /** From `refreshOn401`. */
  readonly refresh?: Refreshing | undefined;
}

export interface CallOptions extends SharedOptions {
  readonly baseUrl?: string | undefined;
  readonly context?: HttpContext | undefined;
  /** Whether an event stream connects again when it ends or breaks, with `Last-Event-ID`. */
  readonly reconnect?: boolean | ReconnectOptions | undefined;
  /** By default, the answer to a request with a credential is not put into a server-rendered page. */
  readonly transferCache?: HttpRequest<unknown>['transferCache'];
  /** It needs the XHR backend: `provideHttpClient(withXhr())`. */
  readonly onUploadProgress?: ((progress: HttpProgressEvent) => void) | undefined;
  readonly onDownloadProgress?: ((progress: HttpProgressEvent) => void) | undefined;
}

export interface ResourceOptions extends Omit<CallOptions, 'reconnect'> {
  /** For a resource that is made outside an injection context. */
  readonly injector?: Injector | undefined;
  /** Whether the resource's `progress` follows the download. */
  readonly reportProgress?: boolean | undefined;
}
