import type { IncomingMessage, ServerResponse } from 'node:http';
import type { NestMiddleware, Type } from '@nestjs/common';

/** As a method, so that middleware written for Express's own request type fits too. */
export type MiddlewareFunction = {
  use(request: IncomingMessage, response: ServerResponse, next: (error?: unknown) => void): unknown;
}['use'];

/** What Nest takes as middleware: a function, or a class that it injects into. */
export type Middleware = MiddlewareFunction | Type<NestMiddleware>;

export function isMiddlewareClass(middleware: Middleware): middleware is Type<NestMiddleware> {
  return typeof (middleware.prototype as Partial<NestMiddleware> | undefined)?.use === 'function';
}

/** Settles when the last has called `next`. If one answers by itself, it never does. */
export async function runChain(
  chain: readonly MiddlewareFunction[],
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  for (const middleware of chain) {
    const error = await new Promise((resolve, reject) => {
      Promise.resolve(middleware(request, response, resolve)).catch(reject);
    });
    if (error)
      throw error instanceof Error
        ? error
        : new Error('A middleware has failed.', { cause: error });
  }
}
