import { METHODS, maxHeaderSize, type IncomingMessage } from 'node:http';
import { RouteConstraints } from '@nestjs/platform-fastify';
import type { FastifyInstance, FastifyReply, FastifyRequest, preParsingHookHandler } from 'fastify';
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
  escapePath: (path) => path.replaceAll(':', '::'),

  // Fastify has no way on from a wrong route, so each route is held to the runtime's own choice.
  prepareController({ prototype }: { prototype: object }) {
    for (const [key, descriptor] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
      const operation = operationOfRoute(descriptor.value as object);
      if (operation)
        RouteConstraints({ [CONSTRAINT]: keyOf(operation) })(prototype, key, descriptor);
    }
  },

  beforeRoutes(adapter, api) {
    const app = adapter.getInstance<FastifyInstance>();
    const apis = (Reflect.get(app, APIS) as Dispatcher[] | undefined) ?? equip(app);
    apis.push(api);
    if (api.visit) app.addHook('onRequest', api.visit);
    for (const method of METHODS)
      if (api.methods.has(method) && !app.supportedMethods.includes(method))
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
  skip: (context) => context.switchToHttp().getResponse<FastifyReply>().callNotFound(),

  async send(response: FastifyReply, reply, request) {
    const payload = payloadOf(reply, request);
    // Without a serializer, Fastify would add a character set that JSON does not have.
    response
      .code(reply.status)
      .headers(reply.headers)
      .serializer((text: string) => text)
      .send(payload);
    // Fastify sends a reply of its own if the route ends before this one is on its way.
    if (!response.sent) await new Promise<void>((resolve) => request.onEnd(resolve));
  },
};

function keyOf({ name, path }: Operation): string {
  return `${name} ${path}`;
}

/** Adds what all APIs in an app share, and returns the list for them to join. */
function equip(app: FastifyInstance): Dispatcher[] {
  const apis: Dispatcher[] = [];
  Reflect.set(app, APIS, apis);
  app.addConstraintStrategy({
    name: CONSTRAINT,
    storage() {
      const routes = new Map<unknown, never>();
      return {
        get: (name) => routes.get(name) ?? null,
        set: (name, route) => void routes.set(name, route as never),
      };
    },
    deriveConstraint({
      method = 'GET',
      url = '',
      originalUrl = url,
    }: IncomingMessage & { originalUrl?: string }) {
      for (const api of apis) {
        const operation = api.operationFor(method, originalUrl);
        if (operation) return keyOf(operation);
      }
      return undefined;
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
