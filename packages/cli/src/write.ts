import { setImmediate } from 'node:timers/promises';
import { explainFailure, writeChanges, type Change } from '@gen/core';
import { UsageError } from './exit.ts';

let hasBegun = false;

/** Whether this process has begun to change any file. */
export function hasWritten(): boolean {
  return hasBegun;
}

export async function write(directory: string, changes: readonly Change[]): Promise<void> {
  // Node tells of a promise that failed unheard only after a turn, and that must come first.
  await setImmediate();
  hasBegun ||= changes.length > 0;
  try {
    writeChanges(directory, changes);
  } catch (error) {
    const { isOwn, message } = explainFailure(error);
    if (isOwn && (error as NodeJS.ErrnoException).syscall === undefined) throw error;
    const cause = isOwn ? `Can't write: ${(error as Error).message}.` : message;
    throw new UsageError(
      `${cause.replace(/^Can't use/, "Can't write")} No file is half written. Mend that, and run the command again.`,
    );
  }
}
