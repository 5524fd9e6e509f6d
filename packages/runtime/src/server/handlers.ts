import { memoize, type Fields } from '../data.ts';
import { NotImplementedError } from '../http/errors.ts';
import { memberOf, type Operation } from '../operation.ts';
import { middlewareOf, type MiddlewareMap } from './options.ts';

export type Handler = (request: never, context: unknown) => unknown;

/** Calls an operation's method on its group's handlers, which may be an object or a class instance. */
export function handlerOf(handlers: object, operation: Operation): Handler {
  const [group, name] = [operation.group, memberOf(operation)];
  return (request, context) => {
    const owner = (handlers as Record<string, Fields | undefined>)[group];
    const method = owner?.[name];
    // The compiler asks for every handler, but `dev` and `mock` run without it.
    if (typeof method !== 'function') throw new NotImplementedError();
    return method.call(owner, request, context) as unknown;
  };
}

/** What serves each operation. It is looked up at the operation's first request. */
export function servingOf<Handlers extends object, Middleware>(options: {
  readonly handlers: Handlers;
  readonly middleware?: MiddlewareMap<Handlers, Middleware>;
}): (operation: Operation) => { handler: Handler; middleware: Middleware[] } {
  return memoize((operation: Operation) => ({
    handler: handlerOf(options.handlers, operation),
    middleware: middlewareOf(options.middleware, operation),
  }));
}

/** Runs middleware of the `(context, next)` kind around `last`. */
export async function runMiddleware<Context>(
  middleware: readonly ((context: Context, next: () => Promise<void>) => unknown)[],
  context: Context,
  last: () => Promise<void>,
  index: number = 0,
): Promise<void> {
  const current = middleware[index];
  await (current
    ? current(context, () => runMiddleware(middleware, context, last, index + 1))
    : last());
}
