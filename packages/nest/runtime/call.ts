import type { ServerResponse } from 'node:http';
import { HttpException, Logger, type ExecutionContext } from '@nestjs/common';
import { stringifyJson } from '@gen/runtime/json';
import type { NodeRequest } from '@gen/runtime/node/request';
import { HttpError } from '@gen/runtime/http/errors';
import { joinVary } from '@gen/runtime/http/vary';
import type { Exchange } from '@gen/runtime/server/exchange';
import type { Handler } from '@gen/runtime/server/handlers';
import type { Reply } from '@gen/runtime/server/message';
import type { Framework } from '@gen/runtime/server/refusals';
import { isResult } from '@gen/runtime/server/reply';
import type { ApiServer } from '@gen/runtime/server/server';
import type { Platform } from './platform.ts';

// Registered by name, so that each of several generated APIs in one app finds the others' calls.
const CALL = Symbol.for('gen.nest.call');

type Carrier = { [CALL]?: Call };

/** A refusal, as Nest's exception filters know it. Its response is the RFC 9457 problem. */
export class ProblemException extends HttpException {
  readonly refusal: HttpError;

  constructor(refusal: HttpError) {
    super({ ...refusal.problem }, refusal.status, { cause: refusal });
    this.message = refusal.message;
    this.refusal = refusal;
  }
}

export const nest: Framework = {
  toRefusal(error) {
    if (error instanceof ProblemException) return error.refusal;
    return error instanceof HttpException
      ? new HttpError(error.getStatus(), error.message)
      : undefined;
  },
  log: (error) => new Logger('Api').error(error),
};

/** What a checked request passes on its way to the handler. */
export type Pipe = (request: unknown) => Promise<unknown>;

interface CallParts {
  readonly platform: Platform;
  readonly server: ApiServer;
  readonly incoming: NodeRequest;
  readonly context: ExecutionContext;
  /** Absent when no operation matched. */
  readonly exchange?: Exchange;
  readonly pipe?: Pipe | undefined;
}

/** A request that the API has taken on, as it passes through Nest. */
export class Call {
  /** Whether the result goes to interceptors, and is sent only after them. */
  isIntercepted = false;
  readonly #parts: CallParts;
  readonly #response: object;
  readonly #raw: ServerResponse;

  constructor(parts: CallParts) {
    const response = parts.context.getArgByIndex<object>(1);
    this.#parts = parts;
    this.#response = response;
    this.#raw = parts.incoming.response;
    (response as Carrier)[CALL] = this;
  }

  static of(response: object): Call | undefined {
    return (response as Carrier)[CALL];
  }

  get server(): ApiServer {
    return this.#parts.server;
  }

  get context(): ExecutionContext {
    return this.#parts.context;
  }

  /** Nothing, where there is nobody to authenticate. */
  authenticate(): Promise<void> | undefined {
    const { exchange, context } = this.#parts;
    return exchange?.needsAuthentication ? exchange.authenticate(context) : undefined;
  }

  handle(handler: Handler): Promise<unknown> {
    const { exchange, context, pipe } = this.#parts;
    if (!exchange) throw new Error('A route ran for a request that is not its own.');
    const piped: Handler = pipe
      ? async (request) => handler((await pipe(request)) as never, context)
      : handler;
    const toThrown = (error: unknown): unknown => this.toException(error);
    return this.isIntercepted
      ? exchange.handle(piped, context, toThrown)
      : exchange.handleThen(piped, context, (result) => this.send(result), toThrown);
  }

  /** Sends what has come out of the app's interceptors. */
  send(value: unknown): Promise<void> | undefined {
    const { exchange, context } = this.#parts;
    // A handler may have answered through the context.
    if (!exchange || this.#raw.headersSent) return undefined;
    // An interceptor that wraps results has its value sent as the body, as on any Nest route.
    return this.#write(
      isResult(value)
        ? exchange.reply(value, context)
        : {
            status: exchange.result?.status ?? 200,
            headers: { 'content-type': 'application/json' },
            body: stringifyJson(value),
          },
    );
  }

  /** Makes a refusal one of Nest's exceptions. What any answer to it needs is done now, for whichever filter gives it. */
  toException(error: unknown): unknown {
    this.#parts.incoming.discardUnread();
    if (!(error instanceof HttpError)) return error;
    if (!this.#raw.headersSent)
      for (const [name, value] of Object.entries(error.headers)) {
        const isVary = name.toLowerCase() === 'vary';
        this.#raw.setHeader(name, isVary ? joinVary(this.#raw.getHeader(name), value) : value);
      }
    return new ProblemException(error);
  }

  /** Answers an error that none of the app's filters has taken. */
  refuse(error: unknown): void {
    const { server, incoming, context, exchange } = this.#parts;
    const reply = server.refuse(error, incoming, context, exchange?.operation);
    if (!this.#raw.headersSent) void this.#write(reply);
    else if (!this.#raw.writableEnded) this.#raw.destroy();
  }

  #write(reply: Reply): Promise<void> | undefined {
    return this.#parts.platform.send(this.#response, reply, this.#parts.incoming);
  }
}
