import type { Middleware } from 'koa';
import compress from 'koa-compress';
import {
  COMPRESSION_THRESHOLD,
  isCompressible,
  type CompressionOptions,
} from '@gen/runtime/service/compressible';

/** Compresses whole bodies with Brotli or gzip. A stream, whose size is not known, is never held back. */
export function compressReplies({
  threshold = COMPRESSION_THRESHOLD,
}: CompressionOptions = {}): Middleware {
  return compress({
    filter: isCompressible,
    threshold: (_type, size) => (size === undefined ? Infinity : threshold),
    zstd: false,
    deflate: false,
  });
}
