import type { Paging } from '../client/pages.ts';
import { getOwn, memoize, type Fields } from '../data.ts';
import { Samples } from '../mock/samples.ts';
import { settle } from '../mock/settle.ts';
import type { Operation } from '../operation.ts';
import { HttpError } from '../http/errors.ts';
import type { Exchange } from '../server/exchange.ts';
import type { Result } from '../server/message.ts';
import { responseCheck } from '../server/response-check.ts';
import { conceal } from '../server/reply.ts';
import { Shaper } from '../schema/shaper.ts';
import { ApiServer, type ApiDefinition } from '../server/server.ts';
import { Bypass, incomingOf, responseParts, type Described, type Received } from './in-process.ts';
import { endingAfterFirst } from './last-page.ts';

export interface MswOptions {
  /** What the client has as its `baseUrl`. The default is the client's own. */
  readonly baseUrl?: string;
  /** Whether a request without the credential that it needs gets a 401. The default is no. */
  readonly requireCredentials?: boolean;
  /** Whether a reply that breaks its schema is an error. The default is yes. */
  readonly validateResponses?: boolean;
}

/** What MSW tells a resolver. */
export interface ResolverInfo {
  readonly request: Request;
  readonly cookies: Record<string, string>;
}

/** A `Response` is sent as it is. With nothing, the next handler answers. */
type Outcome<Reply> = Reply | Response | undefined;

/** A reply, or a function that makes one from the decoded request. */
export type Answer<Request, Reply> =
  | Reply
  | ((request: Received<Request>, info: ResolverInfo) => Outcome<Reply> | Promise<Outcome<Reply>>);

interface HandlerOptions {
  readonly once?: boolean;
}

export interface MswHandlers<Operations extends Described<Operations>, Handler> {
  /** One for each operation, which answers with sample data. */
  readonly handlers: Handler[];
  /** Makes a handler for one operation. With no answer, it gives sample data. */
  readonly on: {
    readonly [Name in keyof Operations]: (
      answer?: Answer<Operations[Name]['request'], Operations[Name]['reply']>,
      options?: HandlerOptions,
    ) => Handler;
  };
}

/** What is needed of MSW, which only the generated entry point imports. */
interface Msw<Handler> {
  readonly all: (
    predicate: (info: ResolverInfo) => boolean,
    resolver: (info: ResolverInfo) => Promise<Response | undefined>,
    options?: HandlerOptions,
  ) => Handler;
  /** Unlike a plain `Response`, it can set cookies. */
  readonly HttpResponse: new (body: string | null, init: ResponseInit) => Response;
}

/** `servers` are the URLs that a client calls by default. */
export function mswHandlers<Operations extends Described<Operations>, Handler>(
  { all, HttpResponse }: Msw<Handler>,
  api: ApiDefinition,
  servers: readonly string[],
  pagings: Readonly<Record<string, Paging>>,
  { baseUrl, requireCredentials = false, validateResponses = true }: MswOptions,
): MswHandlers<Operations, Handler> {
  const samples = new Samples(api);
  const { validator } = samples.sampler('response');
  const concealer = new Shaper(validator, { defaults: false });
  const check = responseCheck(validator, api.int64?.parseJson ?? JSON.parse);
  const sample = (operation: Operation, _request: unknown, accept = ''): Result =>
    samples.result(operation, { lenient: true, accept });
  const server = new ApiServer(
    requireCredentials ? api : withoutSecurity(api),
    {
      mock: { respond: sample, principalOf: () => ({}) },
      ...(baseUrl !== undefined && { prefix: new URL(baseUrl, 'http://api.test').pathname }),
    },
    { authenticators: undefined, toRefusal: () => undefined, log() {} },
  );
  const operationOf = memoize(({ method, url }: Request): string => {
    const isOurs = (baseUrl === undefined ? servers : [baseUrl]).some((one) => hasOrigin(url, one));
    return (isOurs && server.operationFor(method, url)?.name) || '';
  });

  async function resolve(answer: unknown, info: ResolverInfo): Promise<Response | undefined> {
    const cookies = Object.entries(info.cookies).map((pair) =>
      pair.map(encodeURIComponent).join('='),
    );
    const incoming = incomingOf(info.request.clone(), cookies.join('; ') || undefined);
    const exchange = server.open(incoming) as Exchange;
    const { operation } = exchange;
    const handler = async (parts: Fields): Promise<Result> => {
      const received = await settle(parts, true);
      if (answer === undefined) {
        const result = sample(operation, received, incoming.header('accept'));
        return endingAfterFirst(getOwn(pagings, operation.name), received, result);
      }
      const outcome = (await (typeof answer === 'function'
        ? (answer as (...args: unknown[]) => unknown)(received, info)
        : answer)) as Outcome<Result>;
      if (outcome === undefined || outcome instanceof Response) throw new Bypass(outcome);
      return validateResponses ? check(operation, conceal(operation, outcome, concealer)) : outcome;
    };
    try {
      const reply = exchange.reply(await exchange.handle(handler, undefined), undefined);
      return new HttpResponse(...responseParts(incoming, reply));
    } catch (error) {
      if (error instanceof Bypass) return error.outcome as Response | undefined;
      // MSW reports a resolver's own error, and sends a `Response` that is thrown.
      if (!(error instanceof HttpError)) throw error;
      return new HttpResponse(...responseParts(incoming, exchange.refuse(error, undefined)));
    }
  }

  const makers = Object.keys(api.operations).map(
    (name) =>
      [
        name,
        (answer?: unknown, options?: HandlerOptions) =>
          all(
            ({ request }) => operationOf(request) === name,
            (info) => resolve(answer, info),
            options,
          ),
      ] as const,
  );
  return {
    handlers: makers.map(([, make]) => make()),
    on: Object.fromEntries(makers) as MswHandlers<Operations, Handler>['on'],
  };
}

/** A URL with no host is on the page's. Where there is no page, any host will do. */
function hasOrigin(url: string, server: string): boolean {
  const { location } = globalThis as { location?: { href: string } };
  const page = /^https?:/.test(location?.href ?? '') ? location?.href : url;
  try {
    return new URL(server, page).origin === new URL(url).origin;
  } catch {
    return false;
  }
}

function withoutSecurity(api: ApiDefinition): ApiDefinition {
  const entries = Object.entries(api.operations).map(
    ([name, { security: _security, ...operation }]) => [name, operation] as const,
  );
  return { ...api, operations: Object.fromEntries(entries) };
}
