import compress, { type FastifyCompressOptions } from '@fastify/compress';
import type { INestApplication } from '@nestjs/common';
import type { FastifyInstance, FastifyPluginCallback } from 'fastify';
import {
  COMPRESSION_THRESHOLD,
  isCompressible,
  planCompression,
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
    const { headers } = request.raw;
    const plan = planCompression(threshold, {
      method: request.method,
      accepted: headers['accept-encoding'],
      status: reply.statusCode,
      size: isWhole ? Buffer.byteLength(payload) : undefined,
      header: (name) => reply.getHeader(name),
    });
    // The plugin would add the name again, unless it finds it in lower case.
    if (plan) void reply.header('vary', plan.vary.replace(/accept-encoding/i, 'accept-encoding'));
    // These headers are the plugin's only way to be told about one reply.
    if (plan?.coding) headers['accept-encoding'] = plan.coding;
    headers['x-no-compression'] = plan?.coding ? undefined : 'true';
    done();
  });
  // Nest pins its Fastify, so the plugin's types may be those of another copy.
  const plugin: unknown = compress;
  // The API inflates a request itself, within its limits.
  await fastify.register(plugin as FastifyPluginCallback<FastifyCompressOptions>, {
    threshold,
    customTypes: isCompressible,
    encodings: ['br', 'gzip'],
    globalDecompression: false,
  });
  return app;
}
