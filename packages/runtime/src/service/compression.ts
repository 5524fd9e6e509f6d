import type { Feature } from '../server/feature.ts';
import { COMPRESSION_THRESHOLD, planCompression, type CompressionOptions } from './compressible.ts';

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
      const bytes =
        !isWhole || body.length * 3 < threshold
          ? undefined
          : typeof body === 'string'
            ? new TextEncoder().encode(body)
            : body;
      const plan = planCompression(threshold, {
        method: request.method,
        accepted: request.header('accept-encoding'),
        status,
        size: bytes?.length,
        header: (name) => reply.headers[name] ?? common[name],
      });
      if (!plan) return reply;
      const { vary, coding } = plan;
      if (!coding || !bytes) return { ...reply, headers: { ...reply.headers, vary } };
      const { 'content-length': _length, ...headers } = reply.headers;
      return {
        status,
        headers: { ...headers, vary, 'content-encoding': coding },
        body: compressed(bytes, coding),
      };
    },
  };
}
