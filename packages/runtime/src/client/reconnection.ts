import { CallError, NetworkError, TimeoutError } from './errors.ts';
import type { StreamProgress } from './operation.ts';

export interface ReconnectOptions {
  /** The wait before each connection, in milliseconds, until the server sends `retry`. The default is 1,000. */
  readonly delay?: number | undefined;
  /** How many connections in a row may fail. The default is 10. */
  readonly attempts?: number | undefined;
}

/** A timer that is set for longer fires at once. */
const LONGEST_WAIT = 2 ** 31 - 1;

/** Decides how an event stream goes on when its connection has ended, as the HTML standard does for `EventSource`. */
export class Reconnection {
  readonly progress: StreamProgress = {};
  readonly #options: ReconnectOptions;
  #hasBegun = false;
  #failures = 0;

  constructor(options: true | ReconnectOptions) {
    this.#options = options === true ? {} : options;
  }

  /** Whether a stream has been open, so that an answer is one to a later connection. */
  get hasBegun(): boolean {
    return this.#hasBegun;
  }

  /** The value of `Last-Event-ID`, with a character for each byte of its UTF-8. */
  get lastEventId(): string | undefined {
    const bytes = new TextEncoder().encode(this.progress.id ?? '');
    return Array.from(bytes, (byte) => String.fromCharCode(byte)).join('') || undefined;
  }

  /** How long to wait before the next connection, or nothing if the stream is over. It throws an error that is final. */
  waitAfter(error?: unknown): number | undefined {
    const { delay = 1000, attempts = 10 } = this.#options;
    const { isOpen = false, isDone, retry = delay } = this.progress;
    this.progress.isOpen = false;
    this.#hasBegun ||= isOpen;
    this.#failures = isOpen ? 0 : this.#failures + 1;
    if (isDone || (error === undefined && !isOpen)) return undefined;
    if (error !== undefined) {
      if (this.#hasBegun && error instanceof CallError && 'status' in error && error.status === 204)
        return undefined;
      const isPassing = error instanceof NetworkError || error instanceof TimeoutError;
      if (!isPassing || !this.#hasBegun || this.#failures >= attempts) throw error as Error;
    }
    return Math.min(retry, LONGEST_WAIT);
  }
}
