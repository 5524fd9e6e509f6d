import { memoize } from '../data.ts';

/** Where lines go, such as pino's `destination({ sync: true })`. It must have written them when it returns. */
export interface Destination {
  write(text: string): unknown;
}

export interface Batched extends Destination {
  flush(done?: () => void): void;
  flushSync(): void;
}

interface Exiting {
  on(event: 'exit', listener: () => void): unknown;
}

const MOST_HELD = 64 * 1024;

/** One listener serves all destinations, since tests make an app for each case. */
const pendingAtExit = memoize((program: Exiting) => {
  const pending = { flushes: new Set<() => void>(), hasExited: false };
  program.on('exit', () => {
    pending.hasExited = true;
    for (const flush of pending.flushes) flush();
  });
  return pending;
});

/**
 * Writes the lines of one millisecond together, since each write is a system call. What is held is
 * written when the process exits or crashes.
 */
export function batched(destination: Destination, program: Exiting): Batched {
  const pending = pendingAtExit(program);
  let held = '';
  const flushSync = (): void => {
    const text = held;
    held = '';
    pending.flushes.delete(flushSync);
    if (text !== '') destination.write(text);
  };
  return {
    write(line) {
      if (held === '') {
        pending.flushes.add(flushSync);
        setTimeout(flushSync, 1);
      }
      held += line;
      if (pending.hasExited || held.length >= MOST_HELD) flushSync();
    },
    flush(done) {
      flushSync();
      done?.();
    },
    flushSync,
  };
}
