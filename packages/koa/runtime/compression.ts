import type { Middleware } from 'koa';
import compress from 'koa-compress';
import {
  COMPRESSION_THRESHOLD,
  planCompression,
  type CompressionOptions,
} from '@gen/runtime/service/compressible';

/** Compresses whole bodies with Brotli or gzip. A stream is never held back. */
export function compressReplies({
  threshold = COMPRESSION_THRESHOLD,
}: CompressionOptions = {}): Middleware {
  const encode = compress({ filter: () => true, threshold: 0 });
  return async (context, next) => {
    await next();
    if (context.headerSent) return;
    const { method, status, req, res } = context;
    const accepted = req.headers['accept-encoding'];
    const plan = planCompression(threshold, {
      method,
      accepted,
      status,
      size: isStream(context.body) ? undefined : context.length,
      header: (name) => res.getHeader(name),
    });
    if (plan) context.set('vary', plan.vary);
    if (!plan?.coding) return;
    // The library takes its coding from here.
    req.headers['accept-encoding'] = plan.coding;
    await encode(context, () => Promise.resolve());
    req.headers['accept-encoding'] = accepted;
  };
}

function isStream(body: unknown): boolean {
  return (
    body instanceof Blob ||
    body instanceof Response ||
    Symbol.asyncIterator in Object(body) ||
    'pipe' in Object(body)
  );
}
