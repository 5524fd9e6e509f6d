import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import type { Reply } from '../server/message.ts';

const DISCARD_BYTES = 16 * 1024 * 1024;
const DISCARD_MS = 5000;

type Chunks = AsyncIterable<string | Uint8Array>;

/** Writes a reply. If a streamed body fails, the connection is cut and the promise rejects. */
export async function writeReply(
  response: ServerResponse,
  { status, headers, body }: Reply,
): Promise<void> {
  response.statusCode = status;
  for (const [name, value] of Object.entries(headers)) {
    if (name === 'set-cookie') response.appendHeader(name, value);
    else response.setHeader(name, value);
  }
  if (body === undefined || typeof body === 'string' || body instanceof Uint8Array) {
    if (body !== undefined) response.setHeader('content-length', Buffer.byteLength(body));
    else if (response.req.method !== 'HEAD') response.removeHeader('content-length');
    response.end(body);
  } else {
    await writeStream(response, body);
  }
  discardUnread(response.req);
}

async function writeStream(response: ServerResponse, chunks: Chunks): Promise<void> {
  const iterator = chunks[Symbol.asyncIterator]();
  const stop = (): void => {
    if (chunks instanceof Readable) chunks.destroy();
    // Whatever goes wrong in stopping, there is nobody left to tell.
    iterator.return?.().catch(() => {});
  };
  if (response.req.method === 'HEAD' || response.closed) {
    stop();
    response.end();
    return;
  }

  let wake = (): void => {};
  const onClose = (): void => {
    stop();
    wake();
  };
  response.once('close', onClose).on('drain', () => wake());
  response.flushHeaders();
  try {
    for (
      let next = await iterator.next();
      !next.done && !response.closed;
      next = await iterator.next()
    ) {
      if (!response.write(next.value)) await new Promise<void>((resolve) => (wake = resolve));
    }
    response.off('close', onClose).end();
  } catch (error) {
    if (response.closed) return;
    // Ending normally would pass a part off as the whole.
    response.destroy();
    throw error;
  }
}

/** Takes in a little more of a refused body, since a client that is still sending can't read. */
export function discardUnread(request: IncomingMessage): void {
  if (request.complete || request.destroyed) {
    request.resume();
    return;
  }
  const { socket } = request;
  let size = 0;
  const timer = setTimeout(() => socket.destroy(), DISCARD_MS).unref();
  request.once('end', () => clearTimeout(timer));
  request.on('data', (chunk: Uint8Array) => {
    size += chunk.length;
    if (size > DISCARD_BYTES) socket.destroy();
  });
  request.resume();
}
