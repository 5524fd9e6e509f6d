import type { IncomingMessage, ServerResponse } from 'node:http';
import { writeReply } from '@gen/runtime/node/reply';
import { NodeRequest } from '@gen/runtime/node/request';
import { spellForExpress } from '@gen/runtime/server/prefix';
import { decodableUrl, type Platform } from './platform.ts';

type Request = IncomingMessage & { originalUrl: string; body?: unknown; rawBody?: unknown };
type Next = (error?: unknown) => void;

export const express: Platform = {
  name: 'express',
  spell: spellForExpress,

  beforeRoutes(adapter, api) {
    if (api.visit) adapter.use(api.visit);
    adapter.use((request: Request, _response: ServerResponse, next: Next) => {
      const { method = 'GET', url = '' } = request;
      const decodable = decodableUrl(url);
      if (decodable !== url && api.operationFor(method, url)) request.url = decodable;
      next();
    });
  },

  afterRoutes(adapter, api) {
    adapter.use((request: Request, response: ServerResponse, next: Next) =>
      next(api.refusalOfUnrouted(request, response)),
    );
    // The app's body parser, where it has one, refuses bad JSON before any route runs.
    adapter.use((error: unknown, request: Request, response: ServerResponse, next: Next) => {
      const { status, message = '' } = error as { status?: unknown; message?: string };
      const isRefusal = typeof status === 'number' && status >= 400 && status < 500;
      next((isRefusal && api.refusalOfError(status, message, request, response)) || error);
    });
  },

  open: (request: Request, response: ServerResponse) =>
    new NodeRequest(request, response, request.originalUrl, () =>
      typeof request.body === 'string' ? request.body : (request.rawBody ?? request.body),
    ),
  unwrap: (request: Request, response: ServerResponse) => [request, response],
  argumentsOf: (response: ServerResponse) => [
    response.req,
    response,
    (response.req as { next?: Next } | undefined)?.next,
  ],
  // Express ignores letter case and goes by order, so it may pick a route that is not the right one.
  skip: (context) => context.switchToHttp().getNext<Next>()(),
  send: (response: ServerResponse, reply, request) => void writeReply(response, reply, request),
};
