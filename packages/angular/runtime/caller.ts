import type { HttpResourceRef } from '@angular/common/http';
import { inject, Injector, type InjectionToken } from '@angular/core';
import type { Arguments } from '@gen/runtime/client/operation';
import { bodyOf, type AnyResult } from '@gen/runtime/client/result';
import { map, type Observable } from 'rxjs';
import { Connection } from './connection.ts';
import type { AngularOperation, CallOptions, Config, ResourceOptions } from './options.ts';
import type { AngularDefinition, Call } from './request.ts';
import { callResource } from './resource.ts';

/** Makes the calls of one service. It must be created in an injection context. */
export class Caller {
  readonly #connection: Connection;
  readonly #definition: AngularDefinition;

  constructor(config: InjectionToken<() => Config<object>>, definition: AngularDefinition = {}) {
    this.#connection = new Connection(config);
    this.#definition = definition;
  }

  result<Result>(
    operation: AngularOperation,
    args: Arguments = {},
    options: CallOptions = {},
  ): Observable<Result> {
    const definition = this.#definition;
    return this.#connection.results({ definition, operation, args, options }) as Observable<Result>;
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
    const [connection, definition] = [this.#connection, this.#definition];
    const describe = (): Call | undefined => {
      const args = request();
      return args && connection.describe({ definition, operation, args, options });
    };
    return callResource(
      describe,
      (call) => connection.send(call),
      options.injector ?? inject(Injector),
    );
  }
}
