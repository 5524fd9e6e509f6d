import { asBodyError } from '../decode/inspector.ts';
import { HttpError } from '../http/errors.ts';
import { limitExceeded, type Limits } from '../http/limits.ts';
import type { RawRequest } from '../http/request.ts';
import { Gathered } from './gathered.ts';
import { inflaterFor, type Compression } from './inflaters.ts';

const CODINGS = new Map<string, Compression>([
  ['gzip', 'gzip'],
  ['x-gzip', 'gzip'],
  ['deflate', 'deflate'],
  ['br', 'brotli'],
]);

/** Each layer costs memory, and multiplies what a few bytes can stand for. */
const MOST_LAYERS = 2;

/** A view of a request whose body has its `Content-Encoding` undone, and so no known length. */
export function inflated(request: RawRequest, contentEncoding: string, limits: Limits): RawRequest {
  const layers = layersOf(contentEncoding);
  if (layers.length === 0) return request;

  // Compressed data can go on for ever and stand for nothing, so it has a limit too, with room for its framing.
  function chunksWithin(name: 'bodyBytes' | 'uploadBytes'): AsyncIterable<Uint8Array> {
    const most = 2 * limits[name] + 1024;
    if (Number(request.header('content-length')) > most) throw limitExceeded(limits, name);
    async function* counted(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
      let size = 0;
      for await (const chunk of chunks) {
        if ((size += chunk.length) > most) throw limitExceeded(limits, name);
        yield chunk;
      }
    }
    return layers.reduceRight((chunks, layer) => undo(layer, counted(chunks)), request.chunks());
  }

  return {
    method: request.method,
    url: request.url,
    hasBody: request.hasBody,
    header: (name) => (name === 'content-length' ? undefined : request.header(name)),
    chunks: () => chunksWithin('uploadBytes'),
    async bytes(limit) {
      const body = new Gathered();
      for await (const chunk of chunksWithin('bodyBytes')) {
        if (body.size + chunk.length > limit) return undefined;
        body.add(chunk);
      }
      return body.take();
    },
    signal: () => request.signal(),
    onEnd: (action) => request.onEnd(action),
  };
}

function layersOf(contentEncoding: string): Compression[] {
  const layers = contentEncoding
    .split(',')
    .map((coding) => coding.trim().toLowerCase())
    .filter((coding) => coding !== '' && coding !== 'identity')
    .map((coding) => CODINGS.get(coding));
  if (layers.length <= MOST_LAYERS && layers.every(isSupported)) return layers;
  const accepted = ['gzip', 'deflate', 'br'].filter((name) => isSupported(CODINGS.get(name)));
  throw new HttpError(415, `The body may be compressed with ${accepted.join(' or ')}.`, {
    headers: { 'accept-encoding': accepted.join(', ') },
  });
}

function isSupported(compression: Compression | undefined): compression is Compression {
  return compression !== undefined && inflaterFor(compression) !== undefined;
}

async function* undo(
  compression: Compression,
  chunks: AsyncGenerator<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const head = new Gathered();
  while (head.size < 2) {
    const next = await chunks.next();
    if (next.done) break;
    head.add(next.value);
  }
  const start = head.take();
  if (start.length === 0) return;
  async function* whole(): AsyncGenerator<Uint8Array> {
    yield start;
    for await (const chunk of chunks) yield chunk;
  }
  const isRaw = compression === 'deflate' && !hasZlibHeader(start);
  try {
    for await (const chunk of inflaterFor(isRaw ? 'deflate-raw' : compression)?.(whole()) ?? [])
      yield chunk;
  } catch (error) {
    throw asBodyError(error);
  }
}

/** HTTP's `deflate` has zlib's frame (RFC 1950), but some clients leave that out. */
function hasZlibHeader([method = 0, flags = 0]: Uint8Array): boolean {
  return (method & 0x8f) === 8 && (method * 256 + flags) % 31 === 0;
}
