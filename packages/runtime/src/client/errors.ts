import type { Problem } from '../http/problem.ts';
import type { ResponseHead } from './response.ts';

/** A call that gave none of its declared results. An abort is no such error: it throws its own reason. */
export abstract class CallError<Raw = Response> extends Error {
  /** The name of the operation. */
  declare readonly operation: string;
  /** Present if the head of a response had arrived. */
  declare readonly response: Raw | undefined;

  constructor(operation: string, message: string, response?: Raw, cause?: unknown) {
    super(`${operation}: ${message}`, { cause });
    this.operation = operation;
    // Printing an error must not print the URL of its response.
    Object.defineProperty(this, 'response', { value: response, writable: true });
    clearUrls(this);
  }
}

/** Takes the login and the query, where a key may be, out of each URL in the texts of an error and its causes. */
export function clearUrls(error: unknown, depth: number = 9): void {
  const texts = error as Record<string, string>;
  for (const key of ['message', 'stack', 'url', 'input']) {
    try {
      texts[key] &&= texts[key].replace(/(\/\/)[^/]*@|\?\S+/g, '$1');
    } catch {
      // It is no text, or none that can be changed.
    }
  }
  if (error && depth) clearUrls((error as Error).cause, depth - 1);
}

export function isProblem(contentType: string | null): boolean {
  return /\/problem\+json/i.test(contentType as string);
}

abstract class AnswerError<Raw extends ResponseHead> extends CallError<Raw> {
  declare readonly status: number;
  declare readonly response: Raw;
  /** The body, if it could be read as text. */
  declare readonly text: string | undefined;
  /** The body, if it is an RFC 9457 problem. */
  declare readonly problem: Partial<Problem> | undefined;

  constructor(
    operation: string,
    message: string,
    response: Raw,
    text: string | undefined,
    cause?: unknown,
  ) {
    let problem: Partial<Problem> | undefined;
    try {
      if (isProblem(response.headers.get('content-type')))
        problem = JSON.parse(text as string) as Partial<Problem>;
    } catch {
      // Then there is only the text.
    }
    super(operation, problem?.detail ? `${message} ${problem.detail}` : message, response, cause);
    Object.assign(this, { status: response.status, text, problem });
  }
}

/** The server answered with a status that the description does not list. */
export class UndeclaredStatusError<Raw extends ResponseHead = Response> extends AnswerError<Raw> {
  override readonly name = 'UndeclaredStatusError';
}

/** The body is in an undeclared media type, or is not what its media type or its schema says. */
export class UndecodableBodyError<Raw extends ResponseHead = Response> extends AnswerError<Raw> {
  override readonly name = 'UndecodableBodyError';
}

export class TimeoutError<Raw = Response> extends CallError<Raw> {
  override readonly name = 'TimeoutError';
}

/** The server could not be reached, or the connection broke. */
export class NetworkError<Raw = Response> extends CallError<Raw> {
  override readonly name = 'NetworkError';
}
