import { Refresher, type Refresh, type RefreshOptions } from '@gen/runtime/client/refresher';
import { settledOrAborted, type CallInfo, type Middleware } from '@gen/runtime/client/transport';

/** After a 401, it calls `refresh` and sends the request once more. Calls that fail together share one refresh. */
export function refreshOn401(refresh: Refresh, options?: RefreshOptions): Middleware {
  const refresher = new Refresher(refresh, options);
  return async (request, next, call) => {
    const refreshed = refresher.begin(call.operation);
    if (!refreshed) return next(request);
    const spare = call.body instanceof ReadableStream ? undefined : request.clone();
    const response = await next(request);
    if (response.status !== 401) return response;
    const discard = (): void => void response.body?.cancel().catch(() => {});
    try {
      const isFresh = await settledOrAborted(refreshed(), request.signal);
      request.signal.throwIfAborted();
      if (!isFresh || !spare) return response;
    } catch (error) {
      discard();
      throw error;
    }
    discard();
    return next(await withFreshCredentials(spare, request.signal, call));
  };
}

/** All else stays as other middleware has made it. */
async function withFreshCredentials(
  request: Request,
  signal: AbortSignal,
  { securitySchemes = {}, build }: CallInfo,
): Promise<Request> {
  const fresh = await build();
  const headers = new Headers(request.headers);
  const url = new URL(request.url);
  for (const carrier of Object.values(securitySchemes)) {
    if (carrier.in === 'query') {
      const isOurs = (pair: string): boolean => new URLSearchParams(pair).has(carrier.name);
      const pairs = pairsOf(new URL(fresh.url)).filter(isOurs);
      if (pairs.length > 0)
        url.search = [...pairsOf(url).filter((pair) => !isOurs(pair)), ...pairs].join('&');
    } else {
      const name = carrier.in === 'cookie' ? 'cookie' : carrier.name;
      const value = fresh.headers.get(name);
      if (value !== null) headers.set(name, value);
    }
  }
  if (url.href === request.url) return new Request(request, { headers, signal });
  // A request's URL can't be changed, and not every browser takes a stream as a body.
  const { method, cache, credentials, integrity, keepalive, mode, redirect, referrerPolicy } =
    request;
  const body = method === 'GET' || method === 'HEAD' ? null : await request.blob();
  const kept = { method, cache, credentials, integrity, keepalive, mode, redirect, referrerPolicy };
  return new Request(url, { ...kept, headers, signal, body });
}

function pairsOf({ search }: URL): string[] {
  return search.slice(1).split('&').filter(Boolean);
}
