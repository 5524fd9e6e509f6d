import { explainFailure } from '@gen/core';

/** Input that can't be used. */
class Refusal extends Error {}

export function refuse(report: string): never {
  exitWith(2);
  throw new Refusal(`Nothing was written.\n\n${report}`);
}

/** Ends a generator as `gen` would end. Nx prints the message, and with `--verbose` the stack of its cause. */
export function fail(error: unknown): never {
  if (error instanceof Refusal) throw error;
  const { isOwn, message } = explainFailure(error);
  exitWith(isOwn ? 3 : 2);
  throw new Error(`${message} Nothing was written.${isOwn ? ' Please report it.' : ''}`, {
    cause: error,
  });
}

/** Nx ends with 1 on any error. */
function exitWith(wanted: number): void {
  process.once('exit', (code) => {
    if (code === 1) process.exitCode = wanted;
  });
}

export function isVerbose(): boolean {
  return process.env['NX_VERBOSE_LOGGING'] === 'true';
}
