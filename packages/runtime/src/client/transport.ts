import { isPresent } from '../encode/nulls.ts';
import { decodeText } from './charset.ts';
import { chooseCredentials } from './credentials.ts';
import { CallError, clearUrls, NetworkError, TimeoutError } from './errors.ts';
import type { Arguments, ClientDefinition, ClientOperation, EncodedBody } from './operation.ts';
import { given } from './options.ts';
import type { ReconnectOptions } from './reconnection.ts';
import { acceptHeader, encodeRequest, wantsRedirect } from './request.ts';
import { responseReader } from './response.ts';

/** What middleware is told of a call. */
export interface CallInfo {
  readonly operation: ClientOperation;
  /** Where credentials travel. */
  readonly securitySchemes: ClientDefinition['securitySchemes'];
  /** The body as it was encoded. A stream can be sent only once. */
  readonly body: EncodedBody | undefined;
  /** What the caller passed. */
  readonly args: Arguments;
  /** Makes the request anew, with the credentials as they are now. */
  readonly build: () => Promise<Request>;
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
  readonly timeout?: number | undefined;
  /** What the operation's path is added to. The default is the description's first server. */
  readonly baseUrl?: string | undefined;
  /** Whether an event stream connects again when it ends or breaks, with `Last-Event-ID`. */
  readonly reconnect?: boolean | ReconnectOptions | undefined;
}

export interface TransportOptions extends Omit<CallOptions, 'signal' | 'reconnect'> {
  /** Takes the place of the global `fetch`. */
  readonly fetch?: ((request: Request) => Response | Promise<Response>) | undefined;
  readonly middleware?: readonly Middleware[] | undefined;
}

/** Makes a call with `fetch`. `further` are headers that replace any others. */
export async function call<Result>(
  definition: ClientDefinition,
  config: TransportOptions & { auth?: object | undefined },
  operation: ClientOperation,
  args: Arguments = {},
  options: CallOptions = {},
  further?: object,
): Promise<Result> {
  const { auth, fetch: send = fetch, middleware = [], ...defaults } = given(config);
  const { securitySchemes } = definition;
  const { name, method } = operation;
  const { baseUrl, timeout, signal: own, ...init } = { ...defaults, ...given(options) };
  const timer = new AbortController();
  const signal = own ? AbortSignal.any([own, timer.signal]) : timer.signal;

  // They are kept to the end, since Node forgets the signal of a request that is collected.
  const requests: Request[] = [];
  let body: EncodedBody | undefined;
  let response: Response | undefined;
  const explain = (error: unknown): unknown => {
    if (timer.signal.aborted)
      return new TimeoutError(name, `No answer within ${timeout} ms.`, response);
    for (const one of [{ signal }, ...requests]) if (one.signal.aborted) return one.signal.reason;
    return error instanceof CallError
      ? error
      : new NetworkError(name, 'The connection failed.', response, error);
  };
  const fail = (error?: unknown): never => {
    throw explain(error);
  };
  const build = async (): Promise<Request> => {
    const choice = chooseCredentials(operation, securitySchemes, auth as Record<string, unknown>);
    let step = choice.next();
    while (!step.done) {
      const credential = await settledOrAborted(step.value, signal);
      if (signal.aborted) fail();
      step = choice.next(credential);
    }
    const encoded = encodeRequest(definition, operation, baseUrl, args, step.value);
    const headers = new Headers();
    for (const layer of [
      acceptHeader(operation),
      defaults.headers,
      encoded.headers,
      options.headers,
      further,
    ])
      new Headers(pairsOf(layer)).forEach((value, key) => headers.set(key, value));
    if (encoded.headers['content-type'] === '') headers.delete('content-type');
    body = encoded.body;
    return new Request(encoded.url, {
      ...(wantsRedirect(operation, step.value) && { redirect: 'manual' }),
      ...init,
      method,
      headers,
      signal,
      body,
      duplex: 'half',
    } as RequestInit);
  };
  const dispatch = async (request: Request, index: number = 0): Promise<Response> => {
    requests.push(request);
    return (
      middleware[index]?.(request, (changed) => dispatch(changed, index + 1), {
        operation,
        securitySchemes,
        body,
        args,
        build,
      }) ?? Promise.resolve(send(request)).catch(fail)
    );
  };

  const clock = timeout && setTimeout(() => timer.abort(), timeout);
  try {
    response = await dispatch(await build()).catch((error: unknown) => {
      // An error of the middleware's own is passed on as it is.
      throw signal.aborted ? explain(error) : error;
    });
    const reader = responseReader(definition, operation, response);
    const read = definition.readers?.[reader.decoding?.content.as ?? 'json'];
    return (await (
      read?.(response, reader, {
        definition,
        options,
        explain,
        repeat: (changed, more) => call(changed, config, operation, args, options, more),
      }) ??
      response
        .arrayBuffer()
        .then((bytes) => reader.fromText(decodeText(response as Response, bytes)))
    ).catch(fail)) as Result;
  } catch (error) {
    // The platform's refusal of a URL repeats it whole.
    clearUrls(error);
    throw error;
  } finally {
    clearTimeout(clock);
  }
}

/** `Headers` would send `undefined` and `null` as text. */
function pairsOf(headers: object | undefined): [string, string][] {
  const pairs =
    Symbol.iterator in (headers ??= {}) ? [...(headers as [])] : Object.entries(headers);
  return pairs.filter(([, value]) => isPresent(value)) as [string, string][];
}

/** A credential that is being fetched must not hold up a timeout or an abort. */
export function settledOrAborted(value: unknown, signal: AbortSignal): Promise<unknown> {
  let stop: (value?: unknown) => void;
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', (stop = resolve));
    Promise.resolve(value).then(resolve, reject);
    if (signal.aborted) stop();
  }).finally(() => signal.removeEventListener('abort', stop));
}
