/** What a server does beside serving its API. Those of `USUAL` are on by default in a whole project. */
export interface ServiceSettings {
  readonly docs?: boolean;
  /** The package that the docs page comes from. */
  readonly swaggerUi?: 'swagger-ui-dist' | '@fastify/swagger-ui';
  readonly health?: boolean;
  readonly metrics?: boolean;
  readonly logs?: boolean;
  readonly requestId?: boolean;
  readonly cors?: boolean;
  readonly tracing?: boolean;
  readonly etag?: boolean;
  readonly compression?: boolean;
  /** For a framework that has no middleware to do it. */
  readonly compressesAsFeature?: boolean;
  readonly cache?: 'memory' | 'redis';
  readonly timeout?: boolean;
  readonly gracefulStop?: boolean;
  readonly tests?: boolean;
  readonly testRunner?: 'vitest' | 'jest';
  readonly docker?: boolean;
  /** A description of tables says which it is. */
  readonly database?: 'postgres' | 'clickhouse' | 'sqlite';
  readonly layout?: 'plain' | 'hexagonal';
}

const USUAL = [
  'docs',
  'health',
  'metrics',
  'logs',
  'requestId',
  'cors',
  'timeout',
  'gracefulStop',
  'tests',
  'docker',
];

/** For a target whose adapter runs features, and whose templates use them. */
export function withServiceDefaults<
  Options extends ServiceSettings & { readonly scaffold: boolean },
>(options: Options): Options {
  return { ...Object.fromEntries(USUAL.map((name) => [name, options.scaffold])), ...options };
}
