import type { Operation } from '../operation.ts';
import type { Exchange } from './exchange.ts';
import type { IncomingRequest, Reply } from './message.ts';
import type { PlacesOf } from './places.ts';
import type { ApiDefinition } from './server.ts';

/** One request, as features see it. */
export interface Visit {
  readonly api: ApiDefinition;
  /** What comes before the operation's path, as a template. With no operation, the usual prefix. */
  readonly prefix: string;
  /** The prefixes that an operation is served under. */
  readonly placesOf?: PlacesOf;
  readonly request: IncomingRequest;
  /** Not decoded. */
  readonly path: string;
  readonly querystring: string;
  readonly operation: Operation | undefined;
  /** The operations at this path, by method. Empty when the description does not have it. */
  readonly described: () => ReadonlyMap<string, Operation>;
  /** As `performance.now()` gives it. */
  readonly startedAt: number;
  /** Go with the response. Names are in lower case. */
  readonly headers: Record<string, string>;
  id?: string;
  exchange?: Exchange;
  /** What has made it a 500, or has cut its stream short. */
  error?: unknown;
  hasEnded?: boolean;
}

/** Something that a service does for every request, the same on every framework. */
export interface Feature {
  begin?(visit: Visit): void;
  /** Answers in the place of the API. */
  answer?(visit: Visit): Reply | Promise<Reply> | undefined;
  /** Changes a handler's reply, or a feature's, before it is sent. */
  reply?(visit: Visit, reply: Reply): Reply;
  wrap?<Result>(visit: Visit, run: () => Result): Result;
  /** `status` is 499 when the client left before there was one. */
  end?(visit: Visit, status: number): void;
  /** Whether it reports a visit's `error`, which then needs no other log. */
  readonly logsErrors?: boolean;
}
