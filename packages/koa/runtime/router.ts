// The API's routes are in their router before the app sees it. What the app adds must act on them all the same.
import { Router, type RouterContext, type RouterMiddleware } from '@koa/router';
import type { Next } from 'koa';
import { mountDepthOf } from '@gen/runtime/server/router';

type Layer = Router['stack'][number];
type Method = (this: Router, ...args: unknown[]) => unknown;

/** Makes whatever is added to the router from now on run before its routes, or fail where it can't. */
export function putGuardsFirst(router: Router): void {
  const routes = new Set(router.stack);
  const ownPrefix = router.opts.prefix;
  let isNested = false;
  // A router that nests this one copies its properties, and sees no later change.
  Object.defineProperty(router, Symbol('copied'), {
    enumerable: true,
    get: () => (isNested = true),
  });

  const methods = router as unknown as Record<'use' | 'register' | 'param' | 'prefix', Method>;
  for (const name of ['use', 'register', 'param', 'prefix'] as const) {
    const method = methods[name];
    methods[name] = function (...args) {
      if (this !== router) return method.apply(this, args);
      if (isNested)
        throw new Error(
          `The API's router is already nested in another, where ${name}() would have no effect. Call it before nesting.`,
        );
      if (name === 'prefix' && ownPrefix && args[0] !== ownPrefix)
        throw new Error("The API has a prefix. Change it with the option 'prefix' of createApi().");
      // With no path, the router reads a prefix as a regular expression, which may miss the routes.
      const isPathless = name === 'use' && typeof args[0] === 'function';
      const result = method.apply(this, isPathless ? ['', ...args] : args);
      router.stack.sort((one, other) => Number(routes.has(one)) - Number(routes.has(other)));
      return result;
    };
  }
}

/**
 * Makes `router.param()` act on a route only for the requests that are its own, and for each of
 * the `names`. The router runs such a guard once, even if that is for a wrong route's value.
 */
export function holdParamGuards(
  layer: Layer,
  names: readonly string[],
  isOwn: (context: RouterContext) => boolean,
): void {
  const { param } = Object.getPrototypeOf(layer) as { param: Layer['param'] };
  // `this` may be a copy of the layer, in another router.
  layer.param = function (this: Layer, name, guard) {
    const guarded: RouterMiddleware = (context, next) =>
      isOwn(context) ? guard(context.params[name] as string, context, next) : next();
    if (this.paramNames.some((known) => known.name === name))
      return param.call(this, name, (_value, context, next) => guarded(context, next) as unknown);
    if (names.includes(name)) this.stack.splice(-1, 0, guarded);
    return this;
  };
}

/** An exclusive router runs one layer of those that match, and so would leave the API's guards out. */
export function assertGuardsHaveRun(context: RouterContext, router: Router): void {
  if (context.router.exclusive && router.stack.some(({ methods }) => methods.length === 0))
    throw new Error(
      "An exclusive router skips what api.router.use() has added. Use the option 'middleware' of createApi().",
    );
}

/**
 * Runs `around` for every request under the place where the router is nested, which is `depth` segments deep.
 * It gives a way to dispatch without that, for a caller that does the same itself.
 */
export function surround(
  router: Router,
  around: (context: RouterContext, depth: number, next: () => unknown) => unknown,
): (context: RouterContext, next: Next) => unknown {
  // A route, since a router runs no middleware for a path without one.
  const everything: RouterMiddleware = (context, next) => {
    // It must not pass for a route that takes every method, or the app could refuse none.
    const matched = context.matched ?? [];
    const index = matched.findIndex(({ stack }) => stack.includes(everything));
    if (index !== -1) matched.splice(index, 1);
    delete context.params['apiPath'];
    return around(context, mountDepthOf(context.routerPath ?? '', '/*'), next);
  };
  const [layer] = new Router({ sensitive: true }).all('{/*apiPath}', everything).stack as [Layer];
  router.stack.unshift(layer);

  const dispatch = router.routes();
  const { match } = Object.getPrototypeOf(layer) as { match: Layer['match'] };
  let skipsOnce = false;
  layer.match = function (this: Layer, path) {
    const isMatch = !skipsOnce && match.call(this, path);
    skipsOnce = false;
    return isMatch;
  };
  return (context, next) => {
    skipsOnce = router.matchHost(context.host);
    return dispatch(context, next) as unknown;
  };
}
