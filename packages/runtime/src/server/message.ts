import type { RawRequest } from '../http/request.ts';
import type { Exchange } from './exchange.ts';

/** What each framework's adapter provides. */
export interface IncomingRequest extends RawRequest {
  /** Set once the request has found its operation. */
  exchange?: Exchange;
}

/** What a handler returns. */
export interface Result {
  readonly status: number;
  readonly headers?: object;
  readonly contentType?: string;
  readonly body?: unknown;
}

/** A response, ready to be written. */
export interface Reply {
  readonly status: number;
  /** By name in lower case. */
  readonly headers: Record<string, string | string[]>;
  readonly body: string | Uint8Array | AsyncIterable<string | Uint8Array> | undefined;
}
