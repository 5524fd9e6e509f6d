import type { Spool } from '../body/spool.ts';
import { memoize } from '../data.ts';
import type { DateReviver } from '../dates/revive.ts';
import { Inspector } from '../decode/inspector.ts';
import { HttpError } from '../http/errors.ts';
import { DEFAULT_LIMITS } from '../http/limits.ts';
import type { Int64 } from '../int64/int64.ts';
import type { Operation, SecurityScheme } from '../operation.ts';
import { SchemaGraph } from '../schema/graph.ts';
import type { Schemas } from '../schema/schema.ts';
import { Shaper } from '../schema/shaper.ts';
import { Validator } from '../schema/validator.ts';
import type { ServerPath } from '../server-paths.ts';
import { bodyStep, streamsBody, takesEncoding, type BodyReaders } from './body.ts';
import type { Endpoint } from './endpoint.ts';
import { Exchange } from './exchange.ts';
import { Marks } from './marks.ts';
import type { IncomingRequest, Reply } from './message.ts';
import type { ServerOptions } from './options.ts';
import { parameterStep, type Suggest } from './parameters.ts';
import { placesIn, type PlacesOf } from './places.ts';
import { prefixOf } from './prefix.ts';
import { Refusals, type Framework } from './refusals.ts';
import { responseCheck } from './response-check.ts';
import { Router, splitTarget, type PrefixesOf } from './router.ts';
import { Service } from './service.ts';

export { normalizePrefix } from './prefix.ts';

/** An API as data. */
export interface ApiDefinition {
  /** The default prefix of every path. */
  readonly basePath: string;
  /** In the place of `basePath`, where a variable of the first server bears on it. */
  readonly serverPaths?: readonly ServerPath[];
  readonly operations: Readonly<Record<string, Operation>>;
  readonly schemas: Schemas;
  readonly securitySchemes?: Readonly<Record<string, SecurityScheme>>;
  readonly bodyReaders?: BodyReaders;
  /** Whether a compressed body of bytes is inflated, as every other kind is. */
  readonly inflatesRawBodies?: boolean;
  readonly int64?: Int64;
  readonly reviveDates?: DateReviver;
  /** For an unknown query key, in an API whose operations have too many to look through. */
  readonly nearest?: Suggest;
  /** Whether these are webhooks, whose requests come from the API's owner and so carry `readOnly` values. */
  readonly receivesWebhooks?: boolean;
}

/** What an adapter brings beside the user's options. */
export interface Setup extends Framework {
  readonly authenticators: object | undefined;
  /** For an app that names none. */
  readonly spool?: Spool;
  /** Query keys that the adapter itself reads, and that are therefore no parameter's and not unknown. */
  readonly ownQueryKeys?: readonly string[];
  /** For a framework that puts operations at several prefixes. `prefix` is then the usual one. */
  readonly prefixesOf?: PrefixesOf;
}

/** The HTTP behaviour of an API, for a framework's adapter to drive. */
export class ApiServer {
  /** Empty, or a path that starts with a slash and does not end in one. */
  readonly prefix: string;
  /** The prefixes of an operation, which are others where it has a server of its own. */
  readonly placesOf: PlacesOf;
  /** Absent when the app has no features. */
  readonly service: Service | undefined;
  readonly #router: Router;
  readonly #refusals: Refusals;
  /** Each operation is prepared at its first request. */
  readonly #endpointOf: (operation: Operation) => Endpoint;

  constructor(api: ApiDefinition, options: ServerOptions<never, never>, setup: Setup) {
    const { mock, around, cache, timeout, features = [], spool = setup.spool } = options;
    const graph = new SchemaGraph(api.schemas);
    const [incoming, outgoing] = api.receivesWebhooks
      ? (['response', 'request'] as const)
      : (['request', 'response'] as const);
    const inspector = new Inspector(
      new Validator(graph, incoming),
      { ...DEFAULT_LIMITS, ...options.limits },
      api.int64,
      api.reviveDates,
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
      marks: new Marks(schemes, graph),
      concealer: new Shaper(ofResponses, { defaults: false }),
      checkResponse: options.validateResponses
        ? responseCheck(ofResponses, api.int64?.parseJson ?? JSON.parse)
        : undefined,
      refusals: new Refusals(
        options,
        setup,
        (request, error) => this.service?.noteError(request, error) ?? false,
      ),
      writeXml: api.bodyReaders?.xml?.write.bind(undefined, graph),
      timeout,
      around,
      cache,
      mock,
    };

    this.prefix = prefixOf(api.basePath, options.prefix);
    const { prefixesOf } = setup;
    this.placesOf = prefixesOf
      ? (operation) =>
          prefixesOf(operation).map((one) => (typeof one === 'string' ? { path: one } : one))
      : placesIn(api, options.prefix);
    this.#router = new Router(Object.values(api.operations), this.placesOf);
    this.#refusals = shared.refusals;
    this.service =
      features.length === 0
        ? undefined
        : new Service(features, {
            api,
            prefix: this.prefix,
            placesOf: this.placesOf,
            router: this.#router,
            log: setup.log,
            refuse: (error, request) => this.refuse(error, request, undefined),
          });
    this.#endpointOf = memoize((operation: Operation) => ({
      ...shared,
      operation,
      readParameters: parameterStep(operation.parameters ?? [], inspector, {
        schemes: Object.values(schemes),
        suggests: api.nearest,
        ownQueryKeys: setup.ownQueryKeys ?? [],
        refusesUnknownQuery: operation.refusesUnknownQuery ?? options.refuseUnknownQuery ?? false,
      }),
      streamsBody: streamsBody(operation),
      readBody:
        operation.body &&
        bodyStep(operation.body, operation.method, api.bodyReaders ?? {}, {
          inspector,
          spool,
          inflatesRaw: api.inflatesRawBodies === true && !takesEncoding(operation),
        }),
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
      match.variables,
    );
    const visit = this.service?.visitOf(request);
    if (visit) {
      visit.exchange = exchange;
      exchange.vary = visit.headers['vary'];
      exchange.finishReply = (reply) => this.service?.reply(visit, reply) ?? reply;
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

export function notFound(): HttpError {
  return new HttpError(404, 'There is no operation at this path.');
}
