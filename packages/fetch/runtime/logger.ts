import { given } from '@gen/runtime/client/options';
import type { CallInfo, Middleware } from '@gen/runtime/client/transport';
import { stringifyJson } from '@gen/runtime/json';
import { loggedRequestBody, loggedResponseBody } from './logged-bodies.ts';

/** One exchange, with its credentials hidden. */
export interface LogEntry {
  readonly operation: string;
  readonly method: string;
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  /** Until the head of the response arrived, or the call failed. */
  readonly milliseconds: number;
  readonly status?: number;
  /** The name of the error, if no response came. */
  readonly error?: string;
  /** With the option `bodies`. */
  readonly requestBody?: unknown;
  readonly responseBody?: unknown;
}

export interface LoggerOptions {
  /** The default prints a line to the console. */
  readonly log?: (entry: LogEntry) => void;
  /** Further headers and query keys to hide. */
  readonly hide?: readonly string[];
  /** Whether to log bodies, with `writeOnly` values and passwords masked. The default is no. */
  readonly bodies?: boolean;
}

const HIDDEN = 'hidden';
const ALWAYS_SECRET = ['authorization', 'proxy-authorization', 'cookie'];
/** A key may also come with `baseUrl`, or from a middleware, where no scheme names it. */
const USUALLY_SECRET =
  /^(x-)?(api[-_]?key|((access|refresh|id|auth)[-_])?token|client_secret|password)$/;

function printLine(entry: LogEntry): void {
  const { method, url, status, error, milliseconds, requestBody, responseBody } = entry;
  const bodies = Object.entries(given({ '>': requestBody, '<': responseBody })).map(
    ([way, body]) => ` ${way} ${stringifyJson(body)}`,
  );
  console.info('%s', `${method} ${url} ${status ?? error} (${milliseconds} ms)${bodies.join('')}`);
}

/** Logs each request once it has its answer. */
export function logger({ log = printLine, hide = [], bodies }: LoggerOptions = {}): Middleware {
  return async (request, next, call) => {
    const start = performance.now();
    const elapsed = (): number => Math.round(performance.now() - start);
    const shown = {
      ...describe(request, call, hide),
      ...(bodies && given({ requestBody: loggedRequestBody(call) })),
    };
    const response = await next(request).catch((error: unknown) => {
      log({
        ...shown,
        error: error instanceof Error ? error.name : 'Error',
        milliseconds: elapsed(),
      });
      throw error;
    });
    log({
      ...shown,
      status: response.status,
      milliseconds: elapsed(),
      ...(bodies && given({ responseBody: await loggedResponseBody(call, response) })),
    });
    return response;
  };
}

function describe(
  request: Request,
  { operation, securitySchemes = {} }: CallInfo,
  hide: readonly string[],
): Omit<LogEntry, 'milliseconds'> {
  const { parameters = [] } = operation;
  const marked = parameters.filter(({ isSecret }) => isSecret);
  const named = [...Object.values(securitySchemes), ...marked].map(({ name }) => name);
  const secrets = new Set([...ALWAYS_SECRET, ...named, ...hide].map((name) => name.toLowerCase()));
  const isSecret = (name: string): boolean =>
    secrets.has(name.toLowerCase()) || USUALLY_SECRET.test(name.toLowerCase());
  const headers: Record<string, string> = {};
  request.headers.forEach((value, name) => (headers[name] = isSecret(name) ? HIDDEN : value));

  // The members of an object travel under names of their own.
  const mayBeMember = (name: string): boolean =>
    marked.some((one) => one.in.startsWith('query')) &&
    !parameters.some((one) => one.in === 'query' && one.name === name);
  const url = new URL(request.url);
  url.search = url.search.replace(/([?&][^&=]*)=?[^&]*/g, (pair, key: string) => {
    const [name = ''] = new URLSearchParams(key).keys();
    if (mayBeMember(name) && !pair.includes('=')) return `${key[0]}${HIDDEN}`;
    return isSecret(name) || mayBeMember(name) ? `${key}=${HIDDEN}` : pair;
  });
  if (marked.some((one) => one.in === 'path'))
    url.pathname = operation.path.replace(/\{[^}]*\}/g, HIDDEN);
  return { operation: operation.name, method: request.method, url: url.href, headers };
}
