import compress from '@fastify/compress';
import type { INestApplication } from '@nestjs/common';
import type { FastifyInstance } from 'fastify';
import {
  COMPRESSION_THRESHOLD,
  isCompressible,
  type CompressionOptions,
} from '@gen/runtime/service/compressible';

/** Compresses whole bodies with Brotli or gzip. A stream is never held back. */
export async function compressReplies(
  app: INestApplication,
  { threshold = COMPRESSION_THRESHOLD }: CompressionOptions = {},
): Promise<INestApplication> {
  const fastify = app.getHttpAdapter().getInstance() as FastifyInstance;
  fastify.addHook('onSend', (request, reply, payload, done) => {
    const isWhole = typeof payload === 'string' || payload instanceof Uint8Array;
    const isWanted =
      isWhole &&
      request.method !== 'HEAD' &&
      isCompressible(String(reply.getHeader('content-type'))) &&
      !/\bno-transform\b/i.test(String(reply.getHeader('cache-control')));
    // This header is the plugin's only way to pass over one reply.
    if (!isWanted) request.raw.headers['x-no-compression'] = 'true';
    done();
  });
  // The API inflates a request itself, within its limits.
  await fastify.register(compress, {
    threshold,
    encodings: ['br', 'gzip'],
    globalDecompression: false,
  });
  return app;
}
