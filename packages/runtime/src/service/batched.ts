import { memoize } from '../data.ts';

/** Where lines go, such as pino's `destination({ sync: true })`. It must have written them when it returns. */
export interface Destination {
  write(text: string): unknown;
}

export interface Batched extends Destination {
  flush(done?: () => void): void;
  flushSync(): void;
}

interface Program {
  on(event: 'exit', listener: () => void): unknown;
  emitWarning(warning: string): unknown;
}

const MOST_HELD = 64 * 1024;

/** One listener serves all destinations, since tests make an app for each case. */
const pendingAtExit = memoize((program: Program) => {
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
export function batched(destination: Destination, program: Program): Batched {
  const pending = pendingAtExit(program);
  let held = '';
  const flushSync = (): void => {
    const text = held;
    held = '';
    pending.flushes.delete(flushLater);
    if (text !== '') destination.write(text);
  };
  const flushLater = (): void => {
    try {
      flushSync();
    } catch (error) {
      // There is no caller to throw to, and a full disk is not to end the process.
      program.emitWarning(`Log lines are lost. ${String(error)}`);
    }
  };
  return {
    write(line) {
      if (held === '') {
        pending.flushes.add(flushLater);
        setTimeout(flushLater, 1);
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
