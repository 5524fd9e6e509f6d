import {
  codeOf,
  PATIENCE_MS,
  STATEMENT_TIMEOUT_MS,
  type Connection,
  type DatabaseOptions,
  type Driver,
  type Trouble,
} from './driver.ts';
import { printSql } from './sql.ts';

// The little of `pg` that is used, so that this folder imports no package.
interface PgClient {
  readonly processID?: number;
  query(config: { text: string }): Promise<{ rows: unknown[] }>;
  release(isSpoilt: boolean): void;
  on(event: 'error', listener: () => void): unknown;
}

interface PgPool {
  connect(): Promise<PgClient>;
  query(text: string, values: unknown[]): Promise<unknown>;
  on(event: 'error', listener: () => void): unknown;
  end(): Promise<void>;
}

/** `pg` would round decimals, shift times by the process's zone, and drop their microseconds. */
const AS_TEXT = { getTypeParser: () => (text: string) => text };

const AWAY_STATES = /^(08|57P|53300$|3D000$|28)/;
/** A value for an array of a domain must also meet that domain's length and checks. */
const VALUE_STATES = /^(22(P02|P05|001|003|007|008|009|015|021|025)|23514)$/;

export function postgres(
  pg: { Pool: new (config: object) => PgPool },
  url: string,
  {
    connections = 10,
    statementTimeout = STATEMENT_TIMEOUT_MS,
    readOnly = false,
  }: DatabaseOptions = {},
): Driver {
  const poolOf = (max: number): PgPool => {
    const pool = new pg.Pool({
      connectionString: url,
      max,
      connectionTimeoutMillis: PATIENCE_MS,
      query_timeout: statementTimeout && statementTimeout + PATIENCE_MS,
      keepAlive: true,
      allowExitOnIdle: true,
    });
    // An idle connection that breaks is dropped, and the next query opens another.
    pool.on('error', () => {});
    return pool;
  };
  // A cancellation must not wait for one of the connections that it is to free.
  const [pool, canceller] = [poolOf(connections), poolOf(1)];
  const prepared = new WeakSet<PgClient>();
  const settings = [
    `statement_timeout = ${Math.round(statementTimeout)}`,
    ...(readOnly
      ? [
          'default_transaction_read_only = on',
          "TimeZone = 'UTC'",
          "DateStyle = 'ISO, YMD'",
          'IntervalStyle = iso_8601',
          'bytea_output = hex',
          'extra_float_digits = 3',
        ]
      : []),
  ];

  function connectionOf(client: PgClient): Connection {
    let isBroken = false;
    return {
      async run(statement, isRaw) {
        const values: unknown[] = [];
        const text = printSql(statement, (value) => `$${values.push(value)}`);
        try {
          const config = { text, values, ...(isRaw && { rowMode: 'array', types: AS_TEXT }) };
          return (await client.query(config)).rows ?? [];
        } catch (error) {
          isBroken ||= troubleOfPostgres(error) === 'away';
          throw error;
        }
      },
      stop() {
        // A cancellation that comes late would hit the connection's next statement, so there is none.
        isBroken = true;
        canceller.query('SELECT pg_cancel_backend($1)', [client.processID]).catch(() => {});
      },
      release: (isSpoilt) => client.release(isSpoilt || isBroken),
    };
  }

  return {
    system: 'postgresql',
    troubleOf: troubleOfPostgres,
    async connect() {
      const client = await pool.connect();
      if (!prepared.has(client)) {
        client.on('error', () => {});
        await client
          .query({ text: settings.map((one) => `SET ${one};`).join(' ') })
          .catch((error: unknown) => {
            client.release(true);
            throw error;
          });
        prepared.add(client);
      }
      return connectionOf(client);
    },
    close: async () => void (await Promise.all([pool.end(), canceller.end()])),
  };
}

function troubleOfPostgres(error: unknown): Trouble | undefined {
  if (!(error instanceof Error)) return undefined;
  const code = codeOf(error);
  // What the server has not sent itself comes from the network.
  if (!('severity' in error))
    return 'syscall' in error || /connection|timeout/i.test(error.message) ? 'away' : undefined;
  if (code === '57014') return 'slow';
  return AWAY_STATES.test(code) ? 'away' : VALUE_STATES.test(code) ? 'value' : undefined;
}
