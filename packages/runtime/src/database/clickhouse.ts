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

const SETTING_CODES = ['164', '452'];
const REFUSED_SETTING = /(?:Cannot modify '|Setting )(\w+)/;

/** A server takes 1,000 fields in a URL. Values past the first few share fields, in small arrays. */
const [LONE_VALUES, SHARING_VALUES] = [200, 50];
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
  let settings: Record<string, unknown> = {
    max_execution_time: statementTimeout / 1000,
    // A profile may say `break`, which would make a part of the rows look like all of them.
    timeout_overflow_mode: 'throw',
    // Without it, an error may follow a status of 200, and look like a row.
    wait_end_of_query: 1,
    // 1 would also refuse a view that has settings of its own.
    ...(readOnly && { readonly: '2', cancel_http_readonly_queries_on_client_close: 1 }),
  };

  async function run(statement: Sql, isRaw: boolean, signal: AbortSignal): Promise<unknown[]> {
    const parameters: Record<string, unknown> = {};
    const query = printSql(statement, binderOf(parameters));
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
      // A user that may not change a setting has that of its profile. The others still hold.
      const [, refused = ''] = REFUSED_SETTING.exec(String(error)) ?? [];
      if (!SETTING_CODES.includes(codeOf(error)) || !Object.hasOwn(sent, refused)) throw error;
      settings = Object.fromEntries(Object.entries(settings).filter(([name]) => name !== refused));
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

/** Adds each value to `parameters`, and gives the expression for it. */
function binderOf(parameters: Record<string, unknown>): (given: unknown) => string {
  const open = new Map<string, { name: string; items: unknown[] }>();
  let count = 0;
  return (given) => {
    const { type, value } =
      given instanceof TypedValue ? given : { type: typeNameOf(given), value: given };
    const name = `p${++count}`;
    if (count <= LONE_VALUES || typeof value !== 'string') {
      parameters[name] = value;
      return `{${name}:${type}}`;
    }
    // A cast may read a float less exactly than a parameter does.
    const isFloat = type.startsWith('Float');
    const sentAs = isFloat ? type : 'String';
    let shared = open.get(sentAs);
    if (!shared || shared.items.length === SHARING_VALUES) {
      open.set(sentAs, (shared = { name, items: [] }));
      parameters[name] = shared.items;
    }
    const place = shared.items.push(isFloat ? Number(value.replace(/inf$/, 'Infinity')) : value);
    const item = `{${shared.name}:Array(${sentAs})}[${place}]`;
    return sentAs === type ? item : `CAST(${item} AS ${type})`;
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
