import type { Problem } from '../server/problem.ts';
import type { ResponseHead } from './response.ts';

/** A call that gave none of its declared results. An abort is no such error: it throws its own reason. */
export abstract class CallError<Raw = Response> extends Error {
  /** The name of the operation. */
  declare readonly operation: string;
  /** Present if the head of a response had arrived. */
  declare readonly response: Raw | undefined;

  constructor(operation: string, message: string, response?: Raw, cause?: unknown) {
    super(`${operation}: ${message}`, { cause });
    Object.assign(this, { operation, response });
  }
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
      if (response.headers.get('content-type')?.includes('problem+json'))
        problem = JSON.parse(text ?? '') as Partial<Problem>;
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
