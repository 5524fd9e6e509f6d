import { HttpError, NotImplementedError } from '../http/errors.ts';
import { reasonOf, type Connection, type DatabaseOptions, type Driver } from './driver.ts';
import { printSql, sql, type Sql } from './sql.ts';

export interface QueryOptions {
  /** Stops the statement, as a request's `signal` does when its caller leaves. */
  readonly signal?: AbortSignal | undefined;
}

export interface Queryable {
  /** The rows of a statement that is made with `sql`. While the database is away, it throws a 503. */
  query<Row = Record<string, unknown>>(statement: Sql, options?: QueryOptions): Promise<Row[]>;
}

/** The little of OpenTelemetry's tracer that is used. */
export interface Tracer {
  startSpan(
    name: string,
    options: { kind: number; attributes: Record<string, string> },
  ): {
    isRecording(): boolean;
    setAttribute(key: string, value: string): unknown;
    setStatus(status: { code: number }): unknown;
    end(): void;
  };
}

/** A request makes its signal only when that is read, and a quick statement is not worth stopping. */
const UNWATCHED_MS = 50;

const [CLIENT_SPAN, SPAN_ERROR] = [2, 2];

/** A pool of connections, which are opened when they are first needed, and again after an outage. */
export class Database implements Queryable {
  readonly #url: string;
  readonly #open: (url: string) => Driver;
  readonly #tracer: Tracer | undefined;
  readonly #log: (message: string) => void;
  #driver: Driver | undefined;
  #isAway = false;

  /** With no URL, each statement is a 501, so that the mock gives sample data in its place. */
  constructor(
    url: string | undefined,
    open: (url: string) => Driver,
    { log }: DatabaseOptions = {},
    tracer?: Tracer,
  ) {
    this.#url = url ?? '';
    this.#open = open;
    this.#tracer = tracer;
    // eslint-disable-next-line no-console -- it is opened before the app has a logger
    this.#log = log ?? ((message) => console.error(message));
  }

  query<Row = Record<string, unknown>>(statement: Sql, options: QueryOptions = {}): Promise<Row[]> {
    return this.#once(statement, options) as Promise<Row[]>;
  }

  /** Each row as an array of what the database writes. A value that it refuses is the caller's fault, and a 400. */
  async read(statement: Sql, table: string, options: QueryOptions = {}): Promise<unknown[][]> {
    try {
      return (await this.#once(statement, options, table)) as unknown[][];
    } catch (cause) {
      if (this.#driver?.troubleOf(cause) !== 'value') throw cause;
      throw new HttpError(400, 'A value does not fit its column.', { cause });
    }
  }

  /** Commits what `work` does, or rolls it back if that throws. */
  async transaction<Outcome>(work: (within: Queryable) => Promise<Outcome>): Promise<Outcome> {
    const connection = await this.#connect();
    let isOpen = true;
    const query = async <Row>(statement: Sql, options: QueryOptions = {}): Promise<Row[]> => {
      if (!isOpen) throw new Error('This transaction has ended.');
      return (await this.#run(connection, statement, options)) as Row[];
    };
    // A part of `work` may still be running, and what it sent after this would be committed by itself.
    const end = (statement: Sql): Promise<unknown> => {
      isOpen = false;
      return this.#run(connection, statement, {});
    };
    let isSpoilt = false;
    try {
      // SQLite can't wait for the right to write once it has begun to read.
      await query(this.#driver?.system === 'sqlite' ? sql`BEGIN IMMEDIATE` : sql`BEGIN`);
      const outcome = await work({ query });
      // After a failed statement, PostgreSQL would take a COMMIT for a ROLLBACK, and say nothing.
      if (this.#driver?.system === 'postgresql') await end(sql`SELECT 1`);
      await end(sql`COMMIT`);
      return outcome;
    } catch (error) {
      await end(sql`ROLLBACK`).catch(() => (isSpoilt = true));
      throw error;
    } finally {
      connection.release(isSpoilt);
    }
  }

  /** Throws unless the database answers. */
  async check(): Promise<void> {
    await this.query(sql`SELECT 1`);
  }

  async close(): Promise<void> {
    const driver = this.#driver;
    this.#driver = undefined;
    await driver?.close();
  }

  async #once(statement: Sql, options: QueryOptions, table?: string): Promise<unknown[]> {
    const connection = await this.#connect();
    try {
      return await this.#run(connection, statement, options, table);
    } finally {
      connection.release(false);
    }
  }

  async #connect(): Promise<Connection> {
    if (this.#url === '') throw new NotImplementedError();
    try {
      return await (this.#driver ??= this.#open(this.#url)).connect();
    } catch (error) {
      throw this.#away(error);
    }
  }

  /** A table's rows are raw. */
  async #run(
    connection: Connection,
    statement: Sql,
    options: QueryOptions,
    table?: string,
  ): Promise<unknown[]> {
    const driver = this.#driver;
    const attributes = {
      'db.system.name': driver?.system ?? '',
      ...(table && { 'db.collection.name': table }),
    };
    const span = this.#tracer?.startSpan(table ? `SELECT ${table}` : (driver?.system ?? ''), {
      kind: CLIENT_SPAN,
      attributes,
    });
    if (span?.isRecording())
      span.setAttribute(
        'db.query.text',
        printSql(statement, () => '?'),
      );
    let signal: AbortSignal | undefined;
    const stop = (): void => connection.stop();
    const watcher = setTimeout(() => {
      signal = options.signal;
      if (signal?.aborted) stop();
      else signal?.addEventListener('abort', stop);
    }, UNWATCHED_MS);
    try {
      const rows = await connection.run(statement, table !== undefined);
      this.#isAway = false;
      return rows;
    } catch (cause) {
      span?.setStatus({ code: SPAN_ERROR });
      signal?.throwIfAborted();
      const trouble = driver?.troubleOf(cause);
      if (trouble === 'slow')
        throw new HttpError(503, 'The query took longer than it may.', { cause });
      throw trouble === 'away' ? this.#away(cause) : cause;
    } finally {
      clearTimeout(watcher);
      signal?.removeEventListener('abort', stop);
      span?.end();
    }
  }

  #away(error: unknown): HttpError {
    const reason = reasonOf(error, this.#url);
    if (!this.#isAway) this.#log(`The database is not available: ${reason}`);
    this.#isAway = true;
    return new HttpError(503, 'The database is not available.', {
      headers: { 'retry-after': '1' },
      cause: new Error(reason),
    });
  }
}
