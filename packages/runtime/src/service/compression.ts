import type { Feature } from '../server/feature.ts';
import type { Reply } from '../server/message.ts';
import { COMPRESSION_THRESHOLD, isCompressible, type CompressionOptions } from './compressible.ts';

type Done = (error: Error | null, bytes: Uint8Array) => void;

/** The little of `node:zlib` that is used. */
export interface Zlib {
  readonly constants: { readonly BROTLI_PARAM_QUALITY: number };
  gzip(data: Uint8Array, options: object, done: Done): void;
  brotliCompress(data: Uint8Array, options: object, done: Done): void;
}

/** Compresses whole bodies with Brotli or gzip, for a framework whose own middleware can't. A stream is never held back. */
export function compression(
  zlib: Zlib,
  { threshold = COMPRESSION_THRESHOLD }: CompressionOptions = {},
): Feature {
  // The default quality is for files that are compressed once, and takes a hundred times as long.
  const quick = { params: { [zlib.constants.BROTLI_PARAM_QUALITY]: 4 } };
  async function* compressed(bytes: Uint8Array, coding: string): AsyncGenerator<Uint8Array> {
    yield await new Promise<Uint8Array>((resolve, reject) => {
      const done: Done = (error, result) => (error ? reject(error) : resolve(result));
      if (coding === 'br') zlib.brotliCompress(bytes, quick, done);
      else zlib.gzip(bytes, {}, done);
    });
  }
  return {
    reply({ request, headers: common }, reply) {
      const { status, body } = reply;
      const isWhole = typeof body === 'string' || body instanceof Uint8Array;
      // A character takes three bytes at most.
      if (!isWhole || body.length * 3 < threshold || status === 206 || !mayCompress(reply))
        return reply;
      const bytes = typeof body === 'string' ? new TextEncoder().encode(body) : body;
      if (bytes.length < threshold) return reply;

      const vary = [reply.headers['vary'] ?? common['vary'] ?? [], 'Accept-Encoding']
        .flat()
        .join(', ');
      const coding =
        request.method === 'HEAD' ? undefined : codingFor(request.header('accept-encoding'));
      if (coding === undefined) return { ...reply, headers: { ...reply.headers, vary } };
      const { 'content-length': _length, ...headers } = reply.headers;
      return {
        status,
        headers: { ...headers, vary, 'content-encoding': coding },
        body: compressed(bytes, coding),
      };
    },
  };
}

function mayCompress({ headers }: Reply): boolean {
  return (
    isCompressible(String(headers['content-type'])) &&
    headers['content-encoding'] === undefined &&
    !/\bno-transform\b/i.test(String(headers['cache-control']))
  );
}

/** The one that the caller likes best, and Brotli where it likes both as much. */
function codingFor(accepted: string = ''): string | undefined {
  const qualities = new Map(
    accepted
      .toLowerCase()
      .split(',')
      .map((entry) => [
        entry.split(';', 1)[0]?.trim(),
        Number(/;\s*q=([\d.]+)/.exec(entry)?.[1] ?? 1),
      ]),
  );
  const [br = 0, gzip = 0] = ['br', 'gzip'].map(
    (coding) => qualities.get(coding) ?? qualities.get('*'),
  );
  if (!(Math.max(br, gzip) > 0) || Math.max(br, gzip) < (qualities.get('identity') ?? 0))
    return undefined;
  return br >= gzip ? 'br' : 'gzip';
}
