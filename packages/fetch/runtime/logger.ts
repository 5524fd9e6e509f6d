import type { CallInfo, Middleware } from '@gen/runtime/client/transport';

/** One exchange, with its credentials hidden. Bodies are never logged. */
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
}

export interface LoggerOptions {
  /** The default prints a line to the console. */
  readonly log?: (entry: LogEntry) => void;
  /** Further headers and query keys to hide. */
  readonly hide?: readonly string[];
}

const HIDDEN = 'hidden';
const ALWAYS_SECRET = ['authorization', 'proxy-authorization', 'cookie'];
/** A key may also come with `baseUrl`, or from a middleware, where no scheme names it. */
const USUALLY_SECRET =
  /^(x-)?(api[-_]?key|((access|refresh|id|auth)[-_])?token|client_secret|password)$/;

function printLine({ method, url, status, error, milliseconds }: LogEntry): void {
  console.info('%s', `${method} ${url} ${status ?? error} (${milliseconds} ms)`);
}

/** Logs each request once it has its answer. */
export function logger({ log = printLine, hide = [] }: LoggerOptions = {}): Middleware {
  return async (request, next, call) => {
    const start = performance.now();
    const shown = describe(request, call, hide);
    const finish = (outcome: Pick<LogEntry, 'status' | 'error'>): void =>
      log({ ...shown, ...outcome, milliseconds: Math.round(performance.now() - start) });
    const response = await next(request).catch((error: unknown) => {
      finish({ error: error instanceof Error ? error.name : 'Error' });
      throw error;
    });
    finish({ status: response.status });
    return response;
  };
}

function describe(
  request: Request,
  { operation, securitySchemes = {} }: CallInfo,
  hide: readonly string[],
): Omit<LogEntry, 'milliseconds'> {
  const keys = Object.values(securitySchemes).map(({ name }) => name);
  const secrets = new Set([...ALWAYS_SECRET, ...keys, ...hide].map((name) => name.toLowerCase()));
  const isSecret = (name: string): boolean => secrets.has(name) || USUALLY_SECRET.test(name);
  const headers: Record<string, string> = {};
  request.headers.forEach((value, name) => (headers[name] = isSecret(name) ? HIDDEN : value));
  const url = new URL(request.url);
  url.search = url.search.replace(/([?&][^&=]*)=?[^&]*/g, (pair, key: string) => {
    const [name = ''] = new URLSearchParams(key).keys();
    return isSecret(name.toLowerCase()) ? `${key}=${HIDDEN}` : pair;
  });
  return { operation: operation.name, method: request.method, url: url.href, headers };
}
