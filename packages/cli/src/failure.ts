import { explainFailure } from '@gen/core';
import { EXIT, UsageError } from './exit.ts';

/** Prints what has ended a command, or its work on one project, and returns the exit code. */
export function reportFailure(
  error: unknown,
  { verbose, project, hasWritten = false }: FailureSettings,
): number {
  const prefix = project === undefined ? '' : `${project}: `;
  const { isOwn, message } =
    error instanceof UsageError ? { isOwn: false, message: error.message } : explainFailure(error);
  if (!isOwn) {
    console.error('%s', prefix + message);
    return EXIT.unusable;
  }
  const outcome = hasWritten ? '' : ' Nothing was written.';
  const advice = verbose ? '' : '; --verbose adds the stack';
  console.error('%s', `${prefix}${message}${outcome} Please report it${advice}.`);
  if (verbose) console.error(error);
  return EXIT.fault;
}

interface FailureSettings {
  readonly verbose: boolean;
  readonly project?: string;
  readonly hasWritten?: boolean;
}
