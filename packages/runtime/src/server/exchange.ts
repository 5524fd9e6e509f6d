import type { Fields } from '../data.ts';
import { parseCookies, parseQuery, type Pairs } from '../decode/pairs.ts';
import type { ParameterSource } from '../decode/parameter.ts';
import type { Operation } from '../operation.ts';
import type { Shaper } from '../schema/shaper.ts';
import { NotImplementedError } from './errors.ts';
import type { Limits } from './limits.ts';
import type { IncomingRequest, Reply, Result } from './message.ts';
import { conceal, encodeReply, isResult } from './reply.ts';
import { authenticate, type SecuritySetup } from './security.ts';
import type { Mock } from './server.ts';

/** An operation, prepared for serving. It has no step for what the operation does not use. */
export interface Endpoint {
  readonly operation: Operation;
  readonly limits: Limits;
  readonly security: SecuritySetup;
  readonly concealer: Shaper;
  readonly mock: Mock | undefined;
  readonly readParameters: ((source: ParameterSource, request: Fields) => void) | undefined;
  readonly readBody: ((incoming: IncomingRequest, request: Fields) => Promise<void>) | undefined;
}

/** What a handler gets. The steps add their parts to it. */
class HandlerRequest {
  [part: string]: unknown;
  readonly #incoming: IncomingRequest;

  constructor(incoming: IncomingRequest) {
    this.#incoming = incoming;
  }

  get signal(): AbortSignal {
    return this.#incoming.signal();
  }
}

/** One request on its way: `authenticate`, then `handle`, then `reply`. */
export class Exchange implements ParameterSource {
  readonly operation: Operation;
  readonly path: ReadonlyMap<string, string>;
  readonly querystring: string;
  readonly #endpoint: Endpoint;
  readonly #incoming: IncomingRequest;
  readonly #request: HandlerRequest;
  #isAuthenticated: boolean;
  #query: Pairs | undefined;
  #cookies: Pairs | undefined;

  constructor(
    endpoint: Endpoint,
    incoming: IncomingRequest,
    path: ReadonlyMap<string, string>,
    querystring: string,
  ) {
    this.operation = endpoint.operation;
    this.path = path;
    this.querystring = querystring;
    this.#endpoint = endpoint;
    this.#incoming = incoming;
    this.#request = new HandlerRequest(incoming);
    this.#isAuthenticated = !endpoint.operation.security;
  }

  get query(): Pairs {
    return (this.#query ??= parseQuery(this.querystring, this.#endpoint.limits));
  }

  get cookies(): Pairs {
    return (this.#cookies ??= parseCookies(this.header('cookie')));
  }

  header(name: string): string | undefined {
    return this.#incoming.header(name);
  }

  /** `handle` does this itself. Call it earlier to put other work between the two. */
  async authenticate(context: unknown): Promise<void> {
    if (this.#isAuthenticated || !this.operation.security) return;
    this.#request['principal'] = await authenticate(
      this.operation.security,
      this.#endpoint.security,
      this,
      context,
    );
    this.#isAuthenticated = true;
  }

  /** Decodes and checks the request, and calls the handler with it. Refusals are thrown. */
  async handle<Context>(
    handler: (request: never, context: Context) => unknown,
    context: Context,
  ): Promise<Result> {
    const { operation, readParameters, readBody, mock, concealer } = this.#endpoint;
    if (!this.#isAuthenticated) await this.authenticate(context);
    readParameters?.(this, this.#request);
    if (readBody) await readBody(this.#incoming, this.#request);

    let result: unknown;
    try {
      result = await handler(this.#request as never, context);
    } catch (error) {
      if (!mock || !(error instanceof NotImplementedError)) throw error;
      result = mock.respond(operation);
    }
    if (!isResult(result)) throw new Error(`The handler ${operation.name} returned no { status }.`);
    return conceal(operation, result, concealer);
  }

  reply(result: Result): Reply {
    return encodeReply(this.operation, result);
  }
}
