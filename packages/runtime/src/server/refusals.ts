import { checkedHeader } from '../encode/style.ts';
import { HttpError } from '../http/errors.ts';
import { stringifyJson } from '../json.ts';
import { maskedError } from './masked-error.ts';
import type { IncomingRequest, Reply } from './message.ts';
import type { Occasion, ServerOptions } from './options.ts';
import { isResult, WITHOUT_BODY } from './reply.ts';
import { eraserFor } from './request-secrets.ts';

/** What a framework's adapter tells the runtime. */
export interface Framework {
  /** The refusal that one of the framework's own HTTP exceptions stands for. */
  readonly toRefusal: (error: unknown) => HttpError | undefined;
  /** For an app that has no `logError`. */
  readonly log: (error: unknown) => void;
}

/** Turns errors into replies and log entries. No hook of the user's can make it throw. */
export class Refusals {
  readonly #options: ServerOptions<never, never>;
  readonly #framework: Framework;

  readonly #note: (request: IncomingRequest, error: unknown) => boolean;

  /** `note` tells the app's features of an error, and returns whether one of them logs it. */
  constructor(
    options: ServerOptions<never, never>,
    framework: Framework,
    note: (request: IncomingRequest, error: unknown) => boolean,
  ) {
    this.#note = note;
    this.#options = options;
    this.#framework = framework;
  }

  reply(error: unknown, request: IncomingRequest, occasion: Occasion<unknown>): Reply {
    this.report(error, request, occasion);
    const refusal = this.#refusalOf(error) ?? new HttpError(500);
    for (const attempt of [
      () => this.#mappedReply(refusal, occasion),
      () => problemReply(refusal),
    ]) {
      try {
        const reply = attempt();
        if (reply) return reply;
      } catch (fault) {
        this.#log(fault, request, occasion);
      }
    }
    return problemReply(new HttpError(500));
  }

  /** Logs an error, unless it is a refusal, or only says that the client has left. */
  report(error: unknown, request: IncomingRequest, occasion: Occasion<unknown>): void {
    const status = this.#refusalOf(error)?.status ?? 500;
    if (status !== 500) return;
    const signal = request.signal();
    const isAbort =
      signal.aborted &&
      (error === signal.reason || (error instanceof Error && error.name === 'AbortError'));
    if (!isAbort && (!this.#note(request, error) || this.#options.logError))
      this.#log(error, request, occasion);
  }

  #mappedReply(
    { status, headers, problem }: HttpError,
    occasion: Occasion<unknown>,
  ): Reply | undefined {
    const mapped = this.#options.mapProblem?.(problem, occasion as Occasion<never>);
    return (
      mapped &&
      jsonReply(
        mapped.status ?? status,
        { ...headers, 'content-type': 'application/json', ...mapped.headers },
        mapped.body,
      )
    );
  }

  #refusalOf(error: unknown): HttpError | undefined {
    return error instanceof HttpError ? error : this.#framework.toRefusal(error);
  }

  /** The app's own `logError` gets the error as it is. */
  #log(error: unknown, request: IncomingRequest, occasion: Occasion<unknown>): void {
    const { logError } = this.#options;
    const logMasked = (it: unknown): void =>
      this.#framework.log(maskedError(it, () => eraserFor(request, request.exchange)));
    if (!logError) return logMasked(error);
    try {
      logError(error, occasion as Occasion<never>);
    } catch (fault) {
      logMasked(new AggregateError([fault, error], 'logError has thrown.'));
    }
  }
}

function problemReply({ status, headers, problem }: HttpError): Reply {
  return jsonReply(status, { ...headers, 'content-type': 'application/problem+json' }, problem);
}

function jsonReply(
  status: number,
  headers: Readonly<Record<string, string>>,
  body: unknown,
): Reply {
  if (!isResult({ status })) throw new RangeError(`${status} is no status to answer with.`);
  const entries = Object.entries(headers).map(
    ([name, value]) => [name.toLowerCase(), checkedHeader(name, value)] as const,
  );
  return {
    status,
    headers: Object.fromEntries(entries),
    body: WITHOUT_BODY.has(status) ? undefined : stringifyJson(body),
  };
}
