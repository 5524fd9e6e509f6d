import { Router, type RouterContext, type RouterMiddleware } from '@koa/router';
import type { Middleware, Next } from 'koa';
import { memoize } from '@gen/runtime/data';
import { visit } from '@gen/runtime/node/service';
import { temporarySpool } from '@gen/runtime/node/spool';
import type { NodeRequest } from '@gen/runtime/node/request';
import type { Operation } from '@gen/runtime/operation';
import type { HttpError } from '@gen/runtime/http/errors';
import { Exchange } from '@gen/runtime/server/exchange';
import { runMiddleware, servingOf } from '@gen/runtime/server/handlers';
import type { Reply } from '@gen/runtime/server/message';
import type { MiddlewareMap, ServerOptions } from '@gen/runtime/server/options';
import { sharePathValues } from '@gen/runtime/server/path-values';
import { byPattern, sharedPattern } from '@gen/runtime/server/places';
import { prefixPattern, spellForExpress } from '@gen/runtime/server/prefix';
import { mountDepthOf, splitTarget } from '@gen/runtime/server/router';
import { parameterNamesOf } from '@gen/runtime/server/segment';
import { ApiServer, notFound, type ApiDefinition } from '@gen/runtime/server/server';
import { koa, requestOf, send } from './context.ts';
import { addUnderPrefixes, spreadGuards } from './prefixes.ts';
import { assertGuardsHaveRun, holdParamGuards, putGuardsFirst, surround } from './router.ts';
import { hasPath } from './targets.ts';

export interface RoutesOptions<Handlers> {
  readonly handlers: Handlers;
  readonly middleware?: MiddlewareMap<Handlers, RouterMiddleware>;
}

/** The API as one middleware. Its router lists the routes, takes guards, and nests in another. */
export type ApiMiddleware = Middleware & { readonly router: Router };

interface Route {
  readonly operation: Operation;
  /** Its path, with a prefix. */
  readonly address: string;
}

interface Opened {
  readonly exchange: Exchange;
  readonly request: NodeRequest;
}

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
  const patternsOf = memoize((operation: Operation) =>
    byPattern(server.placesOf(operation), operation, spellForExpress),
  );
  const usual = prefixPattern(server.prefix, spellForExpress);
  const shared = sharedPattern(Object.values(api.operations), patternsOf, usual);
  const router = new Router({ prefix: shared ?? '', sensitive: true, strict: true });
  const serving = servingOf(options);
  const opened = Symbol('exchange');
  type Carrier = RouterContext & { [opened]?: Opened };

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

  /** Nothing at a wrong route: the router goes by order and reads a pattern loosely, so it may pick one. */
  function openAt(context: Carrier, { operation, address }: Route): Opened | undefined {
    let found = context[opened];
    // Nested in another router, a route runs without the middleware below, and under that router's prefix.
    if (!found) {
      const request = requestOf(context);
      const depth = mountDepthOf(splitTarget(request.url, 0).path, address);
      const exchange = server.open(request, depth);
      if (exchange instanceof Exchange) found = { exchange, request };
    }
    if (found?.exchange.operation !== operation) return undefined;
    sharePathValues(found.exchange, context.params);
    return found;
  }

  const routes = new Map<unknown, Route>();
  function serve(operation: Operation, pattern: string): RouterMiddleware {
    const route = { operation, address: pattern + operation.path };
    const middleware: RouterMiddleware = (context, next) => {
      const found = openAt(context, route);
      if (!found) return next();
      assertGuardsHaveRun(context, router);
      return respond(context, found.exchange, found.request);
    };
    routes.set(middleware, route);
    return middleware;
  }
  if (shared !== undefined) register(router, (operation) => serve(operation, shared));
  else addUnderPrefixes(router, register, (operation) => patternsOf(operation).keys(), serve);
  for (const layer of router.stack) {
    const route = routes.get(layer.stack.at(-1));
    if (!route) continue;
    const variables = Object.keys(server.placesOf(route.operation)[0]?.variables ?? {});
    const names = [...variables, ...parameterNamesOf(route.operation.path)];
    holdParamGuards(layer, names, (context) => !!openAt(context, route));
  }
  if (shared === undefined) {
    const all = Object.values(api.operations).flatMap((one) => [...patternsOf(one).keys()]);
    spreadGuards(router, usual, all);
  }
  putGuardsFirst(router);

  let dispatch: (context: RouterContext, next: Next) => unknown = router.routes();
  const ownDepth = (): number => mountDepthOf(router.opts.prefix ?? '', shared ?? '');
  const middleware: Middleware = (plain, next): unknown => {
    const context = plain as Carrier;
    const request = requestOf(context);
    const exchange = server.open(request, ownDepth());
    if (!(exchange instanceof Exchange)) return passOn(context, request, exchange, next);
    if (!hasPath(context)) return passOn(context, request, undefined, next);
    context[opened] = { exchange, request };
    // What the router does not take is never served: it has seen another path, and so have the app's guards.
    return dispatch(context, () => {
      delete context[opened];
      return passOn(context, request, undefined, next);
    });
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
  const withFeatures = (context: RouterContext, depth: number, next: () => unknown): unknown => {
    const request = requestOf(context);
    if (service.visitOf(request)) return next();
    const answer = (reply: Reply): void => send(context, reply, request);
    return visit(service, request, context.res, answer, next, depth);
  };
  dispatch = surround(router, withFeatures);
  const outermost: Middleware = (context, next) =>
    withFeatures(context as RouterContext, ownDepth(), () => middleware(context, next));
  return Object.assign(outermost, { router });
}
