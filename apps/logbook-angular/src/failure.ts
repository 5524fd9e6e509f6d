import { isStatusError } from './generated/index.js';

/** What to tell the reader of a call that failed. */
export function explain(
  error: unknown,
  operation: 'listEntries' | 'getEntry' | 'uploadLog',
): string {
  return isStatusError(error, operation)
    ? (error.body.detail ?? error.body.title)
    : 'The server did not answer.';
}
