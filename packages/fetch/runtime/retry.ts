import { NetworkError } from '@gen/runtime/client/errors';
import { pause } from '@gen/runtime/client/pause';
import type { Middleware } from '@gen/runtime/client/transport';

export interface RetryOptions {
  /** How often a request is sent at most. The default is 3. */
  readonly attempts?: number;
  /** The longest first wait, in milliseconds. Each next one is twice as long. The default is 250. */
  readonly delay?: number;
  /** The longest wait. An answer whose `Retry-After` asks for more is final. The default is 30,000. */
  readonly maxDelay?: number;
  /** The default is 408, 429, 502, 503 and 504. */
  readonly statuses?: readonly number[];
  /** Operations that are safe to repeat although their method is not, by name. */
  readonly operations?: readonly string[];
}

const IDEMPOTENT = ['GET', 'HEAD', 'OPTIONS', 'PUT', 'DELETE', 'QUERY'];

/** Sends a request again after a network failure or a passing refusal, if that can do no harm. */
export function retry({
  attempts = 3,
  delay = 250,
  maxDelay = 30_000,
  statuses = [408, 429, 502, 503, 504],
  operations = [],
}: RetryOptions = {}): Middleware {
  return async (request, next, { operation, body }) => {
    const isRepeatable =
      IDEMPOTENT.includes(request.method) ||
      request.headers.has('idempotency-key') ||
      operations.includes(operation.name);
    if (!isRepeatable || body instanceof ReadableStream) return next(request);

    for (let attempt = 1; attempt < attempts; attempt++) {
      const response = await next(new Request(request.clone(), { signal: request.signal })).catch(
        (error: unknown): undefined => {
          if (!(error instanceof NetworkError)) throw error;
        },
      );
      const asked = response && retryAfter(response);
      if (response && (!statuses.includes(response.status) || (asked ?? 0) > maxDelay))
        return response;
      response?.body?.cancel().catch(() => {});
      // The chance in it keeps clients that failed together from coming back together.
      const backOff = Math.min(delay * 2 ** (attempt - 1), maxDelay) * (0.5 + Math.random() / 2);
      await pause(asked ?? backOff, request.signal);
    }
    return next(request);
  };
}

function retryAfter({ headers }: Response): number | undefined {
  const text = headers.get('retry-after') ?? '';
  const wait = /^\d+$/.test(text) ? Number(text) * 1000 : Date.parse(text) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(wait, 0);
}
