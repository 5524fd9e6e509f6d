import type { IncomingMessage, ServerResponse } from 'node:http';
import type {
  ArgumentsHost,
  CallHandler,
  CanActivate,
  ExceptionFilter,
  ExecutionContext,
  NestInterceptor,
  OnModuleInit,
} from '@nestjs/common';
import { BaseExceptionFilter, type ApplicationConfig, type HttpAdapterHost } from '@nestjs/core';
import { catchError, concatMap, defer, last, type Observable } from 'rxjs';
import { NodeRequest } from '@gen/runtime/node/request';
import { HttpError } from '@gen/runtime/server/errors';
import { Exchange } from '@gen/runtime/server/exchange';
import { notFound, type ApiServer } from '@gen/runtime/server/server';
import { Call } from './call.ts';
import { operationOf } from './serves.ts';

type ExpressRequest = IncomingMessage & { originalUrl: string; body?: unknown };
type Next = (error?: unknown) => void;

export interface BindingOptions {
  readonly controllers: ReadonlySet<unknown>;
  readonly refuseUnknownPaths: boolean;
  /** Called once the app's global prefix is known. */
  readonly createServer: (globalPrefix: string) => ApiServer;
}

/**
 * Joins an API to a Nest app. It is the app's first guard, its outermost interceptor and its last
 * exception filter, so the app's own come in between; on other routes it does nothing.
 */
export class Binding implements CanActivate, NestInterceptor, ExceptionFilter, OnModuleInit {
  readonly #config: ApplicationConfig;
  readonly #host: HttpAdapterHost;
  readonly #options: BindingOptions;
  #server: ApiServer | undefined;

  constructor(config: ApplicationConfig, host: HttpAdapterHost, options: BindingOptions) {
    this.#config = config;
    this.#host = host;
    this.#options = options;
    // Providers are made before `APP_GUARD` and its kin are applied, which is what puts these first.
    config.addGlobalGuard(this);
    config.addGlobalInterceptor(this);
    config.addGlobalFilter(this);
  }

  /** Runs after every route of the app is registered, so what it adds sees only what they leave. */
  onModuleInit(): void {
    this.#server = this.#options.createServer(this.#config.getGlobalPrefix());
    // There is no adapter in an application context, such as a script's.
    this.#host.httpAdapter?.use((request: ExpressRequest, response: ServerResponse, next: Next) => {
      const opened = this.#open(request, response);
      const refusal =
        opened instanceof HttpError
          ? opened
          : this.#options.refuseUnknownPaths
            ? notFound()
            : undefined;
      next(refusal && new Call(response).toException(refusal));
    });
    this.#host.httpAdapter?.use(
      (error: unknown, request: ExpressRequest, response: ServerResponse, next: Next) => {
        // Express refuses a badly encoded path, and a body parser bad JSON, before any route runs.
        const { status, message } = error as { status?: unknown; message?: string };
        const isOurs =
          !Call.of(response) &&
          typeof status === 'number' &&
          status < 500 &&
          this.#open(request, response) !== undefined;
        next(isOurs ? new Call(response).toException(new HttpError(status, message)) : error);
      },
    );
  }

  canActivate(context: ExecutionContext): boolean | Promise<boolean> {
    if (!this.#options.controllers.has(context.getClass())) return true;
    const [request, response, next] = context.getArgs<[ExpressRequest, ServerResponse, Next]>();
    const exchange = this.#open(request, response);
    if (exchange instanceof Exchange && exchange.operation === operationOf(context)) {
      new Call(response, { exchange, context });
      return true;
    }
    // Express ignores letter case and goes by order, so it may pick a route that is not the right
    // one. The request moves on to the next, and this route's guards and handler never run.
    next();
    return new Promise(() => {});
  }

  intercept(context: ExecutionContext, next: CallHandler): Observable<unknown> {
    const call = this.#options.controllers.has(context.getClass())
      ? Call.of(context.getArgByIndex(1))
      : undefined;
    if (!call) return next.handle();
    // Authenticating first keeps an interceptor that answers by itself, like a cache, from skipping it.
    return defer(() => call.authenticate()).pipe(
      concatMap(() => next.handle()),
      last(),
      concatMap((result) => call.send(result)),
      catchError((error: unknown) => {
        throw call.toException(error);
      }),
    );
  }

  catch(error: unknown, host: ArgumentsHost): void {
    // Other kinds of context fall back on their own handling when a filter returns nothing.
    if (host.getType() !== 'http') return;
    const call = Call.of(host.getArgByIndex(1));
    if (call) call.refuse(error);
    else new BaseExceptionFilter(this.#host.httpAdapter).catch(error, host);
  }

  #open(request: ExpressRequest, response: ServerResponse): ReturnType<ApiServer['open']> {
    return this.#server?.open(
      new NodeRequest(request, response, request.originalUrl, () => request.body),
    );
  }
}
