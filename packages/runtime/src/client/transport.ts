import { chooseCredentials } from './credentials.ts';
import { CallError, NetworkError, TimeoutError } from './errors.ts';
import type { Arguments, ClientDefinition, ClientOperation, EncodedBody } from './operation.ts';
import { acceptHeader, encodeRequest, wantsRedirect } from './request.ts';
import { responseReader } from './response.ts';

/** What middleware is told of a call. */
export interface CallInfo {
  readonly operation: ClientOperation;
  /** Where credentials travel. */
  readonly securitySchemes: ClientDefinition['securitySchemes'];
  /** The body as it was encoded. A stream can be sent only once. */
  readonly body: EncodedBody | undefined;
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
  /** What the operation's path is added to. The default is the description's first server. */
  readonly baseUrl?: string;
}

export interface TransportOptions extends Omit<CallOptions, 'signal'> {
  /** Takes the place of the global `fetch`. */
  readonly fetch?: (request: Request) => Response | Promise<Response>;
  readonly middleware?: readonly Middleware[];
}

/** Makes a call with `fetch`. */
export async function call<Result>(
  definition: ClientDefinition,
  {
    auth,
    fetch: send = (request) => fetch(request),
    middleware = [],
    ...defaults
  }: TransportOptions & { auth?: object },
  operation: ClientOperation,
  args: Arguments = {},
  options: CallOptions = {},
): Promise<Result> {
  const { securitySchemes } = definition;
  const { name, method } = operation;
  const { baseUrl, timeout, signal: given, ...init } = { ...defaults, ...options };
  const timer = new AbortController();
  const signal = given ? AbortSignal.any([given, timer.signal]) : timer.signal;

  // They are kept to the end, since Node forgets the signal of a request that is collected.
  const requests: Request[] = [];
  let response: Response | undefined;
  const explain = (error: unknown): unknown => {
    if (timer.signal.aborted)
      return new TimeoutError(name, `No answer within ${timeout} ms.`, response);
    const aborted = [{ signal }, ...requests].find((one) => one.signal.aborted);
    if (aborted) return aborted.signal.reason;
    return error instanceof CallError
      ? error
      : new NetworkError(name, 'The connection failed.', response, error);
  };
  const fail = (error: unknown): never => {
    throw explain(error);
  };
  const dispatch =
    (index: number, body: EncodedBody | undefined) =>
    async (outgoing: Request): Promise<Response> => {
      requests.push(outgoing);
      return (
        middleware[index]?.(outgoing, dispatch(index + 1, body), {
          operation,
          securitySchemes,
          body,
        }) ?? Promise.resolve(send(outgoing)).catch(fail)
      );
    };

  const clock = timeout ? setTimeout(() => timer.abort(), timeout) : undefined;
  try {
    const choice = chooseCredentials(operation, securitySchemes, auth as Record<string, unknown>);
    let step = choice.next();
    while (!step.done) {
      const credential = await settledOrAborted(step.value, signal);
      if (signal.aborted) fail(signal.reason);
      step = choice.next(credential);
    }
    const {
      url,
      headers: own,
      body,
    } = encodeRequest(definition, operation, baseUrl, args, step.value);

    const headers = new Headers();
    for (const layer of [acceptHeader(operation), defaults.headers, own, options.headers])
      new Headers(layer).forEach((value, key) => headers.set(key, value));
    // The boundary of a multipart body is the platform's to choose.
    if (body instanceof FormData) headers.delete('content-type');
    const request = new Request(url, {
      ...(wantsRedirect(operation, step.value) && { redirect: 'manual' }),
      ...init,
      method,
      headers,
      signal,
      body,
      duplex: 'half',
    } as RequestInit);

    response = await dispatch(
      0,
      body,
    )(request).catch((error: unknown) => {
      // An error of the middleware's own is passed on as it is.
      throw signal.aborted ? explain(error) : error;
    });
    const reader = responseReader(definition, operation, response);
    const read = definition.readers?.[reader.decoding?.content.as ?? 'json'];
    return (await (
      read?.(response, reader, definition.values, explain) ?? response.text().then(reader.fromText)
    ).catch(fail)) as Result;
  } finally {
    clearTimeout(clock);
  }
}

/** A credential that is being fetched must not hold up a timeout or an abort. */
function settledOrAborted(value: unknown, signal: AbortSignal): Promise<unknown> {
  let stop: (value?: unknown) => void;
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', (stop = resolve));
    Promise.resolve(value).then(resolve, reject);
    if (signal.aborted) stop();
  }).finally(() => signal.removeEventListener('abort', stop));
}
