import { ApiServer } from '../src/server/server.ts';
import { WebRequest } from '../src/web/request.ts';

/** A server of one operation, as a `fetch` function. */
export function serve(operation, handler, { schemas = {}, options = {}, ...rest } = {}) {
  const complete = {
    name: 'it',
    group: 'all',
    method: 'POST',
    path: '/',
    responses: { 200: {} },
    ...operation,
  };
  const logged = [];
  const server = new ApiServer(
    { basePath: '', operations: { it: complete }, schemas, ...rest },
    options,
    {
      authenticators: undefined,
      toRefusal: () => undefined,
      log: (error) => logged.push(error),
    },
  );
  const answer = async (raw) => {
    const request = new WebRequest({
      raw,
      bodyCache: {},
      header: (name) => raw.headers.get(name) ?? undefined,
      arrayBuffer: () => raw.arrayBuffer(),
    });
    const reply = await server.open(request).respond(handler, undefined);
    return new Response(request.bodyOf(reply), reply);
  };
  return Object.assign(answer, { logged });
}

export function postJson(value, method = 'POST') {
  return new Request('http://test/', {
    method,
    headers: { 'content-type': 'application/json' },
    body: typeof value === 'string' ? value : JSON.stringify(value),
  });
}

export const jsonOf = (schema) => ({ content: { 'application/json': { schema } } });
