import type { IncomingMessage, ServerResponse } from 'node:http';
import type { INestApplication } from '@nestjs/common';
import compress from 'compression';
import {
  COMPRESSION_THRESHOLD,
  planCompression,
  type CompressionOptions,
} from '@gen/runtime/service/compressible';

/** Compresses whole bodies with Brotli or gzip. A stream is never held back. */
export function compressReplies(
  app: INestApplication,
  { threshold = COMPRESSION_THRESHOLD }: CompressionOptions = {},
): INestApplication {
  const piped = new WeakSet<object>();
  const notePipe = (
    _request: IncomingMessage,
    response: ServerResponse,
    next: () => void,
  ): void => {
    response.once('pipe', () => piped.add(response));
    next();
  };
  const filter = (request: IncomingMessage, response: ServerResponse): boolean => {
    const length = piped.has(response) ? undefined : response.getHeader('content-length');
    const plan = planCompression(threshold, {
      method: request.method,
      accepted: request.headers['accept-encoding'],
      status: response.statusCode,
      size: length === undefined ? undefined : Number(length),
      header: (name) => response.getHeader(name),
    });
    if (plan) response.setHeader('vary', plan.vary);
    // The library takes its coding from here.
    if (plan?.coding) request.headers['accept-encoding'] = plan.coding;
    return plan?.coding !== undefined;
  };
  return app.use(notePipe, compress({ threshold: 0, filter }));
}
