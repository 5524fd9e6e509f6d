import type { INestApplication } from '@nestjs/common';
import compress from 'compression';
import {
  COMPRESSION_THRESHOLD,
  isCompressible,
  type CompressionOptions,
} from '@gen/runtime/service/compressible';

/** Compresses whole bodies with Brotli or gzip. A stream, whose size is not known, is never held back. */
export function compressReplies(
  app: INestApplication,
  { threshold = COMPRESSION_THRESHOLD }: CompressionOptions = {},
): INestApplication {
  return app.use(
    compress({
      threshold,
      filter: (_request, response) =>
        response.statusCode !== 206 &&
        response.hasHeader('content-length') &&
        isCompressible(String(response.getHeader('content-type'))),
    }),
  );
}
