import type {
  ArgumentsHost,
  CallHandler,
  CanActivate,
  ExceptionFilter,
  ExecutionContext,
  NestInterceptor,
  OnModuleInit,
  Type,
} from '@nestjs/common';
import {
  BaseExceptionFilter,
  type AbstractHttpAdapter,
  type ApplicationConfig,
  type HttpAdapterHost,
  type ModuleRef,
} from '@nestjs/core';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';
import { Observable } from 'rxjs';
import { memoize } from '@gen/runtime/data';
import { visit } from '@gen/runtime/node/service';
import type { Operation } from '@gen/runtime/operation';
import { HttpError } from '@gen/runtime/http/errors';
import { Exchange } from '@gen/runtime/server/exchange';
import { sharePathValues } from '@gen/runtime/server/path-values';
import { notFound, type ApiServer } from '@gen/runtime/server/server';
import type { Service } from '@gen/runtime/server/service';
import { Call } from './call.ts';
import { showOriginal } from './enhancers.ts';
import { runChain, type MiddlewareFunction } from './middleware.ts';
import { pipesOf } from './per-request.ts';
import { CONTROLLERS, takeNeededPlaces, whenGuardsAreRead } from './places.ts';
import type { Dispatcher, Platform } from './platform.ts';
import { ADMIT, operationOf, routeOf, type Admitter } from './serves.ts';

export interface BindingOptions {
  readonly platform: Platform;
  readonly controllers: ReadonlySet<Type>;
  readonly methods: ReadonlySet<string>;
  readonly refuseUnknownPaths: boolean;
  readonly hasFeatures: boolean;
  /** Called once the app's routes are known. */
  readonly createServer: () => ApiServer;
  readonly modules: ModuleRef;
  readonly middlewareOf: (operation: Operation) => readonly MiddlewareFunction[];
}

/**
 * Joins an API to a Nest app. It is the app's first guard, its outermost interceptor and its last
 * exception filter, so the app's own come in between; on other routes it does nothing.
 */
export class Binding
  implements CanActivate, NestInterceptor, ExceptionFilter, OnModuleInit, Dispatcher
{
  readonly methods: ReadonlySet<string>;
  readonly visit: Dispatcher['visit'];
  readonly [CONTROLLERS]: ReadonlySet<Type>;
  readonly #config: ApplicationConfig;
  readonly #host: HttpAdapterHost;
  readonly #options: BindingOptions;
  readonly #middlewareOf: BindingOptions['middlewareOf'];
  /** The operations whose routes are known to have no pipes. */
  readonly #unpiped = new Set<Operation>();
  #madeServer: ApiServer | undefined;

  constructor(config: ApplicationConfig, host: HttpAdapterHost, options: BindingOptions) {
    this.methods = options.methods;
    this[CONTROLLERS] = options.controllers;
    this.visit = options.hasFeatures ? this.#visit.bind(this) : undefined;
    this.#config = config;
    this.#host = host;
    this.#options = options;
    this.#middlewareOf = memoize(options.middlewareOf);
    // Providers are made before `APP_GUARD` and its kin are applied, which is what puts these first.
    config.addGlobalGuard(this);
    config.addGlobalInterceptor(this);
    config.addGlobalFilter(this);
    // A testing module gets its adapter later, and an application context never does.
    if (host.httpAdapter) this.#prepare(host.httpAdapter);
    else whenAttached(host, () => host.httpAdapter && this.#prepare(host.httpAdapter));
  }

  /** Call it while the app's modules are configured. */
  choosePlacesWhenRead(): void {
    const { controllers, modules } = this.#options;
    whenGuardsAreRead(this.#config, () => {
      const { isGuard } = takeNeededPlaces(this, this.#config, modules);
      if (isGuard) return;
      for (const controller of controllers)
        Reflect.set(modules.get<object>(controller), ADMIT, this.#admitterOf(controller));
    });
  }

  /** Runs after every route of the app is registered, so what it adds sees only what they leave. */
  onModuleInit(): void {
    const adapter = this.#host.httpAdapter as AbstractHttpAdapter | undefined;
    if (!adapter) return;
    // What can't be served is to fail here, and not at the first request.
    this.#madeServer ??= this.#options.createServer();
    this.#options.platform.afterRoutes?.(adapter, this);
  }

  canActivate(context: ExecutionContext): boolean | Promise<boolean> {
    if (!this.#options.controllers.has(context.getClass())) return true;
    // Another registration of the same API has taken it.
    if (Call.of(context.getArgByIndex(1))?.context === context) return true;
    const admitted = this.#admit(context);
    return admitted instanceof Call ? true : admitted.then(() => true);
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const call = this.#options.controllers.has(context.getClass())
      ? Call.of(context.getArgByIndex(1))
      : undefined;
    if (!call || call.server !== this.#server) return next.handle();
    call.isIntercepted = true;
    showOriginal(context);
    // By hand, since each operator of RxJS costs about as much as validating the request.
    return new Observable((subscriber) => {
      const fail = (error: unknown): void => subscriber.error(call.toException(error));
      const finish = (): void => {
        subscriber.next(undefined);
        subscriber.complete();
      };
      const proceed = (): void => {
        let last: unknown;
        const complete = (): void =>
          void new Promise((resolve) => resolve(call.send(last))).then(finish, fail);
        subscriber.add(
          next
            .handle()
            .subscribe({ next: (value: unknown) => (last = value), error: fail, complete }),
        );
      };
      // Authenticating first keeps an interceptor that answers by itself, like a cache, from skipping it.
      const authenticated = call.authenticate();
      if (authenticated) authenticated.then(proceed).catch(fail);
      else proceed();
    });
  }

  catch(error: unknown, host: ArgumentsHost): void {
    // Other kinds of context fall back on their own handling when a filter returns nothing.
    if (host.getType() !== 'http') return;
    const call = Call.of(host.getArgByIndex(1));
    if (call) call.refuse(error);
    else new BaseExceptionFilter(this.#host.httpAdapter).catch(error, host);
  }

  operationFor(method: string, url: string): Operation | undefined {
    return this.#server.operationFor(method, url);
  }

  refusalOfUnrouted(request: object, response: object): unknown {
    const opened = this.#server.open(this.#options.platform.open(request, response));
    const refusal =
      opened instanceof HttpError
        ? opened
        : this.#options.refuseUnknownPaths
          ? notFound()
          : undefined;
    return refusal && this.#unrouted(request, response).toException(refusal);
  }

  refusalOfError(status: number, message: string, request: object, response: object): unknown {
    const isOurs =
      !Call.of(response) &&
      this.#server.open(this.#options.platform.open(request, response)) !== undefined;
    return isOurs
      ? this.#unrouted(request, response).toException(new HttpError(status, message))
      : undefined;
  }

  get hasVersions(): boolean {
    return this.#config.getVersioning() !== undefined;
  }

  get #server(): ApiServer {
    return (this.#madeServer ??= this.#options.createServer());
  }

  #admitterOf(controller: Type): Admitter {
    return (name, response) => {
      const route = routeOf(controller, name);
      // An earlier route may have taken the request on, and passed it on with `next()`.
      const taken = Call.of(response);
      if (taken?.server === this.#server && taken.context.getHandler() === route) return taken;
      const args = this.#options.platform.argumentsOf(response);
      if (!args[0]) return undefined;
      // Nest has set the route's status by now, though the request may go to another.
      const reply = response as { statusCode: number };
      const { statusCode } = reply;
      const resume = (call: Call): Call => ((reply.statusCode = statusCode), call);
      reply.statusCode = 200;
      const admitted = this.#admit(new ExecutionContextHost(args, controller, route));
      return admitted instanceof Call ? resume(admitted) : admitted.then(resume);
    };
  }

  /** Takes a request on, and through the API's middleware. */
  #admit(context: ExecutionContext): Call | Promise<Call> {
    const { platform, modules } = this.#options;
    const [request, response] = context.getArgs<[{ params: object }, object]>();
    const incoming = platform.open(request, response);
    const server = this.#server;
    const exchange = server.open(incoming);
    if (!(exchange instanceof Exchange) || exchange.operation !== operationOf(context)) {
      platform.skip(context);
      // This route's guards and handler must never run.
      return new Promise(() => {});
    }

    const { operation } = exchange;
    const isUnpiped = this.#unpiped.has(operation);
    const pipe = isUnpiped ? undefined : pipesOf(context, modules);
    if (!isUnpiped && !pipe) this.#unpiped.add(operation);
    sharePathValues(exchange, request.params);
    showOriginal(context);
    const call = new Call({ platform, server, incoming, context, exchange, pipe });
    const middleware = this.#middlewareOf(operation);
    if (middleware.length === 0) return call;
    return runChain(middleware, ...platform.unwrap(request, response)).then(
      () => call,
      (error: unknown) => {
        throw call.toException(error);
      },
    );
  }

  #visit(request: object, response: object, next: () => void): void {
    const { platform } = this.#options;
    const incoming = platform.open(request, response);
    void visit(
      this.#server.service as Service,
      incoming,
      incoming.response,
      (reply) => void platform.send(response, reply, incoming),
      next,
    );
  }

  #prepare(adapter: AbstractHttpAdapter): void {
    const { platform } = this.#options;
    if (adapter.getType() !== platform.name)
      throw new Error(
        `This API was generated for ${platform.name}. Generate it again with --platform=${adapter.getType()}.`,
      );
    platform.beforeRoutes(adapter, this);
  }

  #unrouted(request: object, response: object): Call {
    const { platform } = this.#options;
    return new Call({
      platform,
      server: this.#server,
      incoming: platform.open(request, response),
      context: new ExecutionContextHost([request, response]),
    });
  }
}

/** Calls back when the app gets its adapter. Before 11.1.4, Nest has no event for that. */
function whenAttached(host: HttpAdapterHost, listener: () => void): void {
  const { init$ } = host as { init$?: { subscribe(next: () => void): unknown } };
  if (init$) return void init$.subscribe(listener);
  const accessor =
    Object.getOwnPropertyDescriptor(host, 'httpAdapter') ??
    Object.getOwnPropertyDescriptor(Object.getPrototypeOf(host), 'httpAdapter');
  Object.defineProperty(host, 'httpAdapter', {
    ...accessor,
    set(adapter: unknown) {
      accessor?.set?.call(host, adapter);
      listener();
    },
  });
}
