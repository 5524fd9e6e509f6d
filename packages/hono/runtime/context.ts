import type { Context } from 'hono';
import { HTTPException } from 'hono/http-exception';
import type { StatusCode } from 'hono/utils/http-status';
import { HttpError } from '@gen/runtime/http/errors';
import { joinVary } from '@gen/runtime/http/vary';
import type { Reply } from '@gen/runtime/server/message';
import type { Framework } from '@gen/runtime/server/refusals';
import { WebRequest } from '@gen/runtime/web/request';

export const hono: Framework = {
  toRefusal(error) {
    if (!(error instanceof HTTPException)) return undefined;
    // Hono's own middleware puts headers such as `WWW-Authenticate` on a response of the exception's.
    const headers: Record<string, string> = {};
    error.res?.headers.forEach((value, name) => {
      if (!name.startsWith('content-')) headers[name] = value;
    });
    return new HttpError(error.status, error.message || undefined, { headers });
  },
  log: (error) => console.error(error),
};

export function requestOf({ req, env }: Context): WebRequest {
  // `@hono/node-server` passes Node's own request along.
  return new WebRequest(req, () =>
    (
      env as { incoming?: { socket?: { destroy(): void } } } | undefined
    )?.incoming?.socket?.destroy(),
  );
}

/** A reply as a response, with the headers that were set on the context. */
export function responseOf(context: Context, reply: Reply, request: WebRequest): Response {
  let { headers } = reply;
  if (headers['set-cookie']) {
    const { 'set-cookie': cookies = [], ...others } = headers;
    for (const cookie of [cookies].flat()) context.header('set-cookie', cookie, { append: true });
    headers = others;
  }
  if (headers['vary']) {
    const { vary, ...others } = headers;
    // Reading `context.res` would make a response, whose headers Hono lays over those of any later one.
    context.header('vary', joinVary(context.newResponse(null).headers.get('vary'), vary));
    headers = others;
  }
  const body = request.bodyOf(reply);
  // Hono drops the body for a HEAD before anything has measured it.
  if (request.method === 'HEAD' && body !== null)
    headers['content-length'] = String(new Blob([body as string]).size);
  return context.newResponse(body as string | null, reply.status as StatusCode, headers);
}
