import { isItemStream } from '../operation.ts';
import { chooseCredentials, type PlacedCredential } from './credentials.ts';
import { CallError, NetworkError, TimeoutError } from './errors.ts';
import type { Arguments, ClientDefinition, ClientOperation } from './operation.ts';
import { acceptHeader, encodeRequest } from './request.ts';
import { ResponseReader } from './response.ts';

/** A declared result, with the response that it was read from. */
export type WithResponse<Declared> = Declared & { readonly response: Response };

/** What middleware is told of a call. */
export interface CallInfo {
  readonly operation: ClientOperation;
  /** The headers, query keys and cookies of this request that hold a credential. */
  readonly credentials: readonly PlacedCredential[];
}

/** It may change the request, the response, or how often `next` is called. The first is the outermost. */
export type Middleware = (
  request: Request,
  next: (request: Request) => Promise<Response>,
  call: CallInfo,
) => Promise<Response>;

/** The options of one call. They include those of `fetch`, such as `signal` and `credentials`. */
export interface CallOptions extends Omit<RequestInit, 'method' | 'body'> {
  /** In milliseconds, until the body has been read. For a stream, until it begins. */
  readonly timeout?: number;
}

export interface TransportOptions extends Omit<CallOptions, 'signal'> {
  /** Takes the place of the global `fetch`. */
  readonly fetch?: (request: Request) => Promise<Response>;
  readonly middleware?: readonly Middleware[];
}

/** Makes a call with `fetch`. */
export async function call<Result>(
  definition: ClientDefinition,
  {
    baseUrl,
    auth,
    fetch: send = (request) => fetch(request),
    middleware = [],
    ...defaults
  }: TransportOptions & { baseUrl: string; auth?: object },
  operation: ClientOperation,
  args: Arguments = {},
  options: CallOptions = {},
): Promise<Result> {
  const choice = chooseCredentials(
    operation,
    definition.securitySchemes,
    auth as Record<string, unknown>,
  );
  let step = choice.next();
  while (!step.done) step = choice.next(await step.value);
  const credentials = step.value;
  const encoded = encodeRequest(definition, operation, baseUrl, args, credentials);

  const { timeout, signal: given, ...init } = { ...defaults, ...options };
  const headers = new Headers();
  for (const layer of [acceptHeader(operation), defaults.headers, encoded.headers, options.headers])
    new Headers(layer).forEach((value, name) => headers.set(name, value));
  if (encoded.body instanceof FormData) headers.delete('content-type');
  const timer = new AbortController();
  const signal = given ? AbortSignal.any([given, timer.signal]) : timer.signal;
  // A browser hides a redirect from scripts, so there it can only be followed.
  const wantsRedirect =
    Object.keys(operation.responses).some((status) => /^3(?!04)/.test(status)) &&
    !('location' in globalThis);
  const request = new Request(encoded.url, {
    ...(wantsRedirect && { redirect: 'manual' }),
    ...init,
    method: operation.method,
    headers,
    signal,
    body: encoded.body,
    duplex: 'half',
  } as RequestInit);

  let response: Response | undefined;
  const explain = (error: unknown): unknown => {
    if (timer.signal.aborted)
      return new TimeoutError(operation.name, `No answer within ${timeout} ms.`, response);
    if (request.signal.aborted) return request.signal.reason;
    return error instanceof CallError
      ? error
      : new NetworkError(operation.name, 'The connection failed.', response, error);
  };
  const fail = (error: unknown): never => {
    throw explain(error);
  };
  const dispatch =
    (index: number) =>
    (outgoing: Request): Promise<Response> =>
      middleware[index]?.(outgoing, dispatch(index + 1), { operation, credentials }) ??
      send(outgoing).catch(fail);

  const clock = timeout === undefined ? undefined : setTimeout(() => timer.abort(), timeout);
  try {
    response = await dispatch(0)(request).catch((error: unknown) => {
      // An error of the middleware's own is passed on as it is.
      throw signal.aborted ? explain(error) : error;
    });
    return (await readResult(definition, operation, response, explain).catch(fail)) as Result;
  } finally {
    clearTimeout(clock);
  }
}

async function readResult(
  definition: ClientDefinition,
  operation: ClientOperation,
  response: Response,
  explain: (error: unknown) => unknown,
): Promise<unknown> {
  const reader = new ResponseReader(definition, operation, response);
  const { decoding } = reader;
  const { body, headers } = response;
  const kind = decoding?.content.as;
  if (body && isItemStream(kind))
    return reader.fromBody(
      () => definition.readItems?.(body, reader.itemParser(), explain),
      undefined,
      true,
    );
  if (!decoding || (kind !== 'binary' && kind !== 'multipart'))
    return reader.fromText(await response.text());

  const blob = await response.blob();
  if (kind === 'binary') return reader.fromBody(() => blob);
  const form = await new Response(blob, { headers }).formData().catch((error: unknown) => {
    throw reader.undecodable(error);
  });
  return reader.fromBody(() => definition.readForm?.(form, decoding));
}
