import { CallError } from './errors.ts';

/** A declared result, with the response that it was read from. */
export type WithResponse<Declared, Raw = Response> = Declared & {
  readonly response: Raw;
  /** The name of the operation. A fake may leave it out. */
  readonly operation?: string;
};

/** What every result has. */
export interface AnyResult {
  readonly ok: boolean;
  readonly status: number;
  readonly body?: unknown;
  readonly operation?: string;
}

/** The argument of an operation that takes nothing. */
export type NoRequest = Record<string, never>;

/** The arguments of a call. The request may be left out where all its parts may. */
export type CallArguments<Request, Options> = NoRequest extends Request
  ? [request?: Request, options?: Options]
  : [request: Request, options?: Options];

/** The parts of a request that go into its URL. */
export type UrlArguments<Request> = CallArguments<
  { [Part in keyof Request as Extract<Part, 'path' | 'query' | 'querystring'>]: Request[Part] },
  { readonly baseUrl?: string | undefined }
>;

/** Gives the body of a success, whatever sends the request. */
export type Promising = (request: unknown, signal?: AbortSignal) => Promise<unknown>;

export type SuccessBody<Result> = Result extends { ok: true }
  ? Result extends { body: infer Body }
    ? Body
    : undefined
  : never;

/** A declared failure, thrown where only the success was asked for. It has the members of the result. */
export class StatusError extends CallError<unknown> {
  override readonly name = 'StatusError';
  declare readonly status: number;
  declare readonly body?: unknown;

  constructor(result: AnyResult) {
    super(result.operation ?? 'call', `The server answered ${result.status}.`);
    Object.assign(this, result);
  }
}

/** The errors for an operation's results, told apart by `status`. */
export type StatusErrorOf<Result> = Result extends { ok: false } ? StatusError & Result : never;

/** The body of a success. It throws a `StatusError` for any other result. */
export function bodyOf<Result extends AnyResult>(result: Result): SuccessBody<Result> {
  if (!result.ok) throw new StatusError(result);
  return result.body as SuccessBody<Result>;
}
