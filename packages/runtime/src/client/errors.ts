import type { Problem } from '../server/problem.ts';

/** A call that gave none of its declared results. An abort is no such error: it throws its own reason. */
export abstract class CallError extends Error {
  /** The name of the operation. */
  readonly operation: string;

  constructor(operation: string, message: string, cause?: unknown) {
    super(`${operation}: ${message}`, { cause });
    this.operation = operation;
  }
}

/** What came back, for an error that has an answer to show. */
export interface Answer<Raw> {
  readonly status: number;
  readonly contentType: string | null;
  /** The body, if it could be read as text. */
  readonly text: string | undefined;
  readonly response: Raw;
}

abstract class AnswerError<Raw> extends CallError {
  readonly status: number;
  readonly response: Raw;
  /** The body, if it could be read as text. */
  readonly text: string | undefined;
  /** The body, if it is an RFC 9457 problem. */
  readonly problem: Partial<Problem> | undefined;

  constructor(
    operation: string,
    message: string,
    { status, contentType, text, response }: Answer<Raw>,
    cause?: unknown,
  ) {
    const problem = contentType?.includes('problem+json') ? parseProblem(text) : undefined;
    super(operation, problem?.detail ? `${message} ${problem.detail}` : message, cause);
    this.status = status;
    this.response = response;
    this.text = text;
    this.problem = problem;
  }
}

/** The server answered with a status that the description does not list. */
export class UndeclaredStatusError<Raw = Response> extends AnswerError<Raw> {
  override readonly name = 'UndeclaredStatusError';
}

/** The body is in an undeclared media type, or is not what its media type or its schema says. */
export class UndecodableBodyError<Raw = Response> extends AnswerError<Raw> {
  override readonly name = 'UndecodableBodyError';
}

abstract class TransportError<Raw> extends CallError {
  /** Present if the head of a response had arrived. */
  readonly response: Raw | undefined;

  constructor(operation: string, message: string, response?: Raw, cause?: unknown) {
    super(operation, message, cause);
    this.response = response;
  }
}

export class TimeoutError<Raw = Response> extends TransportError<Raw> {
  override readonly name = 'TimeoutError';
}

/** The server could not be reached, or the connection broke. */
export class NetworkError<Raw = Response> extends TransportError<Raw> {
  override readonly name = 'NetworkError';
}

function parseProblem(text: string | undefined): Partial<Problem> | undefined {
  try {
    return (JSON.parse(text ?? '') as Partial<Problem> | null) ?? undefined;
  } catch {
    return undefined;
  }
}
