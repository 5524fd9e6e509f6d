import { memoize } from '../data.ts';
import type { Operation, SecurityScheme } from '../operation.ts';
import { SchemaGraph } from '../schema/graph.ts';
import type { Schemas } from '../schema/schema.ts';
import { Shaper } from '../schema/shaper.ts';
import { Validator } from '../schema/validator.ts';
import { bodyStep, type BodyReaders } from './body.ts';
import { HttpError } from './errors.ts';
import { Exchange, type Endpoint } from './exchange.ts';
import { Inspector } from './inspector.ts';
import { DEFAULT_LIMITS, type Limits } from './limits.ts';
import type { IncomingRequest, Result } from './message.ts';
import { parameterStep } from './parameters.ts';
import { Router } from './router.ts';

/** An API as data. */
export interface ApiDefinition {
  /** The default prefix of every path. */
  readonly basePath: string;
  readonly operations: Readonly<Record<string, Operation>>;
  readonly schemas: Schemas;
  readonly securitySchemes?: Readonly<Record<string, SecurityScheme>>;
  readonly bodyReaders?: BodyReaders;
}

/** Stands in for the handlers and authenticators that are unwritten. */
export interface Mock {
  respond(operation: Operation): Result;
  principalOf(scheme: string): unknown;
}

export interface ServerOptions {
  /** Comes before every path. The default is the path of the description's first server. */
  readonly prefix?: string;
  readonly limits?: Partial<Limits>;
  /** Only `mock.ts` should set this: it lets in any caller whose authenticator is unwritten. */
  readonly mock?: Mock | undefined;
}

/** The HTTP behaviour of an API, for a framework's adapter to drive. */
export class ApiServer {
  readonly #router: Router;
  /** Each operation is prepared at its first request. */
  readonly #endpointOf: (operation: Operation) => Endpoint;

  constructor(
    api: ApiDefinition,
    { prefix = api.basePath, limits, mock }: ServerOptions,
    authenticators?: object,
  ) {
    const graph = new SchemaGraph(api.schemas);
    const inspector = new Inspector(graph, { ...DEFAULT_LIMITS, ...limits });
    const concealer = new Shaper(new Validator(graph, 'response'), { defaults: false });
    const schemes = api.securitySchemes ?? {};
    const security = {
      schemes,
      authenticators,
      standIn: mock && ((scheme: string) => mock.principalOf(scheme)),
    };

    this.#router = new Router(Object.values(api.operations), normalizePrefix(prefix));
    this.#endpointOf = memoize((operation: Operation) => ({
      operation,
      limits: inspector.limits,
      security,
      concealer,
      mock,
      readParameters:
        operation.parameters &&
        parameterStep(operation.parameters, Object.values(schemes), inspector),
      readBody:
        operation.body &&
        bodyStep(operation.body, operation.method, api.bodyReaders ?? {}, inspector),
    }));
  }

  /** Routes a request: an exchange to carry on with, a 405, or nothing if the path is not the API's. */
  open(request: IncomingRequest): Exchange | HttpError | undefined {
    // A request through a proxy may name the whole URL.
    const target = request.url.startsWith('/')
      ? request.url
      : request.url.replace(/^[a-z]+:\/\/[^/?]*/i, '');
    const mark = target.indexOf('?');
    const match = this.#router.match(request.method, mark === -1 ? target : target.slice(0, mark));
    if (!match) return undefined;
    if ('allowed' in match) {
      return new HttpError(405, `This path does not take ${request.method}.`, {
        headers: { allow: match.allowed.join(', ') },
      });
    }
    return new Exchange(
      this.#endpointOf(match.operation),
      request,
      match.values,
      mark === -1 ? '' : target.slice(mark + 1),
    );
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
