export interface CompressionOptions {
  /** A body of fewer bytes is sent as it is. The default is 1,024. */
  readonly threshold?: number;
}

export const COMPRESSION_THRESHOLD: number = 1024;

/** Text in any form. Images, archives and the like are compressed already. */
export function isCompressible(contentType: string): boolean {
  return /^text\/(?!event-stream)|^[^;]*[/+](x-)?(json|xml|yaml|javascript)\s*(;|$)/i.test(
    contentType,
  );
}

/** A reply that is about to be sent, with what matters of its request. */
export interface Outgoing {
  readonly method: string | undefined;
  /** The request's `Accept-Encoding`. */
  readonly accepted: string | undefined;
  readonly status: number;
  /** In bytes. Nothing for a stream, even if its length is known. */
  readonly size: number | undefined;
  readonly header: (name: string) => string | number | readonly string[] | undefined;
}

/**
 * The `Vary` and the coding of a reply, or nothing if every caller gets it as it is. The frameworks' libraries
 * each decide this in another way, so they are left only the compressing.
 */
export function planCompression(
  threshold: number,
  { method, accepted, status, size, header }: Outgoing,
): { vary: string; coding: string | undefined } | undefined {
  // A 304 has the `Vary` of the 200 that it stands for, whose size and type are no longer known.
  if (status !== 304 && (size === undefined || size < threshold)) return undefined;
  const text = (name: string): string => String(header(name) ?? '');
  if (
    (status !== 304 && !isCompressible(text('content-type'))) ||
    [204, 205, 206].includes(status) ||
    text('content-range') !== '' ||
    text('content-encoding') !== '' ||
    /\bno-transform\b/i.test(text('cache-control')) ||
    // A strong tag stands for these very bytes, and a weakened one would fail every `If-Match`.
    text('etag').startsWith('"')
  )
    return undefined;
  const vary = text('vary');
  return {
    vary: /(^|,)\s*(\*|accept-encoding)\s*(,|$)/i.test(vary)
      ? vary
      : `${vary && `${vary}, `}Accept-Encoding`,
    coding: method === 'HEAD' || status === 304 ? undefined : codingFor(accepted),
  };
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
