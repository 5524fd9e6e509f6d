import type {
  AddEntriesResponse,
  GetEntryResponse,
  ListEntriesResponse,
} from './generated/index.js';
import type { CallFailure } from './generated/query/index.js';

type Failure = CallFailure<AddEntriesResponse | GetEntryResponse | ListEntriesResponse>;

/** What to tell the reader of a call that failed. */
export function explain(error: Failure): string {
  return error.name === 'StatusError'
    ? (error.body.detail ?? error.body.title)
    : 'The server did not answer.';
}

/** As in `2030-01-02 03:04:05`, in UTC. */
export function timeText(time: Date): string {
  return time.toISOString().slice(0, 19).replace('T', ' ');
}
