import type { Entry } from './generated/models.js';

/** A follower that falls this far behind is dropped, so that it can't fill the memory. */
const LONGEST_QUEUE = 10_000;

/** Passes new entries on to those who follow them. */
export class Feed {
  readonly #followers = new Set<(entries: readonly Entry[]) => void>();

  publish(entries: readonly Entry[]): void {
    for (const follower of this.#followers) follower(entries);
  }

  /** Gives what is published from now on, until `signal` aborts. */
  follow(signal: AbortSignal): AsyncIterable<Entry> {
    const queue: Entry[] = [];
    let wake = (): void => {};
    const stop = (): void => {
      this.#followers.delete(receive);
      wake();
    };
    const receive = (entries: readonly Entry[]): void => {
      if (queue.length > LONGEST_QUEUE) return stop();
      queue.push(...entries);
      wake();
    };
    const isFollowing = (): boolean => this.#followers.has(receive);
    if (!signal.aborted) this.#followers.add(receive);
    signal.addEventListener('abort', stop);

    return (async function* () {
      try {
        while (isFollowing()) {
          if (queue.length > 0) yield* queue.splice(0);
          else await new Promise<void>((resolve) => (wake = resolve));
        }
      } finally {
        stop();
      }
    })();
  }
}
