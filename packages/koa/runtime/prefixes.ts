// A router has one prefix. Where operations have several, each route carries its own.
import { Router, type RouterMiddleware } from '@koa/router';
import type { Operation } from '@gen/runtime/operation';

type Method = (this: Router, ...args: unknown[]) => unknown;

/** Adds each route that `register` names once for each of its operation's prefixes. */
export function addUnderPrefixes(
  router: Router,
  register: (router: Router, serve: (operation: Operation) => RouterMiddleware) => void,
  prefixesOf: (operation: Operation) => Iterable<string>,
  serve: (operation: Operation, prefix: string) => RouterMiddleware,
): void {
  const draft = new Router({ sensitive: true, strict: true });
  const operations = new Map<unknown, Operation>();
  register(draft, (operation) => {
    const mark: RouterMiddleware = (_context, next) => next();
    operations.set(mark, operation);
    return mark;
  });
  for (const { path, methods, stack } of draft.stack) {
    const operation = operations.get(stack.at(-1));
    if (!operation) router.register(path, methods, stack);
    else
      for (const prefix of prefixesOf(operation))
        router.register(prefix + String(path), methods, [
          ...stack.slice(0, -1),
          serve(operation, prefix),
        ]);
  }
}

/**
 * Keeps the paths that the app gives the router relative, as they are under one prefix. So a guard for
 * `/admin` still guards that path when an operation gets a server of its own. It may name a prefix too.
 */
export function spreadGuards(router: Router, usual: string, prefixes: readonly string[]): void {
  const methods = router as unknown as Record<'use' | 'register', Method>;
  const { use, register } = methods;
  const under = (all: readonly string[], paths: unknown): unknown[] =>
    [paths]
      .flat()
      .flatMap((path): unknown[] =>
        typeof path === 'string' ? all.map((prefix) => prefix + path) : [path],
      );
  let isInside = false;
  const once = (call: () => unknown): unknown => {
    isInside = true;
    try {
      return call();
    } finally {
      isInside = false;
    }
  };

  methods.use = function (...args) {
    const [paths, ...middleware] = args;
    if (this !== router || isInside || typeof paths === 'function') return use.apply(this, args);
    const guarded = paths === '' ? [''] : under([...new Set(['', ...prefixes])], paths);
    for (const one of middleware as (RouterMiddleware & { router?: Router })[]) {
      const [places, added] = one.router
        ? [under([usual], paths), one]
        : [guarded, oncePerRequest(one)];
      for (const place of places) once(() => use.call(this, place, added));
    }
    return this;
  };
  methods.register = function (paths, ...rest) {
    if (this !== router || isInside) return register.call(this, paths, ...rest);
    const placed = under([usual], paths);
    return once(() => register.call(this, Array.isArray(paths) ? placed : placed[0], ...rest));
  };
}

/** Several of its paths may match one request. */
function oncePerRequest(middleware: RouterMiddleware): RouterMiddleware {
  const seen = new WeakSet<object>();
  return (context, next): unknown => {
    if (seen.has(context)) return next();
    seen.add(context);
    return middleware(context, next);
  };
}
