import type { ServerResponse } from 'node:http';
import { HttpException, Logger, type ExecutionContext } from '@nestjs/common';
import { writeReply } from '@gen/runtime/node/reply';
import { HttpError } from '@gen/runtime/server/errors';
import type { Exchange } from '@gen/runtime/server/exchange';
import type { Result } from '@gen/runtime/server/message';
import { isResult, problemReply } from '@gen/runtime/server/reply';

// Registered by name, so that each of several generated APIs in one app finds the others' calls.
const CALL = Symbol.for('gen.nest.call');

const logger = new Logger('Api');

/** A refusal, as Nest's exception filters know it. Its response is the RFC 9457 problem. */
export class ProblemException extends HttpException {
  readonly refusal: HttpError;

  constructor(refusal: HttpError) {
    super({ ...refusal.problem }, refusal.status, { cause: refusal });
    this.message = refusal.message;
    this.refusal = refusal;
  }
}

/** A request that the API has taken on, as it passes through Nest. */
export class Call {
  readonly #response: ServerResponse;
  /** Absent when no operation matched. */
  readonly #routed: { exchange: Exchange; context: ExecutionContext } | undefined;
  #result: Result | undefined;

  constructor(
    response: ServerResponse,
    routed?: { exchange: Exchange; context: ExecutionContext },
  ) {
    this.#response = response;
    this.#routed = routed;
    Reflect.set(response, CALL, this);
  }

  static of(response: ServerResponse): Call | undefined {
    return Reflect.get(response, CALL) as Call | undefined;
  }

  async authenticate(): Promise<void> {
    await this.#routed?.exchange.authenticate(this.#routed.context);
  }

  async handle(handler: (request: never, context: ExecutionContext) => unknown): Promise<Result> {
    if (!this.#routed) throw new Error('A route ran for a request that is not its own.');
    try {
      return (this.#result = await this.#routed.exchange.handle(handler, this.#routed.context));
    } catch (error) {
      throw this.toException(error);
    }
  }

  /** Sends what has come out of the app's interceptors. */
  async send(value: unknown): Promise<void> {
    // A handler may have answered through the context.
    if (!this.#routed || this.#response.headersSent) return;
    // An interceptor that wraps results has its value sent as the body, as on any Nest route.
    const reply = isResult(value)
      ? this.#routed.exchange.reply(value)
      : {
          status: this.#result?.status ?? 200,
          headers: { 'content-type': 'application/json' },
          body: JSON.stringify(value),
        };
    await writeReply(this.#response, reply);
  }

  /** Makes a refusal one of Nest's exceptions. Its headers are set now, for whichever filter answers. */
  toException(error: unknown): unknown {
    if (!(error instanceof HttpError)) return error;
    if (!this.#response.headersSent) {
      for (const [name, value] of Object.entries(error.headers))
        this.#response.setHeader(name, value);
    }
    return new ProblemException(error);
  }

  /** Answers an error that none of the app's filters has taken. */
  refuse(error: unknown): void {
    const refusal = toRefusal(error);
    if (!refusal) logger.error(error);
    if (!this.#response.headersSent)
      void writeReply(this.#response, problemReply(refusal ?? new HttpError(500)));
    else if (!this.#response.writableEnded) this.#response.destroy();
  }
}

function toRefusal(error: unknown): HttpError | undefined {
  if (error instanceof HttpError) return error;
  if (error instanceof ProblemException) return error.refusal;
  return error instanceof HttpException
    ? new HttpError(error.getStatus(), error.message)
    : undefined;
}
