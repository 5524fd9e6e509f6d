/// <reference lib="esnext.disposable" />
import type { Fields } from '../data.ts';
import { Samples } from '../mock/samples.ts';
import { settle } from '../mock/settle.ts';
import type { Operation } from '../operation.ts';
import { HttpError } from '../http/errors.ts';
import { Exchange } from '../server/exchange.ts';
import type { Reply, Result } from '../server/message.ts';
import { responseCheck } from '../server/response-check.ts';
import { ApiServer, notFound, type ApiDefinition } from '../server/server.ts';
import { withDefaults } from './defaults.ts';
import { show } from './differences.ts';
import { PendingExpectation, type Expectation, type Partially } from './expectation.ts';
import { Bypass, incomingOf, responseParts, type Described, type Received } from './in-process.ts';
import { listen } from './loopback.ts';

export type { Received } from './in-process.ts';

export type RecordedCall<Operations extends Described<Operations>> = {
  [Name in keyof Operations]: {
    readonly operation: Name;
    readonly request: Received<Operations[Name]['request']>;
  };
}[keyof Operations];

export interface TestServer<Operations extends Described<Operations>> extends AsyncDisposable {
  /** The base URL for a client. */
  readonly url: string;
  /** Answers in process, whatever the host in the URL. */
  readonly fetch: (input: string | URL | Request, init?: RequestInit) => Promise<Response>;
  /** Expectations that match the same request are used in the order in which they were made. */
  readonly expect: {
    readonly [Name in keyof Operations]: (
      match?: Partially<Received<Operations[Name]['request']>>,
    ) => Expectation<Received<Operations[Name]['request']>, Operations[Name]['reply']>;
  };
  /** Every valid request so far, expected or not. */
  readonly calls: readonly RecordedCall<Operations>[];
  /** It throws if an expectation is unmet, or if a request was unexpected or invalid. */
  verify(): void;
  /** Forgets expectations, calls and faults. */
  reset(): void;
  /** Stops listening, without verifying. Disposal does both. */
  close(): Promise<void>;
}

export interface TestServerOptions {
  /** Whether to take a loopback port too. The default is to, where the platform can. */
  readonly listen?: boolean;
}

export async function startTestServer<Operations extends Described<Operations>>(
  api: ApiDefinition,
  options: TestServerOptions,
): Promise<TestServer<Operations>> {
  const samples = new Samples(api);
  const check = responseCheck(
    samples.sampler('response').validator,
    api.int64?.parseJson ?? JSON.parse,
  );
  const mock = {
    respond: (operation: Operation, _request: unknown, accept = '') =>
      samples.result(operation, { lenient: true, accept }),
    principalOf: () => ({}),
  };
  const expectations: PendingExpectation[] = [];
  const calls: { operation: string; request: Fields }[] = [];
  const faults: string[] = [];
  const log = (error: unknown): void => void faults.push(`A handler has thrown: ${String(error)}`);
  const server = new ApiServer(
    api,
    { mock },
    { authenticators: undefined, toRefusal: () => undefined, log },
  );

  async function answer(operation: Operation, parts: Fields, request: Request): Promise<Result> {
    const received = await settle(parts, true);
    calls.push({ operation: operation.name, request: received });
    const candidates = expectations
      .filter((expectation) => expectation.operation === operation.name)
      .map((expectation) => ({ expectation, differences: expectation.differences(received) }));
    const { expectation } =
      candidates.find((one) => one.differences.length === 0 && !one.expectation.isUsedUp) ?? {};
    if (!expectation) {
      const [nearest] = candidates.sort((a, b) => a.differences.length - b.differences.length);
      const lines = nearest
        ? [
            `  The nearest is ${nearest.expectation.toString()}`,
            ...nearest.differences.map((line) => `    ${line}`),
          ]
        : [];
      faults.push([`Unexpected: ${operation.name}(${show(received)})`, ...lines].join('\n'));
      throw new HttpError(501, faults.at(-1));
    }
    expectation.calls++;
    const result = await (expectation.handler?.(request, received) ??
      mock.respond(operation, received, request.headers.get('accept') ?? ''));
    if (result instanceof Response) throw new Bypass(result);
    return result;
  }

  async function fetch(input: string | URL | Request, init?: RequestInit): Promise<Response> {
    const raw = new Request(input, init);
    raw.signal.throwIfAborted();
    const copy = raw.clone();
    const incoming = incomingOf(raw);
    const exchange = server.open(incoming) ?? notFound();
    const known = calls.length;
    let isValid = false;
    let reply: Reply;
    try {
      if (!(exchange instanceof Exchange)) throw exchange;
      const result = await exchange.handle(
        (parts: Fields) =>
          answer(exchange.operation, parts, copy).finally(() => (isValid = calls.length > known)),
        undefined,
      );
      reply = exchange.reply(result, undefined);
    } catch (error) {
      if (error instanceof Bypass) return error.outcome as Response;
      if (!isValid && error instanceof HttpError)
        faults.push(
          `Invalid: ${raw.method} ${new URL(raw.url).pathname} got ${error.status}: ${error.message}`,
        );
      reply = server.refuse(error, incoming, undefined);
    }
    return new Response(...responseParts(incoming, reply));
  }

  function verify(): void {
    const all = [
      ...faults,
      ...expectations
        .filter(({ isMet }) => !isMet)
        .map((expectation) => `Unmet: ${expectation.toString()}`),
    ];
    if (all.length > 0) throw new Error(`The API was not called as expected.\n${all.join('\n')}`);
  }

  const expect = Object.values(api.operations).map((operation) => [
    operation.name,
    (match: object = {}) => {
      const expectation = new PendingExpectation(
        operation.name,
        match,
        () => withDefaults(match, operation, samples.sampler('request').validator),
        (reply) => void check(operation, reply),
      );
      expectations.push(expectation);
      return expectation;
    },
  ]);
  const loopback = options.listen === false ? undefined : await listen(fetch);
  const close = async (): Promise<void> => loopback?.close();
  return {
    url: (loopback?.origin ?? 'http://api.test') + server.prefix,
    fetch,
    expect: Object.fromEntries(expect) as TestServer<Operations>['expect'],
    calls: calls as unknown as RecordedCall<Operations>[],
    verify,
    reset: () => [expectations, calls, faults].forEach((list) => (list.length = 0)),
    close,
    [Symbol.asyncDispose]: () => close().then(verify),
  };
}
