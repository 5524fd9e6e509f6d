import type { Sql } from './sql.ts';

export interface DatabaseOptions {
  /** How many connections it may have open. The default is 10, and 4 for SQLite. */
  readonly connections?: number;
  /** How many milliseconds a statement may take before it is stopped. The default is 10,000. */
  readonly statementTimeout?: number;
  readonly readOnly?: boolean;
  /** Is told why the database is away, once for each outage. The default is the console. */
  readonly log?: (message: string) => void;
}

export const STATEMENT_TIMEOUT_MS: number = 10_000;

/** How long to wait for a connection, and for a database to notice its own time limit. */
export const PATIENCE_MS: number = 5000;

export interface Connection {
  /** With `isRaw`, each row is an array of values as the database writes them, with nothing converted. */
  run(statement: Sql, isRaw: boolean): Promise<unknown[]>;
  /** Makes the statement that is running fail. */
  stop(): void;
  /** With `isSpoilt`, it is closed and not used again. */
  release(isSpoilt: boolean): void;
}

/** What an error means: the database is away, a statement was too slow, or a bound value does not fit. */
export type Trouble = 'away' | 'slow' | 'value';

export interface Driver {
  /** As OpenTelemetry calls it. */
  readonly system: 'postgresql' | 'clickhouse' | 'sqlite';
  connect(): Promise<Connection>;
  troubleOf(error: unknown): Trouble | undefined;
  close(): Promise<void>;
}

export function codeOf(error: unknown): string {
  return String((error as { code?: string | number } | null)?.code ?? '');
}

/** An error's words, without the password of the URL. */
export function reasonOf(error: unknown, url: string): string {
  const words = (error instanceof Error && error.message) || codeOf(error) || String(error);
  const written = [/^[^/]*\/\/[^:/]*:(.*)@/s, /[?&]password=([^&]*)/].flatMap(
    (form) => form.exec(url)?.[1] || [],
  );
  const decoded = written.map(
    (secret) =>
      new URLSearchParams(`a=${secret.replace(/[+&]/g, encodeURIComponent)}`).get('a') ?? '',
  );
  return [...written, ...decoded].reduce((text, secret) => text.replaceAll(secret, '***'), words);
}
