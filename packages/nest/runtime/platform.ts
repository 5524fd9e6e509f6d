import type { IncomingMessage, ServerResponse } from 'node:http';
import type { ExecutionContext, Type } from '@nestjs/common';
import type { AbstractHttpAdapter } from '@nestjs/core';
import type { NodeRequest } from '@gen/runtime/node/request';
import type { Operation } from '@gen/runtime/operation';
import type { Reply } from '@gen/runtime/server/message';

/** What a platform needs of the API that it carries. */
export interface Dispatcher {
  readonly methods: ReadonlySet<string>;
  readonly hasVersions: boolean;
  /** Takes a request through the app's features, which may answer it. Absent when it has none. */
  readonly visit: ((request: object, response: object, next: () => void) => void) | undefined;
  operationFor(method: string, url: string): Operation | undefined;
  /** The exception for a request that no route has taken. Nothing leaves it to the app. */
  refusalOfUnrouted(request: object, response: object): unknown;
  /** The exception for an error that the platform met before any route, if the path is the API's. */
  refusalOfError(status: number, message: string, request: object, response: object): unknown;
}

/** What differs between Express and Fastify. `request` and `response` are the platform's own. */
export interface Platform {
  /** As the adapter's `getType` gives it. */
  readonly name: string;
  /** A segment of a prefix, as plain text to the router. Nothing, if it can't read it so. */
  readonly spell: (text: string) => string | undefined;
  prepareController?(controller: Type): void;
  beforeRoutes(adapter: AbstractHttpAdapter, api: Dispatcher): void;
  afterRoutes?(adapter: AbstractHttpAdapter, api: Dispatcher): void;
  open(request: object, response: object): NodeRequest;
  unwrap(request: object, response: object): [IncomingMessage, ServerResponse];
  /** What Nest calls a route with. */
  argumentsOf(response: object): [request: object | undefined, response: object, next: unknown];
  /** Moves a request on from a route that is not its own. */
  skip(context: ExecutionContext): void;
  /** Gives a promise where the route must not end yet. */
  send(response: object, reply: Reply, request: NodeRequest): Promise<void> | undefined;
}

/**
 * A URL that a router can decode. Both routers refuse a bad escape by themselves, but it is for the
 * API to do that, once it has authenticated the caller. The API reads the URL as it was.
 */
export function decodableUrl(url: string): string {
  if (!url.includes('%')) return url;
  const [path = ''] = url.split('?', 1);
  // Other segments stay as they are, for the app's middleware to know them by.
  return path.split('/').map(decodableSegment).join('/') + url.slice(path.length);
}

function decodableSegment(segment: string): string {
  try {
    decodeURIComponent(segment);
    return segment;
  } catch {
    return segment.replaceAll('%', '%25');
  }
}
