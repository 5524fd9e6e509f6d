import type { Spool } from '../body/spool.ts';
import { getOwn, type Fields } from '../data.ts';
import type { Limits } from '../http/limits.ts';
import type { Problem } from '../http/problem.ts';
import { memberOf, type Operation } from '../operation.ts';
import type { Feature } from './feature.ts';
import type { Result } from './message.ts';

/** Stands in for the handlers and authenticators that are unwritten. */
export interface Mock {
  respond(operation: Operation, request: Fields, accept?: string): Result | Promise<Result>;
  principalOf(scheme: string): unknown;
  /** Whether it stands in for written authenticators too. */
  readonly replacesAuthenticators?: boolean;
}

type Answering = (request: never, context: unknown) => unknown;

/** Gives a handler that answers from a cache where it can. */
export type AnswerCache = (
  handler: Answering,
  occasion: {
    readonly operation: Operation;
    readonly accept: string | undefined;
    /** Takes out what must not leave the server. */
    readonly conceal: (result: Result) => Result;
  },
) => Answering;

/** A call of any one handler. Checking `operation` or `group` narrows `request`. */
export type CallOf<Handlers, Context> = {
  [Group in keyof Handlers]: {
    [Name in keyof Handlers[Group]]: {
      readonly group: Group;
      readonly operation: Name;
      readonly request: Handlers[Group][Name] extends (
        request: infer Request,
        context: never,
      ) => unknown
        ? Request
        : never;
      readonly context: Context;
    };
  }[keyof Handlers[Group]];
}[keyof Handlers];

/** Where something went wrong. */
export interface Occasion<Context> {
  /** Absent when the request matched no operation. */
  readonly operation: string | undefined;
  readonly context: Context;
}

/** What is sent in the place of a problem. */
export interface MappedProblem {
  /** Sent as JSON. */
  readonly body: unknown;
  readonly status?: number;
  readonly headers?: Readonly<Record<string, string>>;
}

/** What a server takes on any framework. */
export interface ServerOptions<Call, Context> {
  /** Takes the place of the path of the description's first server, which comes before the API's paths. */
  readonly prefix?: string;
  /** Answers a path that no route of the app has with a 404 problem. Off, it is left to the app. */
  readonly refuseUnknownPaths?: boolean;
  /** Answers a query key that is no parameter or API key with a 400. An operation's `x-refuse-unknown-query` wins. */
  readonly refuseUnknownQuery?: boolean;
  readonly limits?: Partial<Limits>;
  /** How many milliseconds an authenticator, and a handler, may take before the answer is a 503. */
  readonly timeout?: number;
  /** Logs, metrics and their kin, from `service.ts`. They see every request, in this order. */
  readonly features?: readonly Feature[];
  /** Keeps the successes of each operation with `x-cache`. `cachedAnswers` makes one. */
  readonly cache?: AnswerCache | undefined;
  /** Where large uploads go. Without one, they stay in memory. */
  readonly spool?: Spool | undefined;
  /** Checks what handlers return against the description, and makes a breach a logged 500. */
  readonly validateResponses?: boolean;
  /** Runs around every handler, once the request is authenticated and checked. */
  readonly around?: <Returned extends Result>(
    call: Call,
    next: () => Promise<Returned>,
  ) => Promise<Returned>;
  /** Gets every error that ends as a 500, or that cuts a stream short. */
  readonly logError?: (error: unknown, occasion: Occasion<Context>) => void;
  /** Gives refusals the API's own error shape. Returning nothing keeps the problem. */
  readonly mapProblem?: (
    problem: Problem,
    occasion: Occasion<Context>,
  ) => MappedProblem | undefined;
  /** Only `mock.ts` should set this: it lets in any caller whose authenticator is unwritten. */
  readonly mock?: Mock | undefined;
}

/** The framework's own middleware, which runs in this order, before the caller is authenticated. */
export interface MiddlewareMap<Handlers, Middleware> {
  readonly all?: readonly Middleware[];
  readonly groups?: { readonly [Group in keyof Handlers]?: readonly Middleware[] };
  readonly operations?: {
    readonly [
      Name in { [Group in keyof Handlers]: keyof Handlers[Group] }[keyof Handlers]
    ]?: readonly Middleware[];
  };
}

export function middlewareOf<Handlers, Middleware>(
  map: MiddlewareMap<Handlers, Middleware> | undefined,
  operation: Operation,
): Middleware[] {
  const [group, name] = [operation.group, memberOf(operation)];
  const listed = (lists: object | undefined, key: string): readonly Middleware[] =>
    getOwn(lists as Record<string, readonly Middleware[]> | undefined, key) ?? [];
  return [...(map?.all ?? []), ...listed(map?.groups, group), ...listed(map?.operations, name)];
}
