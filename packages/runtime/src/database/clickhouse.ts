import {
  codeOf,
  PATIENCE_MS,
  STATEMENT_TIMEOUT_MS,
  type Connection,
  type DatabaseOptions,
  type Driver,
  type Trouble,
} from './driver.ts';
import { printSql, type Sql } from './sql.ts';

// The little of `@clickhouse/client` that is used, so that this folder imports no package.
interface ClickHouseClient {
  query(parameters: {
    query: string;
    format: 'JSONEachRow' | 'JSONCompactEachRow';
  }): Promise<{ json(): Promise<unknown> }>;
  close(): Promise<void>;
}

/** A value with the type that ClickHouse is to read it as. */
export class TypedValue {
  readonly type: string;
  readonly value: unknown;

  constructor(type: string, value: unknown) {
    this.type = type;
    this.value = value;
  }
}

const SETTINGS_ARE_FIXED = '164';
const SILENT = 127;

const TROUBLES = new Map<string, Trouble>([
  ...['159', '160'].map((code) => [code, 'slow'] as const),
  ...['81', '192', '193', '194', '202', '209', '210', '279', '516'].map(
    (code) => [code, 'away'] as const,
  ),
  ...['6', '25', '26', '27', '38', '41', '69', '72', '131', '376', '457', '467'].map(
    (code) => [code, 'value'] as const,
  ),
]);

export function clickhouse(
  createClient: (config: object) => ClickHouseClient,
  url: string,
  {
    connections = 10,
    statementTimeout = STATEMENT_TIMEOUT_MS,
    readOnly = false,
  }: DatabaseOptions = {},
): Driver {
  const client = createClient({
    url: url.replace(/^clickhouse(s?):/i, 'http$1:'),
    max_open_connections: connections,
    request_timeout: statementTimeout + PATIENCE_MS,
    log: { level: SILENT },
  });
  let settings: object = {
    max_execution_time: statementTimeout / 1000,
    ...(readOnly && { readonly: '1', cancel_http_readonly_queries_on_client_close: 1 }),
  };

  async function run(statement: Sql, isRaw: boolean, signal: AbortSignal): Promise<unknown[]> {
    const parameters: Record<string, unknown> = {};
    let count = 0;
    const query = printSql(statement, (given) => {
      const { type, value } =
        given instanceof TypedValue ? given : { type: typeNameOf(given), value: given };
      parameters[`p${++count}`] = value;
      return `{p${count}:${type}}`;
    });
    const sent = settings;
    const request = {
      query,
      format: isRaw ? ('JSONCompactEachRow' as const) : ('JSONEachRow' as const),
      query_params: parameters,
      clickhouse_settings: sent,
      abort_signal: signal,
    };
    try {
      return (await (await client.query(request)).json()) as unknown[];
    } catch (error) {
      // A user that is read only already may change no setting, and has the limits of its profile.
      if (
        codeOf(error) !== SETTINGS_ARE_FIXED ||
        !/Cannot modify/.test(String(error)) ||
        Object.keys(sent).length === 0
      )
        throw error;
      settings = {};
      return run(statement, isRaw, signal);
    }
  }

  return {
    system: 'clickhouse',
    connect() {
      const stopper = new AbortController();
      return Promise.resolve<Connection>({
        run: (statement, isRaw) => run(statement, isRaw, stopper.signal),
        stop: () => stopper.abort(),
        release() {},
      });
    },
    // An error with no number is the network's, or a proxy's.
    troubleOf: (error) =>
      /^\d+$/.test(codeOf(error))
        ? TROUBLES.get(codeOf(error))
        : error instanceof TypeError
          ? undefined
          : 'away',
    close: () => client.close(),
  };
}

function typeNameOf(value: unknown): string {
  if (Array.isArray(value)) return `Array(${typeNameOf(value[0] ?? '')})`;
  if (value === null) return 'Nullable(String)';
  if (value instanceof Date) return "DateTime64(3, 'UTC')";
  if (typeof value === 'bigint') return value < 2n ** 63n ? 'Int64' : 'UInt64';
  if (typeof value === 'number') return Number.isSafeInteger(value) ? 'Int64' : 'Float64';
  return typeof value === 'boolean' ? 'Bool' : 'String';
}
