import type { ServerResponse } from 'node:http';
import { pipeline, Readable } from 'node:stream';
import { joinVary } from '../http/vary.ts';
import type { Reply } from '../server/message.ts';
import type { NodeRequest } from './request.ts';

/** A reply's body in a form that every Node framework can send. */
export function payloadOf(
  { body }: Reply,
  request: NodeRequest,
): string | Buffer | Readable | undefined {
  if (typeof body === 'object' && !(body instanceof Uint8Array)) {
    // The reply may be made from the request as that comes in.
    request.onEnd(() => request.discardUnread());
    const stream = toNodeStream(body);
    request.onEnd(() => void stream.destroy());
    return stream;
  }
  request.discardUnread();
  return body instanceof Uint8Array
    ? Buffer.from(body.buffer, body.byteOffset, body.byteLength)
    : body;
}

/** Writes a reply. If a streamed body fails, the connection is cut, so that a part never passes for the whole. */
export function writeReply(response: ServerResponse, reply: Reply, request: NodeRequest): void {
  const payload = payloadOf(reply, request);
  response.statusCode = reply.status;
  for (const [name, value] of Object.entries(reply.headers)) {
    if (name === 'set-cookie') response.appendHeader(name, value);
    else if (name === 'vary') response.setHeader(name, joinVary(response.getHeader(name), value));
    else response.setHeader(name, value);
  }
  if (payload instanceof Readable) {
    // The runtime has logged what there is to log.
    pipeline(payload, response, () => {});
    return;
  }
  if (payload !== undefined) response.setHeader('content-length', Buffer.byteLength(payload));
  else if (request.method !== 'HEAD') response.removeHeader('content-length');
  response.end(payload);
}

function toNodeStream(chunks: AsyncIterable<string | Uint8Array>): Readable {
  const iterator = chunks[Symbol.asyncIterator]();
  const stream = new Readable({
    objectMode: true,
    highWaterMark: 1,
    read() {
      iterator.next().then(
        (next) => this.push(next.done ? null : next.value),
        (error: unknown) =>
          this.destroy(error instanceof Error ? error : new Error('The stream has failed.')),
      );
    },
    destroy(error, done) {
      iterator.return?.().catch(() => {});
      done(error);
    },
  });
  // An empty chunk sends the headers, so that a client knows of a stream that is still silent.
  stream.push(Buffer.alloc(0));
  return stream;
}
