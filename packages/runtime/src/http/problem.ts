import type { Location } from '../operation.ts';

/** One thing that is wrong with a request. */
export interface Issue {
  readonly in: Location | 'body';
  /** A JSON pointer into the body, or into the parameters of that location. */
  readonly pointer: string;
  readonly message: string;
}

/** An RFC 9457 problem, the body of every refusal. */
export interface Problem {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  readonly detail?: string;
  readonly errors: readonly Issue[];
}
