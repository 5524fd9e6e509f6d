// A statement of SQLite's blocks its thread, and Node can't interrupt one. So each connection is a
// process of its own, which leaves the server free, and is ended when its statement must be.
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
import { SQLITE_PROGRAM } from './sqlite-program.ts';

// The little of Node that is used, so that this folder compiles without its types.
interface Child {
  readonly channel?: { ref(): void; unref(): void } | null | undefined;
  readonly connected: boolean;
  send(message: object): unknown;
  on(event: string, listener: (answer: Answer) => void): unknown;
  kill(signal: 'SIGKILL'): unknown;
  disconnect(): void;
  unref(): void;
}

/** Starts Node with these arguments and options. */
export type StartNode = (args: string[], options: object) => Child;

interface Answer {
  readonly rows?: unknown[];
  readonly message?: string;
  readonly code?: number | string;
}

/** Busy, locked, a failing disk, a damaged file, no file, and a file that is no database. */
const AWAY_CODES = [5, 6, 10, 11, 14, 26];

/** The file that `sqlite:`, `file:` or a plain path names. */
export function sqliteFileOf(url: string): string {
  if (!/^file:/i.test(url)) return url.replace(/^sqlite3?:(\/\/)?/i, '');
  return decodeURIComponent(url.replace(/^file:(\/\/)?|\?.*/gi, '')).replace(
    /^\/(?=[A-Za-z]:)/,
    '',
  );
}

export function sqlite(startNode: StartNode, url: string, options: DatabaseOptions = {}): Driver {
  const { statementTimeout = STATEMENT_TIMEOUT_MS, readOnly = false } = options;
  const file = sqliteFileOf(url);
  // Each connection would have a database of its own.
  const { connections = file === ':memory:' ? 1 : 4 } = options;
  const idle: SqliteProcess[] = [];
  const waiting = new Set<() => void>();
  let [busy, isClosed] = [0, false];

  const turn = (): Promise<void> =>
    new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => (waiting.delete(take), reject(new Error('every connection is busy'))),
        PATIENCE_MS,
      );
      const take = (): void => (waiting.delete(take), clearTimeout(timer), resolve());
      waiting.add(take);
    });

  return {
    system: 'sqlite',
    async connect(): Promise<Connection> {
      if (busy < connections) busy++;
      else await turn();
      let own = idle.pop();
      if (!own?.isAlive)
        own = new SqliteProcess(startNode, [file, readOnly ? 'read' : 'write'], statementTimeout);
      const held = own;
      return {
        run: (statement, isRaw) => held.run(statement, isRaw),
        stop: () => held.stop(),
        release(isSpoilt) {
          if (isSpoilt || isClosed) held.close();
          else idle.push(held);
          const [next] = waiting;
          if (next) next();
          else busy--;
        },
      };
    },
    troubleOf(error): Trouble | undefined {
      const code = codeOf(error);
      if (code === 'slow' || code === 'away') return code;
      return AWAY_CODES.includes(Number(code) & 0xff) ? 'away' : undefined;
    },
    close() {
      isClosed = true;
      for (const one of idle.splice(0)) one.close();
      return Promise.resolve();
    },
  };
}

class SqliteProcess {
  isAlive: boolean = true;
  readonly #child: Child;
  readonly #timeout: number;
  #settle: ((answer: Answer) => void) | undefined;
  #last: Promise<unknown> = Promise.resolve();

  constructor(startNode: StartNode, args: readonly string[], timeout: number) {
    this.#timeout = timeout;
    // With no environment, it takes over neither the server's loaders nor its watcher.
    this.#child = startNode(['--no-warnings', '--eval', SQLITE_PROGRAM, '--', ...args], {
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
      serialization: 'advanced',
      env: {},
    });
    this.#child.on('message', (answer: Answer) => this.#settle?.(answer));
    for (const event of ['error', 'exit'])
      this.#child.on(event, () => this.#end('away', 'its process has ended'));
    this.#child.unref();
  }

  /** A transaction may send several statements at once. */
  run(statement: Sql, isRaw: boolean): Promise<unknown[]> {
    const rows = this.#last.then(() => this.#send(statement, isRaw));
    this.#last = rows.catch(() => {});
    return rows;
  }

  stop(): void {
    this.#end('slow', 'The statement was stopped.');
  }

  close(): void {
    this.isAlive = false;
    if (this.#child.connected) this.#child.disconnect();
  }

  async #send(statement: Sql, isRaw: boolean): Promise<unknown[]> {
    const values: unknown[] = [];
    const text = printSql(statement, (value) => (values.push(bindable(value)), '?'));
    const timer = this.#timeout > 0 ? setTimeout(() => this.stop(), this.#timeout) : undefined;
    this.#child.channel?.ref();
    try {
      const { rows, message, code } = await new Promise<Answer>((resolve) => {
        this.#settle = resolve;
        if (this.isAlive) this.#child.send({ text, values, isRaw });
        else resolve({ code: 'away', message: 'its process has ended' });
      });
      if (!rows) throw Object.assign(new Error(message), { code });
      return rows;
    } finally {
      clearTimeout(timer);
      this.#child.channel?.unref();
    }
  }

  #end(code: Trouble, message: string): void {
    if (this.isAlive) this.#child.kill('SIGKILL');
    this.isAlive = false;
    this.#settle?.({ code, message });
  }
}

/** A whole number would be bound as a real, and so be stored as `1.0` in a column of text. */
function bindable(value: unknown): unknown {
  if (typeof value === 'boolean' || Number.isSafeInteger(value)) return BigInt(value as number);
  return value instanceof Date ? value.toISOString() : value;
}
