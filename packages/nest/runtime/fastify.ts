import { METHODS, maxHeaderSize, type IncomingMessage } from 'node:http';
import type { AbstractHttpAdapter } from '@nestjs/core';
import { RouteConstraints } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyReply, FastifyRequest, preParsingHookHandler } from 'fastify';
import { memoize } from '@gen/runtime/data';
import { joinVary } from '@gen/runtime/http/vary';
import { payloadOf } from '@gen/runtime/node/reply';
import { NodeRequest } from '@gen/runtime/node/request';
import type { Operation } from '@gen/runtime/operation';
import { decodableUrl, type Dispatcher, type Platform } from './platform.ts';
import { operationOfRoute } from './serves.ts';

/** For `new FastifyAdapter()`. Without them, Fastify itself refuses a long or badly escaped path value. */
export const fastifyOptions = {
  routerOptions: { maxParamLength: maxHeaderSize },
  rewriteUrl: ({ url = '' }: { url?: string | undefined }): string => decodableUrl(url),
};

const CONSTRAINT = 'operation';
// Registered by name, so that several generated APIs in one app share one list.
const APIS = Symbol.for('gen.nest.apis');
const UNREAD = 'application/x-unread';

export const fastify: Platform = {
  name: 'fastify',
  spell: (text) => (/^[\w.~:@-]*$/.test(text) ? text.replaceAll(':', '::') : undefined),

  // Fastify has no way on from a wrong route, so each route is held to the runtime's own choice.
  prepareController({ prototype }: { prototype: object }) {
    for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      const operation = operationOfRoute(descriptor.value as object);
      if (!operation) continue;
      const others = Reflect.getMetadata(RouteConstraints({}).KEY, descriptor.value as object) as
        | object
        | undefined;
      RouteConstraints({ ...others, [CONSTRAINT]: keyOf(operation) })(prototype, key, descriptor);
    }
  },

  beforeRoutes(adapter, api) {
    const app = adapter.getInstance<FastifyInstance>();
    const apis = (Reflect.get(app, APIS) as Dispatcher[] | undefined) ?? equip(app, adapter);
    apis.push(api);
    keepConstraintsOfAll(adapter);
    if (api.visit) app.addHook('onRequest', api.visit);
    // The Fastify of Nest 11.0 has this too, but not in its types.
    const { supportedMethods } = app as unknown as { supportedMethods: readonly string[] };
    for (const method of METHODS)
      if (api.methods.has(method) && !supportedMethods.includes(method))
        app.addHttpMethod(method, { hasBody: true });
    app.addHook('preParsing', (request, reply, _payload, done) =>
      done(
        request.is404 ? (api.refusalOfUnrouted(request, reply) as Error | undefined) : undefined,
      ),
    );
  },

  open: (request: FastifyRequest, reply: FastifyReply) =>
    new NodeRequest(request.raw, reply.raw, request.originalUrl, () => request.body),
  unwrap: (request: FastifyRequest, reply: FastifyReply) => [request.raw, reply.raw],
  argumentsOf: (reply: FastifyReply) => [reply.request, reply, undefined],
  skip: (context) => context.switchToHttp().getResponse<FastifyReply>().callNotFound(),

  send(response: FastifyReply, reply, request) {
    const payload = payloadOf(reply, request);
    const { vary } = reply.headers;
    const headers = vary
      ? { ...reply.headers, vary: joinVary(response.getHeader('vary'), vary) }
      : reply.headers;
    // Without a serializer, Fastify would add a character set that JSON does not have.
    response.code(reply.status).headers(headers).serializer(asItIs).send(payload);
    // Fastify sends a reply of its own if the route ends before this one is on its way.
    return response.sent ? undefined : new Promise<void>((resolve) => request.onEnd(resolve));
  },
};

function asItIs(text: string): string {
  return text;
}

const keyOf = memoize(({ name, path }: Operation) => `${name} ${path}`);

/** A method that has no decorator is routed with `@All()`, whose constraints Nest 11 drops. */
function keepConstraintsOfAll(adapter: AbstractHttpAdapter): void {
  const routes = adapter as unknown as Record<
    'all' | 'injectRouteOptions',
    (...args: unknown[]) => unknown
  >;
  const all = routes.all.bind(adapter);
  routes.all = (...args) => {
    const operation = operationOfRoute(args.at(-1) as object);
    if (!operation || !('injectRouteOptions' in adapter)) return all(...args);
    // Node lets no other method in.
    return (
      METHODS.includes(operation.method) && routes.injectRouteOptions(operation.method, ...args)
    );
  };
}

/** Adds what all APIs in an app share, and returns the list for them to join. */
function equip(app: FastifyInstance, adapter: AbstractHttpAdapter): Dispatcher[] {
  const apis: Dispatcher[] = [];
  Reflect.set(app, APIS, apis);
  // Nest gives a route's path to its middleware as it is, though a plain colon has another escape there.
  const createFactory = adapter.createMiddlewareFactory.bind(adapter);
  adapter.createMiddlewareFactory = async (method) => {
    const mount = await createFactory(method);
    return (path, middleware) => mount(path.replaceAll('::', '\\:'), middleware) as unknown;
  };
  app.addConstraintStrategy({
    name: CONSTRAINT,
    storage() {
      // For each key, the router stores a bit for each route at this path that has it.
      const routes = new Map<unknown, number>();
      const routesOf = (keys: unknown): number =>
        Array.isArray(keys)
          ? keys.reduce((all: number, key) => all | routesOf(key), 0)
          : (routes.get(keys) ?? 0);
      return {
        get: (keys) => routesOf(keys) as never,
        set: (key, bits) => void routes.set(key, bits as never),
      };
    },
    deriveConstraint({
      method = 'GET',
      url = '',
      originalUrl = url,
    }: IncomingMessage & { originalUrl?: string }) {
      const keys: string[] = [];
      for (const api of apis) {
        const operation = api.operationFor(method, originalUrl);
        if (operation) keys.push(keyOf(operation));
        // Two versions may have the same path, and then a header chooses.
        if (operation && !api.hasVersions) break;
      }
      return keys;
    },
  });

  // The API reads each body itself, so on its routes the app's parsers are shown a type that none has.
  const hideBody: preParsingHookHandler = (request, _reply, _payload, done) => {
    if (request.method !== 'GET' && request.method !== 'HEAD')
      request.headers = { 'content-type': UNREAD };
    done();
  };
  app.addContentTypeParser(UNREAD, (request, _payload, done) => {
    request.headers = undefined as never;
    done(null);
  });
  app.addHook('onRoute', (route) => {
    const key: unknown = route.constraints?.[CONSTRAINT];
    if (typeof key !== 'string') return;
    // Nest drops a trailing slash, which to Fastify is part of the path.
    if (key.endsWith('/') && !route.url.endsWith('/')) route.url += '/';

    route.preParsing = [route.preParsing ?? [], hideBody].flat();
  });
  return apis;
}
