import { Hono, type Context, type Env, type Handler, type MiddlewareHandler } from 'hono';
import { matchedRoutes, routePath } from 'hono/route';
import type { Operation } from '@gen/runtime/operation';
import { Exchange } from '@gen/runtime/server/exchange';
import { runMiddleware, servingOf } from '@gen/runtime/server/handlers';
import type { Reply } from '@gen/runtime/server/message';
import type { MiddlewareMap, ServerOptions } from '@gen/runtime/server/options';
import { byPattern } from '@gen/runtime/server/places';
import { prefixPattern } from '@gen/runtime/server/prefix';
import { mountDepthOf, splitTarget } from '@gen/runtime/server/router';
import { ApiServer, notFound, type ApiDefinition } from '@gen/runtime/server/server';
import type { Service } from '@gen/runtime/server/service';
import type { WebRequest } from '@gen/runtime/web/request';
import { hono, requestOf, responseOf } from './context.ts';
import { putMiddlewareFirst, routesOf, type Routes } from './router.ts';

export interface RoutesOptions<Handlers, E extends Env> {
  readonly handlers: Handlers;
  readonly middleware?: MiddlewareMap<Handlers, MiddlewareHandler<E>>;
}

export type { Routes } from './router.ts';

/** `register` adds each operation's route, with the handler that `serve` makes for it. */
export function createRoutes<Handlers extends object, E extends Env>(
  api: ApiDefinition,
  options: RoutesOptions<Handlers, E> &
    ServerOptions<never, never> & { readonly authenticators?: object },
  register: (app: Routes, serve: (operation: Operation) => Handler) => void,
): Hono<E> {
  const server = new ApiServer(api, options, { ...hono, authenticators: options.authenticators });
  const app = new Hono<E>();

  if (server.service) app.use('*', withFeatures(server.service));

  const serving = servingOf(options);

  function respond(context: Context, exchange: Exchange, request: WebRequest): Promise<Response> {
    const { handler, middleware } = serving(exchange.operation);
    const send = (reply: Reply): Response => responseOf(context, reply, request);
    if (middleware.length === 0) return exchange.respond(handler, context, send);
    return runMiddleware(middleware.map(keepingResponse), context, async () => {
      context.res = await exchange.respond(handler, context, send);
    })
      .then(() => {
        if (!context.finalized)
          throw new Error('A middleware has neither answered nor called next().');
      })
      .catch((error: unknown) => void (context.res = send(exchange.refuse(error, context))))
      .then(() => context.res);
  }

  const start = app.routes.length;
  function serve(operation: Operation, base: string): Handler {
    const own = base + operation.path;
    return (context, next) => {
      const request = requestOf(context);
      const exchange = server.open(request, mountDepthOf(splitTarget(request.url, 0).path, own));
      // Hono goes by order and decodes a path first, so it may pick a route that is not the right one.
      return exchange instanceof Exchange && exchange.operation === operation
        ? respond(context, exchange, request)
        : next();
    };
  }
  const byBase = new Map<Handler, [string, Handler][]>();
  register(
    routesOf(
      app,
      (handler) => byBase.get(handler) ?? [[prefixPattern(server.prefix, spell), handler]],
    ),
    (operation) => {
      const bases = [...byPattern(server.placesOf(operation), operation, spell).keys()];
      const handlers = bases.map((base): [string, Handler] => [base, serve(operation, base)]);
      const [[, first]] = handlers as [[string, Handler]];
      byBase.set(first, handlers);
      return first;
    },
  );

  // What no route has taken is never served, even if it is an operation: its guards have not run.
  app.use('*', async (context: Context, next) => {
    const request = requestOf(context);
    const opened = server.open(request, mountDepthOf(routePath(context), '/*'));
    const wrongMethod = opened instanceof Exchange ? undefined : opened;

    const later = matchedRoutes(context).slice(context.req.routeIndex + 1);
    const isTheApps = later.some(({ method, path }) => method !== 'ALL' || !path.endsWith('*'));
    await next();
    const refusal = wrongMethod ?? (options.refuseUnknownPaths ? notFound() : undefined);
    if (refusal && !isTheApps && context.res.status === 404)
      context.res = responseOf(context, server.refuse(refusal, request, context), request);
  });
  putMiddlewareFirst(app, start);
  return app;
}

/** Hono has no escapes. */
function spell(text: string): string | undefined {
  return /^[\w.~@-]*$/.test(text) ? text : undefined;
}

function withFeatures(service: Service): MiddlewareHandler {
  return async (context: Context, next) => {
    const request = requestOf(context);
    const visit = service.begin(request, mountDepthOf(routePath(context), '/*'));
    for (const [name, value] of Object.entries(visit.headers)) context.header(name, value);
    let status = 500;
    try {
      const reply = service.answer(visit);
      if (reply) context.res = responseOf(context, await reply, request);
      else await service.run(visit, next);
      ({ status } = context.res);
    } finally {
      service.end(visit, status);
    }
  };
}

/** A middleware answers by returning a response. */
function keepingResponse(
  middleware: MiddlewareHandler,
): (context: Context, next: () => Promise<void>) => Promise<void> {
  return async (context, next) => {
    const response = await middleware(context as Context<Env, string>, next);
    if (response && !context.finalized) context.res = response;
  };
}
