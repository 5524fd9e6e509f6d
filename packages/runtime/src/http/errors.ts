import { wellFormed } from '../data.ts';
import type { Issue, Problem } from './problem.ts';

export interface HttpErrorOptions {
  readonly errors?: readonly Issue[];
  readonly headers?: Readonly<Record<string, string>>;
  readonly cause?: unknown;
}

const TITLES: Readonly<Record<number, string>> = {
  400: 'Bad Request',
  401: 'Unauthorized',
  402: 'Payment Required',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  406: 'Not Acceptable',
  408: 'Request Timeout',
  409: 'Conflict',
  410: 'Gone',
  412: 'Precondition Failed',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
  429: 'Too Many Requests',
  500: 'Internal Server Error',
  501: 'Not Implemented',
  502: 'Bad Gateway',
  503: 'Service Unavailable',
  504: 'Gateway Timeout',
};

/** Throw this to refuse a request with a problem reply. `detail` is sent to the client. */
export class HttpError extends Error {
  readonly status: number;
  readonly problem: Problem;
  readonly headers: Readonly<Record<string, string>>;

  constructor(
    status: number,
    detail?: string,
    { errors = [], headers = {}, cause }: HttpErrorOptions = {},
  ) {
    const title = TITLES[status] ?? 'Request Failed';
    super(detail ?? title, cause === undefined ? undefined : { cause });
    this.name = 'HttpError';
    this.status = status;
    this.problem = {
      type: 'about:blank',
      title,
      status,
      ...(detail !== undefined && { detail }),
      errors,
    };
    this.headers = headers;
  }
}

/**
 * Marks a handler or an authenticator as unwritten. A handler then answers 501 and an
 * authenticator refuses; in the mock, the one gives sample data and the other accepts.
 */
export class NotImplementedError extends HttpError {
  constructor() {
    super(501, 'This operation is not implemented yet.');
    this.name = 'NotImplementedError';
  }
}

/** What a stub returns. It takes what the stub has at hand, so that no linter calls that unused. */
export const notImplemented: (...unused: unknown[]) => Promise<never> = () =>
  Promise.reject(new NotImplementedError());

const LONGEST_TEXT = 400;

/** A request's own text, such as a key, can't make the reply long. */
function shortened(text: string): string {
  const half = LONGEST_TEXT / 2;
  return text.length > LONGEST_TEXT
    ? wellFormed(`${text.slice(0, half)}…${text.slice(-half)}`)
    : text;
}

export function invalidRequest(issues: readonly Issue[]): HttpError {
  const errors = issues.map(({ in: location, pointer, message }) => ({
    in: location,
    pointer: shortened(pointer),
    message: shortened(message),
  }));
  const [first] = errors;
  const detail =
    first &&
    `${first.in}${first.pointer} ${first.message}${errors.length > 1 ? `, and ${errors.length - 1} more` : ''}.`;
  return new HttpError(400, detail, { errors });
}

/** A client that leaves is no fault of the server's, so it must not end as a logged 500. */
export function cutShort(cause?: unknown): HttpError {
  return new HttpError(400, 'The request ended before its body did.', { cause });
}
