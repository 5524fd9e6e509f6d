import type { ClientOperation } from './operation.ts';

/** Gets new credentials, and stores them where `auth` finds them. With `false`, the 401 stands. */
export type Refresh = () => unknown;

export interface RefreshOptions {
  /** Operations whose 401 is final, by name. List the one that the refresh itself calls. */
  readonly except?: readonly string[];
  /** In milliseconds. After it, a refresh counts as failed. The default is 30,000. */
  readonly timeout?: number;
}

/** Lets all calls that were refused with the same credentials share one refresh. */
export class Refresher {
  readonly #refresh: Refresh;
  readonly #options: RefreshOptions;
  /** The refresh that follows the present credentials, once a call has needed it. */
  #round: { outcome?: Promise<boolean> } = {};

  constructor(refresh: Refresh, options: RefreshOptions = {}) {
    this.#refresh = refresh;
    this.#options = options;
  }

  /** Call it as a request leaves. After a 401, its result says whether to send that again. */
  begin({ name, security }: ClientOperation): (() => Promise<boolean>) | undefined {
    if (!security || this.#options.except?.includes(name)) return undefined;
    const round = this.#round;
    return () => (round.outcome ??= this.#run());
  }

  async #run(): Promise<boolean> {
    let clock: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise((resolve) => {
      clock = setTimeout(resolve, this.#options.timeout ?? 30_000, false);
    });
    try {
      return (await Promise.race([this.#refresh(), late])) !== false;
    } finally {
      clearTimeout(clock);
      this.#round = {};
    }
  }
}
