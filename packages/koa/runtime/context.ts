import { Readable } from 'node:stream';
import type { ParameterizedContext } from 'koa';
import { payloadOf } from '@gen/runtime/node/reply';
import { NodeRequest } from '@gen/runtime/node/request';
import { HttpError } from '@gen/runtime/http/errors';
import { joinVary } from '@gen/runtime/http/vary';
import type { Reply } from '@gen/runtime/server/message';
import type { Framework } from '@gen/runtime/server/refusals';

export const koa: Framework = {
  /** `context.throw` marks its errors with `expose`. Another library's error may have a status too, but it is not ours to send. */
  toRefusal(error) {
    const {
      status,
      expose,
      message,
      headers = {},
    } = (error instanceof Error ? error : {}) as Partial<Error> & {
      status?: unknown;
      expose?: unknown;
      headers?: Record<string, string>;
    };
    if (typeof status !== 'number' || typeof expose !== 'boolean') return undefined;
    return new HttpError(status, expose ? message : undefined, { headers });
  },
  log: (error) => console.error(error),
};

export function requestOf({ req, res, url, request }: ParameterizedContext): NodeRequest {
  return new NodeRequest(req, res, url, () => {
    // The text that a parser has kept is better than what it made of it: it has lost no digit and no escape.
    const { body, rawBody } = request as { body?: unknown; rawBody?: unknown };
    return typeof body !== 'string' && typeof rawBody === 'string' ? Buffer.from(rawBody) : body;
  });
}

/** Sets a reply on the context, where the app's middleware can still see and change it. */
export function send(context: ParameterizedContext, reply: Reply, request: NodeRequest): void {
  const payload = payloadOf(reply, request);
  const type = reply.headers['content-type'];
  // With a type there already, Koa does not work one out from the body.
  if (type === undefined) context.remove('content-type');
  else context.res.setHeader('content-type', type);
  context.body = payload ?? null;
  context.status = reply.status;
  for (const [name, value] of Object.entries(reply.headers)) {
    if (name === 'set-cookie') context.append(name, value);
    else if (name === 'vary') context.set(name, joinVary(context.res.getHeader(name), value));
    else if (name !== 'content-type' || payload === undefined) context.set(name, value);
  }
  if (!(payload instanceof Readable)) return;
  // The runtime logs a stream that fails, and a client that leaves is no error.
  const report = context.onerror.bind(context);
  context.onerror = (error: Error) =>
    context.headerSent || !context.writable ? undefined : report(error);
}
