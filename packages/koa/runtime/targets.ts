import type { Next, ParameterizedContext } from 'koa';
import { HttpError } from '@gen/runtime/http/errors';

/** Whether `context.path` can be read. It throws for a target such as `http://[::1/pets`. */
export function hasPath(context: ParameterizedContext): boolean {
  try {
    return typeof context.path === 'string';
  } catch {
    return false;
  }
}

/** Answers 400 where Koa finds no path in a request. Put it first: any middleware that reads the path would make that a 500. */
export function refuseBadTargets(context: ParameterizedContext, next: Next): unknown {
  if (hasPath(context)) return next();
  context.status = 400;
  context.type = 'application/problem+json';
  context.body = new HttpError(400, 'The target of this request is no URL.').problem;
  return undefined;
}
