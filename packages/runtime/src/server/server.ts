import type { Spool } from '../body/spool.ts';
import { memoize } from '../data.ts';
import type { Int64 } from '../int64/int64.ts';
import type { Operation, SecurityScheme } from '../operation.ts';
import { SchemaGraph } from '../schema/graph.ts';
import type { Schemas } from '../schema/schema.ts';
import { Shaper } from '../schema/shaper.ts';
import { Validator } from '../schema/validator.ts';
import { Service } from '../service/service.ts';
import { bodyStep, type BodyReaders } from './body.ts';
import { HttpError } from './errors.ts';
import { Exchange, type Endpoint } from './exchange.ts';
import { Inspector } from './inspector.ts';
import { DEFAULT_LIMITS } from './limits.ts';
import type { IncomingRequest, Reply } from './message.ts';
import type { ServerOptions } from './options.ts';
import { parameterStep } from './parameters.ts';
import { Refusals, type Framework } from './refusals.ts';
import { responseCheck } from './response-check.ts';
import { Router, splitTarget } from './router.ts';

/** An API as data. */
export interface ApiDefinition {
  /** The default prefix of every path. */
  readonly basePath: string;
  readonly operations: Readonly<Record<string, Operation>>;
  readonly schemas: Schemas;
  readonly securitySchemes?: Readonly<Record<string, SecurityScheme>>;
  readonly bodyReaders?: BodyReaders;
  readonly int64?: Int64;
  /** Whether these are webhooks, whose requests come from the API's owner and so carry `readOnly` values. */
  readonly receivesWebhooks?: boolean;
}

/** What an adapter brings beside the user's options. */
export interface Setup extends Framework {
  readonly authenticators: object | undefined;
  /** For an app that names none. */
  readonly spool?: Spool;
}

/** The HTTP behaviour of an API, for a framework's adapter to drive. */
export class ApiServer {
  /** Empty, or a path that starts with a slash and does not end in one. */
  readonly prefix: string;
  /** Absent when the app has no features. */
  readonly service: Service | undefined;
  readonly #router: Router;
  readonly #refusals: Refusals;
  /** Each operation is prepared at its first request. */
  readonly #endpointOf: (operation: Operation) => Endpoint;

  constructor(api: ApiDefinition, options: ServerOptions<never, never>, setup: Setup) {
    const { mock, around, timeout, features = [], spool = setup.spool } = options;
    const graph = new SchemaGraph(api.schemas);
    const [incoming, outgoing] = api.receivesWebhooks
      ? (['response', 'request'] as const)
      : (['request', 'response'] as const);
    const inspector = new Inspector(
      new Validator(graph, incoming),
      { ...DEFAULT_LIMITS, ...options.limits },
      api.int64,
    );
    const ofResponses = new Validator(graph, outgoing);
    const schemes = api.securitySchemes ?? {};
    const shared = {
      limits: inspector.limits,
      security: {
        schemes,
        authenticators: mock?.replacesAuthenticators ? undefined : setup.authenticators,
        standIn: mock && ((scheme: string) => mock.principalOf(scheme)),
      },
      concealer: new Shaper(ofResponses, { defaults: false }),
      checkResponse: options.validateResponses
        ? responseCheck(ofResponses, api.int64?.parseJson ?? JSON.parse)
        : undefined,
      refusals: new Refusals(
        options,
        setup,
        (request, error) => this.service?.noteError(request, error) ?? false,
      ),
      timeout,
      around,
      mock,
    };

    this.prefix = normalizePrefix(options.prefix ?? api.basePath);
    this.#router = new Router(Object.values(api.operations), this.prefix);
    this.#refusals = shared.refusals;
    this.service =
      features.length === 0
        ? undefined
        : new Service(features, {
            api,
            prefix: this.prefix,
            router: this.#router,
            log: setup.log,
            refuse: (error, request) => this.refuse(error, request, undefined),
          });
    this.#endpointOf = memoize((operation: Operation) => ({
      ...shared,
      operation,
      readParameters:
        operation.parameters &&
        parameterStep(operation.parameters, Object.values(schemes), inspector),
      readBody:
        operation.body &&
        bodyStep(operation.body, operation.method, api.bodyReaders ?? {}, { inspector, spool }),
    }));
  }

  /**
   * Routes a request: an exchange to carry on with, a 405, or nothing if the path is not the API's.
   * `mountDepth` is the number of path segments that belong to the app around the API.
   */
  open(request: IncomingRequest, mountDepth: number = 0): Exchange | HttpError | undefined {
    const { path, querystring } = splitTarget(request.url, mountDepth);
    const match = this.#router.match(request.method, path);
    if (!match) return undefined;
    if ('allowed' in match) {
      return new HttpError(405, `This path does not take ${request.method}.`, {
        headers: { allow: match.allowed.join(', ') },
      });
    }
    const exchange = new Exchange(
      this.#endpointOf(match.operation),
      request,
      match.values,
      querystring,
    );
    const visit = this.service?.visitOf(request);
    if (visit) {
      visit.exchange = exchange;
      exchange.vary = visit.headers['vary'];
    }
    return exchange;
  }

  /** The operation that `open` would choose. */
  operationFor(method: string, url: string): Operation | undefined {
    const match = this.#router.match(method, splitTarget(url, 0).path);
    return match && 'operation' in match ? match.operation : undefined;
  }

  /** The reply to an error of any kind. One that is no refusal is logged, and answered with 500. */
  refuse(error: unknown, request: IncomingRequest, context: unknown, operation?: Operation): Reply {
    return this.#refusals.reply(error, request, { operation: operation?.name, context });
  }
}

/** `api/`, `/api` and `/api/` all give `/api`. */
export function normalizePrefix(prefix: string): string {
  return prefix
    .split('/')
    .filter((segment) => segment !== '')
    .map((segment) => `/${segment}`)
    .join('');
}

export function notFound(): HttpError {
  return new HttpError(404, 'There is no operation at this path.');
}
