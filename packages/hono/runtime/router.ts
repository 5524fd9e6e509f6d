// Hono joins a base and the path `/` without the slash, which the API needs. An empty path keeps it.
import { Hono, type Env, type Handler, type MiddlewareHandler } from 'hono';

type Route = Hono['routes'][number];

/** Hono's functions for adding a route, without the types that they infer from each path. */
export type Routes = Record<
  'get' | 'post' | 'put' | 'patch' | 'delete' | 'options',
  (pattern: string, handler: Handler) => unknown
> & {
  on(method: string, pattern: string, handler: Handler): unknown;
};

/** `placed` gives each base that a route goes under, with its handler there. */
export function routesOf<E extends Env>(
  app: Hono<E>,
  placed: (handler: Handler) => readonly (readonly [string, Handler])[],
): Routes {
  const bases = new Map<string, Routes>();
  const on: Routes['on'] = (method, pattern, handler) => {
    // Hono looks for a `HEAD` request among the `GET` routes.
    if (method === 'HEAD') on('GET', pattern, handler);
    for (const [base, own] of placed(handler)) {
      const based: Routes = bases.get(base) ?? app.basePath(base || '/');
      bases.set(base, based);
      based.on(method, pattern === '/' ? '' : pattern, own);
      const route = app.routes.at(-1);
      if (route?.path === '/') app.routes.splice(-1, 1, { ...route, path: '' });
    }
  };
  const verb = (method: string): Routes['get'] => on.bind(undefined, method);
  return {
    on,
    get: verb('GET'),
    post: verb('POST'),
    put: verb('PUT'),
    patch: verb('PATCH'),
    delete: verb('DELETE'),
    options: verb('OPTIONS'),
  };
}

/** Hono goes by order, so what is added with `use` has to move before the routes, which begin at `start`. */
export function putMiddlewareFirst<E extends Env>(app: Hono<E>, start: number): void {
  const use = app.use.bind(app) as (...args: unknown[]) => unknown;
  let position = start;
  app.use = ((...args: unknown[]) => {
    const { length } = app.routes;
    use(...args);
    const added = app.routes.splice(length).flatMap(withAndWithoutSlash);
    app.routes.splice(position, 0, ...added);
    position += added.length;
    app.router = new Hono().router;
    for (const route of app.routes)
      app.router.add(route.method, route.path || '/', [route.handler, route]);
    return app;
  }) as typeof app.use;
}

/** Middleware at `/` is for the API's route there, and for one that the app adds. */
function withAndWithoutSlash(route: Route): Route[] {
  if (route.path !== '/') return [route];
  const seen = new WeakSet<object>();
  const handler: MiddlewareHandler = (context, next) => {
    if (seen.has(context)) return next();
    seen.add(context);
    return (route.handler as MiddlewareHandler)(context, next);
  };
  return ['/', ''].map((path) => ({ ...route, path, handler }));
}
