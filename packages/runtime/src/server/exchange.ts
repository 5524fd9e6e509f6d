import type { Fields } from '../data.ts';
import { parseCookies, parseQuery, type Pairs } from '../decode/pairs.ts';
import type { ParameterSource } from '../decode/parameter.ts';
import { NotImplementedError } from '../http/errors.ts';
import { joinVary } from '../http/vary.ts';
import { memberOf, type Operation } from '../operation.ts';
import type { ServerPath } from '../server-paths.ts';
import { abandon, mapItems, whenOpen } from '../streams.ts';
import { within } from './deadline.ts';
import { handlerOf, type Endpoint } from './endpoint.ts';
import type { Handler } from './handlers.ts';
import type { Marks } from './marks.ts';
import type { IncomingRequest, Reply, Result } from './message.ts';
import { conceal, encodeReply, isResult } from './reply.ts';
import { authenticate } from './security.ts';
import { readVariables } from './variables.ts';

export type { Endpoint } from './endpoint.ts';

/** What a handler gets. The steps add their parts to it. */
class HandlerRequest {
  [part: string]: unknown;
  readonly #exchange: Exchange;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  get signal(): AbortSignal {
    return this.#exchange.signal;
  }
}

/** One request on its way: `authenticate`, then `handle`, then `reply`. */
export class Exchange implements ParameterSource {
  readonly operation: Operation;
  readonly path: ParameterSource['path'];
  readonly querystring: string;
  /** Those of the server whose path the request is under. */
  readonly variables: ServerPath['variables'];
  /** What the handler gets, as far as it has been read. */
  readonly received: Fields = new HandlerRequest(this);
  hasCalled: boolean = false;
  result: Result | undefined;
  /** What a reply's own `Vary` must keep. */
  vary: string | undefined;
  /** What the app's features make of a reply. */
  finishReply: ((reply: Reply) => Reply) | undefined;
  readonly #endpoint: Endpoint;
  readonly #incoming: IncomingRequest;
  #deadline: AbortController | undefined;
  #signal: AbortSignal | undefined;
  #isAuthenticated: boolean;
  #isMocked = false;
  #query: Pairs | undefined;
  #cookies: Pairs | undefined;

  constructor(
    endpoint: Endpoint,
    incoming: IncomingRequest,
    path: ParameterSource['path'],
    querystring: string,
    variables?: ServerPath['variables'],
  ) {
    this.operation = endpoint.operation;
    this.path = path;
    this.querystring = querystring;
    this.variables = variables;
    this.#endpoint = endpoint;
    this.#incoming = incoming;
    this.#isAuthenticated = !endpoint.operation.security;
    incoming.exchange = this;
  }

  /** What tells the request's secrets from its other values. */
  get marks(): Marks {
    return this.#endpoint.marks;
  }

  get query(): Pairs {
    return (this.#query ??= parseQuery(this.querystring, this.#endpoint.limits));
  }

  get cookies(): Pairs {
    return (this.#cookies ??= parseCookies(this.header('cookie')));
  }

  /** Aborts when the client leaves, or the time is up. */
  get signal(): AbortSignal {
    if (!this.#endpoint.timeout) return this.#incoming.signal();
    return (this.#signal ??= AbortSignal.any([
      this.#incoming.signal(),
      (this.#deadline ??= new AbortController()).signal,
    ]));
  }

  header(name: string): string | undefined {
    return this.#incoming.header(name);
  }

  get needsAuthentication(): boolean {
    return !this.#isAuthenticated;
  }

  /** `handle` does this itself. Call it earlier to put other work between the two. */
  async authenticate(context: unknown): Promise<void> {
    if (this.#isAuthenticated || !this.operation.security) return;
    this.received['principal'] = await this.#inTime(
      authenticate(this.operation.security, this.#endpoint.security, this, context),
    );
    this.#isAuthenticated = true;
  }

  /** Decodes and checks the request, and calls the handler with it. Refusals are thrown. */
  handle(
    handler: Handler,
    context: unknown,
    toThrown = (error: unknown): unknown => error,
  ): Promise<Result> {
    return this.handleThen(handler, context, (result) => result, toThrown);
  }

  /** `handle`, and then `use` without a further wait. */
  handleThen<Outcome>(
    handler: Handler,
    context: unknown,
    use: (result: Result) => Outcome,
    toThrown: (error: unknown) => unknown,
  ): Promise<Outcome> {
    return this.#run(handler, context, use, (error) => {
      throw toThrown(error);
    });
  }

  /** All three steps, and then `send`. An error is answered too. */
  respond<Sent = Reply>(
    handler: Handler,
    context: unknown,
    send = (reply: Reply): Sent => reply as Sent,
  ): Promise<Sent> {
    return this.#run(
      handler,
      context,
      (result) => send(this.reply(result, context)),
      (error) => send(this.refuse(error, context)),
    );
  }

  /** Encodes a result. An error in its stream comes too late for a reply, and is logged. */
  reply(result: Result, context: unknown): Reply {
    const reply = this.#encode(result, context);
    return this.finishReply ? this.finishReply(reply) : reply;
  }

  #encode(result: Result, context: unknown): Reply {
    let reply: Reply;
    try {
      reply = encodeReply(this.operation, result, this.#endpoint.writeXml);
    } catch (error) {
      abandon(result.body);
      throw error;
    }
    const { body, headers } = reply;
    if (this.vary && headers['vary']) headers['vary'] = joinVary(this.vary, headers['vary']);
    if (body === undefined) abandon(result.body);
    if (typeof body !== 'object' || body instanceof Uint8Array) return reply;
    const isHead = this.#incoming.method === 'HEAD';
    if (isHead) abandon(body);
    const report = (error: unknown): void =>
      this.#endpoint.refusals.report(error, this.#incoming, {
        operation: this.operation.name,
        context,
      });
    return { ...reply, body: mapItems(isHead ? [] : body, asChunk, report) };
  }

  refuse(error: unknown, context: unknown): Reply {
    return this.#endpoint.refusals.reply(error, this.#incoming, {
      operation: this.operation.name,
      context,
    });
  }

  /** One function for all steps, since each further `await` costs as much as checking a parameter. */
  async #run<Outcome>(
    given: Handler,
    context: unknown,
    succeed: (result: Result) => Outcome,
    fail: (error: unknown) => Outcome,
  ): Promise<Outcome> {
    const { operation, readParameters, readBody, around, mock } = this.#endpoint;
    const handler = handlerOf(this.#endpoint, given, this);
    const request = this.received;
    try {
      if (!this.#isAuthenticated) await this.authenticate(context);
      if (this.variables) request['server'] = readVariables(this.variables, this.path);
      readParameters?.(this, request);
      if (readBody) await readBody(this.#incoming, request);
      this.hasCalled = true;
      if (!around && !mock) {
        const result = (await this.#inHandlersTime(handler(request as never, context))) as
          | Result
          | undefined;
        const opening = whenOpen(result?.body);
        // With the result, so that a file that opens too late is closed.
        if (opening) await this.#inHandlersTime(opening.then(() => result));
        return succeed(this.#finish(result));
      }
      const call = (): Promise<Result> => this.#call(handler, context);
      const called = around
        ? around(
            { group: operation.group, operation: memberOf(operation), request, context } as never,
            call,
          )
        : call();
      return succeed(this.#finish(await this.#inHandlersTime(called)));
    } catch (error) {
      return fail(
        isUnwritten(error) && !(error instanceof NotImplementedError)
          ? new NotImplementedError()
          : error,
      );
    }
  }

  #finish(result: unknown): Result {
    const { operation, concealer, checkResponse } = this.#endpoint;
    if (!isResult(result))
      throw new Error(`The handler ${operation.name} returned no { status } from 200 to 599.`);
    try {
      this.result = conceal(operation, result, concealer);
      return checkResponse && !this.#isMocked ? checkResponse(operation, this.result) : this.result;
    } catch (error) {
      abandon(result.body);
      throw error;
    }
  }

  /** A handler that reads its body as that comes takes as long as its client does. */
  #inHandlersTime(work: unknown): unknown {
    const { timeout, streamsBody } = this.#endpoint;
    return !timeout || streamsBody ? work : this.#inTime(Promise.resolve(work));
  }

  #inTime<Value>(work: Promise<Value>): Promise<Value> {
    const { timeout } = this.#endpoint;
    if (!timeout) return work;
    return within(timeout, work, (refusal) => {
      (this.#deadline ??= new AbortController()).abort(refusal);
      work.then(
        (late) => abandon((late as Result | undefined)?.body),
        () => {},
      );
    });
  }

  async #call(handler: Handler, context: unknown): Promise<Result> {
    const { mock, operation } = this.#endpoint;
    try {
      const result = (await handler(this.received as never, context)) as Result | undefined;
      const opening = whenOpen(result?.body);
      if (opening) await opening;
      return result as Result;
    } catch (error) {
      if (!mock || !isUnwritten(error)) throw error;
      this.#isMocked = true;
      return mock.respond(operation, this.received, this.header('accept'));
    }
  }
}

/** By its name, so that code which knows nothing of HTTP can have such an error of its own. */
function isUnwritten(error: unknown): boolean {
  return error instanceof Error && error.name === 'NotImplementedError';
}

function asChunk(chunk: unknown): string | Uint8Array {
  if (typeof chunk === 'string' || chunk instanceof Uint8Array) return chunk;
  throw new TypeError('A streamed body must give strings or bytes.');
}
