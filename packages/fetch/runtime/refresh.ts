import { Refresher, type Refresh, type RefreshOptions } from '@gen/runtime/client/refresher';
import { settledOrAborted, type Middleware } from '@gen/runtime/client/transport';

/** After a 401, it calls `refresh` and sends the request once more. Calls that fail together share one refresh. */
export function refreshOn401(refresh: Refresh, options?: RefreshOptions): Middleware {
  const refresher = new Refresher(refresh, options);
  return async (request, next, { operation, body, build }) => {
    const refreshed = refresher.begin(operation);
    const response = await next(request);
    if (response.status !== 401 || !refreshed) return response;
    const discard = (): void => void response.body?.cancel().catch(() => {});
    try {
      const isFresh = await settledOrAborted(refreshed(), request.signal);
      request.signal.throwIfAborted();
      if (!isFresh || body instanceof ReadableStream) return response;
    } catch (error) {
      discard();
      throw error;
    }
    discard();
    const again = await build();
    // These are what middleware has added.
    request.headers.forEach(
      (value, name) => again.headers.has(name) || again.headers.set(name, value),
    );
    return next(again);
  };
}
