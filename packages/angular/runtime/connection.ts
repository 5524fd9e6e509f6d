import { FetchBackend, HttpBackend, HttpClient } from '@angular/common/http';
import { inject, PendingTasks, untracked, type InjectionToken } from '@angular/core';
import { chooseCredentials, type PlacedCredential } from '@gen/runtime/client/credentials';
import type { AnyResult } from '@gen/runtime/client/result';
import { concatMap, defer, finalize, from, map, of, type Observable } from 'rxjs';
import { exchange } from './exchange.ts';
import type { CallOptions, Config, WithResponse } from './options.ts';
import { toHttpRequest, type Call } from './request.ts';

/** What a caller says of a call. */
type Asked = Pick<Call, 'definition' | 'operation' | 'args' | 'options'>;

/** What calls need of an app's injector. It must be created in an injection context. */
export class Connection<Settings extends Config<object> = Config<object>> {
  /** Gives the configuration as it is now. */
  readonly config: () => Settings;
  readonly #http = inject(HttpClient);
  readonly #usesFetch = inject(HttpBackend, { optional: true }) instanceof FetchBackend;
  readonly #tasks = inject(PendingTasks);

  constructor(config: InjectionToken<() => Settings>) {
    this.config = inject(config);
  }

  describe(asked: Asked): Call {
    return { ...asked, config: this.config(), usesFetch: this.#usesFetch };
  }

  /** Makes the call for each subscriber. */
  results(asked: Asked & { readonly options: CallOptions }): Observable<AnyResult> {
    const { reconnect } = asked.options;
    const { reconnecting } = asked.definition;
    return defer(() =>
      reconnect && reconnecting
        ? reconnecting(reconnect, (reconnection) =>
            this.send({ ...this.describe(asked), reconnection }),
          )
        : this.send(this.describe(asked)),
    );
  }

  send(call: Call): Observable<WithResponse<AnyResult>> {
    const { refresh } = call.config;
    if (!refresh) return this.#sendOnce(call);
    const again = (): Observable<WithResponse<AnyResult>> =>
      this.#sendOnce({ ...call, config: untracked(this.config) });
    return refresh(call.operation, this.#sendOnce(call), again, this.#tasks);
  }

  #sendOnce(call: Call): Observable<WithResponse<AnyResult>> {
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
