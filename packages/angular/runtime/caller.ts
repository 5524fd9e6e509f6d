import { FetchBackend, HttpBackend, HttpClient, type HttpResourceRef } from '@angular/common/http';
import { inject, Injector, PendingTasks, untracked, type InjectionToken } from '@angular/core';
import { chooseCredentials, type PlacedCredential } from '@gen/runtime/client/credentials';
import type { Arguments, ClientDefinition } from '@gen/runtime/client/operation';
import type { Reconnection } from '@gen/runtime/client/reconnection';
import { bodyOf, type AnyResult } from '@gen/runtime/client/result';
import { concatMap, defer, finalize, from, map, of, type Observable } from 'rxjs';
import { exchange } from './exchange.ts';
import type {
  AngularOperation,
  CallOptions,
  Config,
  ResourceOptions,
  WithResponse,
} from './options.ts';
import { reconnecting } from './reconnect.ts';
import { toHttpRequest, type Call } from './request.ts';
import { callResource } from './resource.ts';

/** Makes the calls of one service. It must be created in an injection context. */
export class Caller {
  readonly #http = inject(HttpClient);
  readonly #usesFetch = inject(HttpBackend, { optional: true }) instanceof FetchBackend;
  readonly #tasks = inject(PendingTasks);
  readonly #config: () => Config<object>;
  readonly #definition: ClientDefinition;

  constructor(config: InjectionToken<() => Config<object>>, definition: ClientDefinition = {}) {
    this.#config = inject(config);
    this.#definition = definition;
  }

  result<Result>(
    operation: AngularOperation,
    args: Arguments = {},
    options: CallOptions = {},
  ): Observable<Result> {
    const send = (reconnection?: Reconnection): Observable<AnyResult> =>
      this.#send({
        ...this.#describe(operation, args, options),
        ...(reconnection && { reconnection }),
      });
    const { reconnect } = options;
    return defer(() => (reconnect ? reconnecting(reconnect, send) : send())) as Observable<Result>;
  }

  body<Body>(
    operation: AngularOperation,
    args?: Arguments,
    options?: CallOptions,
  ): Observable<Body> {
    return this.result<AnyResult>(operation, args, options).pipe(map(bodyOf));
  }

  resource<Body>(
    operation: AngularOperation,
    request: () => Arguments | undefined = () => ({}),
    options: ResourceOptions = {},
  ): HttpResourceRef<Body | undefined> {
    const describe = (): Call | undefined => {
      const args = request();
      return args && this.#describe(operation, args, options);
    };
    return callResource(describe, (call) => this.#send(call), options.injector ?? inject(Injector));
  }

  #describe(operation: AngularOperation, args: Arguments, options: ResourceOptions): Call {
    return {
      definition: this.#definition,
      operation,
      config: this.#config(),
      args,
      options,
      usesFetch: this.#usesFetch,
    };
  }

  #send(call: Call): Observable<WithResponse<AnyResult>> {
    const { definition, operation, config } = call;
    const choice = chooseCredentials(
      operation,
      definition.securitySchemes,
      config.auth as Record<string, unknown>,
    );
    // Without a promise among the credentials, the request goes out at once, as with `HttpClient` itself.
    const choose = (settled?: unknown): Observable<PlacedCredential[]> => {
      const { done, value } = untracked(() => choice.next(settled));
      if (done) return of(value);
      if (typeof (value as PromiseLike<unknown> | undefined)?.then !== 'function')
        return choose(value);
      return from(value as PromiseLike<unknown>).pipe(
        concatMap(choose),
        finalize(this.#tasks.add()),
      );
    };
    const prepared = choose().pipe(map((credentials) => toHttpRequest(call, credentials)));
    return exchange(this.#http, prepared, call) as unknown as Observable<WithResponse<AnyResult>>;
  }
}
