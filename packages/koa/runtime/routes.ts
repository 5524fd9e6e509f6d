import { Router, type RouterContext, type RouterMiddleware } from '@koa/router';
import type { Middleware, Next } from 'koa';
import { visit } from '@gen/runtime/node/service';
import { temporarySpool } from '@gen/runtime/node/spool';
import type { NodeRequest } from '@gen/runtime/node/request';
import type { Operation } from '@gen/runtime/operation';
import type { HttpError } from '@gen/runtime/server/errors';
import { Exchange } from '@gen/runtime/server/exchange';
import { runMiddleware, servingOf } from '@gen/runtime/server/handlers';
import type { Reply } from '@gen/runtime/server/message';
import type { MiddlewareMap, ServerOptions } from '@gen/runtime/server/options';
import { mountDepthOf } from '@gen/runtime/server/router';
import { ApiServer, notFound, type ApiDefinition } from '@gen/runtime/server/server';
import { koa, requestOf, send } from './context.ts';

export interface RoutesOptions<Handlers> {
  readonly handlers: Handlers;
  readonly middleware?: MiddlewareMap<Handlers, RouterMiddleware>;
}

/** The API as one middleware. Its router is there to list the routes, or to nest them in another. */
export type ApiMiddleware = Middleware & { readonly router: Router };

/** `register` adds each operation's route, with the middleware that `serve` makes for it. */
export function createRoutes<Handlers extends object>(
  api: ApiDefinition,
  options: RoutesOptions<Handlers> &
    ServerOptions<never, never> & { readonly authenticators?: object },
  register: (router: Router, serve: (operation: Operation) => RouterMiddleware) => void,
): ApiMiddleware {
  const server = new ApiServer(api, options, {
    ...koa,
    spool: temporarySpool,
    authenticators: options.authenticators,
  });
  const router = new Router({
    prefix: server.prefix.replace(/[{}()[\]+?!:*\\]/g, '\\$&'),
    sensitive: true,
    strict: true,
  });
  const serving = servingOf(options);
  const opened = Symbol('exchange');
  type Carrier = RouterContext & { [opened]?: [Exchange, NodeRequest] };

  function respond(
    context: RouterContext,
    exchange: Exchange,
    request: NodeRequest,
  ): Promise<void> {
    const { handler, middleware } = serving(exchange.operation);
    const write = (reply: Reply): void => send(context, reply, request);
    if (middleware.length === 0) return exchange.respond(handler, context, write);
    return runMiddleware(middleware, context, () =>
      exchange.respond(handler, context, write),
    ).catch((error: unknown) => write(exchange.refuse(error, context)));
  }

  /** Nested in another router, a route runs without the middleware below, and under that router's prefix. */
  function openNested(
    context: RouterContext,
    operation: Operation,
  ): readonly [unknown, NodeRequest] {
    const request = requestOf(context);
    return [
      server.open(request, mountDepthOf(context.routerPath ?? '', server.prefix + operation.path)),
      request,
    ];
  }

  register(router, (operation) => (context, next) => {
    const [exchange, request] = (context as Carrier)[opened] ?? openNested(context, operation);
    // The router goes by order and reads a pattern loosely, so it may pick a route that is not the right one.
    return exchange instanceof Exchange && exchange.operation === operation
      ? respond(context, exchange, request)
      : next();
  });

  const dispatch = router.routes();
  const middleware: Middleware = (plain, next): unknown => {
    const context = plain as RouterContext;
    const request = requestOf(context);
    const exchange = server.open(request);
    if (!(exchange instanceof Exchange)) return passOn(context, request, exchange, next);
    (context as Carrier)[opened] = [exchange, request];
    return dispatch(context, () => respond(context, exchange, request));
  };

  /** What is no operation is the app's first, and is refused only if that leaves it alone. */
  async function passOn(
    context: RouterContext,
    request: NodeRequest,
    wrongMethod: HttpError | undefined,
    next: Next,
  ): Promise<void> {
    const earlierRoute = context.routerPath;
    await next();
    const refusal = wrongMethod ?? (options.refuseUnknownPaths ? notFound() : undefined);
    const isUnanswered =
      context.status === 404 &&
      context.body === undefined &&
      context.respond !== false &&
      context.routerPath === earlierRoute;
    if (refusal && isUnanswered) send(context, server.refuse(refusal, request, context), request);
  }

  const { service } = server;
  if (!service) return Object.assign(middleware, { router });
  const withFeatures: Middleware = (context, next) => {
    const request = requestOf(context);
    return visit(
      service,
      request,
      context.res,
      (reply) => send(context, reply, request),
      (): unknown => middleware(context, next),
    );
  };
  return Object.assign(withFeatures, { router });
}
