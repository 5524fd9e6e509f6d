import type { DataTag, InfiniteData, SkipToken } from '@tanstack/query-core';
import { isFields } from '../data.ts';
import { viewOf } from '../encode/views.ts';
import type {
  NetworkError,
  TimeoutError,
  UndeclaredStatusError,
  UndecodableBodyError,
} from './errors.ts';
import { atPosition, firstPosition, Trail, type Paging } from './pages.ts';
import type { ResponseHead } from './response.ts';
import type { NoRequest, Promising, StatusErrorOf, SuccessBody, WithResponse } from './result.ts';

/** The API, the group, the operation, the request, and `infinite`. Any start of it is a filter. */
export type QueryKey = readonly unknown[];

/** A request, or any part of one. */
export type RequestFilter<Request> = { [Part in keyof Request]?: Partial<Request[Part]> };

/** With `skipToken`, a query waits until there is a request. */
export type Skippable<Request> = Request | SkipToken;

/** All that a call can fail with. `name` tells them apart, and `status` a `StatusError`'s body. */
export type CallFailure<Result, Raw extends ResponseHead = Response> =
  | StatusErrorOf<WithResponse<Result, Raw>>
  | UndeclaredStatusError<Raw>
  | UndecodableBodyError<Raw>
  | TimeoutError<Raw>
  | NetworkError<Raw>;

/** A cache can't hold `undefined`, so no body is `null`. */
type Cached<Body> = unknown extends Body ? Body : Body extends undefined ? null : Body;
type Data<Result> = Cached<SuccessBody<Result>>;

interface WithError<Result, Raw extends ResponseHead> {
  /** It is never set. A hook learns the type of its error from it. */
  throwOnError?: (error: CallFailure<Result, Raw>) => boolean;
}

export interface QueryOptions<Result, Raw extends ResponseHead = Response> extends WithError<
  Result,
  Raw
> {
  queryKey: DataTag<QueryKey, Data<Result>, CallFailure<Result, Raw>>;
  queryFn: (context: { signal: AbortSignal }) => Promise<Data<Result>>;
}

export interface InfiniteQueryOptions<
  Result,
  Raw extends ResponseHead = Response,
> extends WithError<Result, Raw> {
  queryKey: DataTag<QueryKey, InfiniteData<Data<Result>>, CallFailure<Result, Raw>>;
  queryFn: (context: { signal: AbortSignal; pageParam?: unknown }) => Promise<Data<Result>>;
  initialPageParam: unknown;
  getNextPageParam: (
    page: Data<Result>,
    pages: unknown[],
    position: unknown,
    positions: unknown[],
  ) => unknown;
}

export interface MutationOptions<
  Request,
  Result,
  Raw extends ResponseHead = Response,
> extends WithError<Result, Raw> {
  mutationKey: QueryKey;
  mutationFn: (
    request: NoRequest extends Request ? Request | void : Request,
  ) => Promise<SuccessBody<Result>>;
}

/** Two requests that send the same have the same key. */
export function keyOf(group: QueryKey, operation: string, request: object = {}): QueryKey {
  const parts = Object.entries(asJson(request) as object).filter(
    ([name, part]) => name === 'body' || !isFields(part) || Object.keys(part).length > 0,
  );
  return [...group, operation, ...(parts.length > 0 ? [Object.fromEntries(parts)] : [])];
}

/** A key is hashed as JSON, and is compared member by member, which would take any two `Date`s as equal. */
function asJson(written: unknown): unknown {
  const value = viewOf(written);
  if (typeof value === 'bigint') return String(value);
  if (Array.isArray(value)) return value.map(asJson);
  if (!isFields(value)) return value;
  const given = Object.entries(value).filter(([, part]) => part !== undefined);
  return Object.fromEntries(given.map(([key, part]) => [key, asJson(part)]));
}

/** What is sent must be what the key says, also if its owner changes the request later. */
function snapshot(value: unknown): unknown {
  if (value instanceof Date) return new Date(value.getTime());
  if (Array.isArray(value)) return value.map(snapshot);
  if (!isFields(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, snapshot(part)]));
}

const SKIPPED = 'skipped';

// Each of these gives what its caller declares. Inferring that from the arguments doubles a type check.

export function queryOptions<Options>(
  key: (request?: never) => QueryKey,
  given: unknown,
  get: Promising,
): Options {
  const request = snapshot(given);
  const options =
    typeof request === 'symbol'
      ? { queryKey: [...key(), SKIPPED], queryFn: request }
      : {
          queryKey: key(request as never),
          queryFn: async ({ signal }: { signal: AbortSignal }) =>
            (await get(request ?? {}, signal)) ?? null,
        };
  return options as Options;
}

export function infiniteQueryOptions<Options>(
  paging: Paging,
  key: (request?: never) => QueryKey,
  given: unknown,
  get: Promising,
): Options {
  const request = snapshot(given);
  const ofOperation = key();
  const ofRequest =
    typeof request === 'symbol' ? SKIPPED : key(request as never)[ofOperation.length];
  const queryFn = async (context: { signal: AbortSignal; pageParam?: unknown }): Promise<unknown> =>
    (await get(atPosition(paging, request, context.pageParam), context.signal)) ?? null;
  return {
    // Its data has another shape than that of the plain query, so it must not have the same key.
    queryKey: [...ofOperation, ofRequest ?? {}, 'infinite'],
    queryFn: typeof request === 'symbol' ? request : queryFn,
    initialPageParam: firstPosition(paging, request),
    getNextPageParam(_page: unknown, pages: unknown[], _position: unknown, positions: unknown[]) {
      const trail = new Trail(paging);
      return pages.map((page, index) => trail.after(page, positions[index])).pop();
    },
  } as Options;
}

export function mutationOptions<Options>(mutationKey: QueryKey, send: Promising): Options {
  return { mutationKey, mutationFn: (request: unknown) => send(request ?? {}) } as Options;
}
