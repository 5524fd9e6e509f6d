/** What a server does beside serving its API. Each is on by default in a whole project, but for `tracing`. */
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
