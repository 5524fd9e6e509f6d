import { base64Of } from '../base64.ts';
import type { Fields } from '../data.ts';
import { HttpError } from '../http/errors.ts';
import type { Operation } from '../operation.ts';
import type { Result } from '../server/message.ts';
import type { AnswerCache } from '../server/options.ts';
import { isResult } from '../server/reply.ts';
import type { Cache } from './cache.ts';
import { decodeEntry, encodeEntry, identityOf } from './codec.ts';

/** One call of a handler, which equal requests share. */
interface Flight {
  readonly outcome: Promise<Outcome>;
  /** Aborts once all who wait for it have left. */
  readonly stopper: AbortController;
  waiting: number;
  /** Whether a second request has come to it. */
  isShared: boolean;
}

/** `text` is the result for others, unless it can go to only one caller. */
interface Outcome {
  readonly result: unknown;
  readonly text: string | undefined;
}

/** Keeps the successes of each operation with `x-cache`, by its decoded request and its principal. */
export function cachedAnswers<Entries>(typed: Cache<Entries>): AnswerCache {
  const cache = typed as unknown as Cache<Record<string, Result>>;
  const flights = new Map<string, Flight>();

  return (handler, { operation, accept, conceal }) =>
    async (given, context) => {
      const request = given as Fields & { readonly signal: AbortSignal };
      const identity = identityOf([
        operation.method,
        operation.path,
        { ...request },
        choosesMediaType(operation) && accept,
      ]);
      if (identity === undefined) return handler(given, context);

      async function answer(signal: AbortSignal, land: () => void): Promise<Outcome> {
        const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(identity));
        const key = `answer:${operation.name}:${base64Of(new Uint8Array(digest))}`;
        const kept = await cache.get(key);
        const result = kept ?? (await handler({ ...request, signal } as never, context));
        // The usual hit has one caller, and needs no copy.
        const needsText = !kept || flight.isShared;
        const text = needsText && isResult(result) ? sharedTextOf(result, conceal) : undefined;
        const isSuccess = isResult(result) && result.status < 300;
        // Nobody waits for the store, but until it has the answer, equal requests get it from here.
        if (!kept && isSuccess && text !== undefined && !signal.aborted)
          void cache
            .set(key, decodeEntry(text) as Result, operation.cacheSeconds ?? 0)
            .then(land, land);
        else land();
        return { result, text };
      }

      const earlier = flights.get(identity);
      const land = (): void => void (flights.get(identity) === flight && flights.delete(identity));
      const stopper = earlier?.stopper ?? new AbortController();
      const flight: Flight = earlier ?? {
        stopper,
        waiting: 0,
        isShared: false,
        outcome: answer(stopper.signal, land),
      };
      flights.set(identity, flight);
      flight.waiting++;
      if (earlier) flight.isShared = true;
      const leave = (): void => {
        request.signal.removeEventListener('abort', leave);
        // A call that has outlasted its first caller may hang, so later requests make their own.
        if (!earlier) land();
        if (--flight.waiting === 0) stopper.abort(request.signal.reason);
      };
      if (request.signal.aborted) leave();
      else request.signal.addEventListener('abort', leave, { once: true });

      try {
        const { result, text } = await flight.outcome;
        if (!earlier) return result;
        if (text !== undefined) return decodeEntry(text);
      } catch (error) {
        land();
        if (!earlier || !isForOneCaller(error)) throw error;
      }
      // The outcome is the first caller's alone.
      if (request.signal.aborted) throw new HttpError(503, 'The request has ended.');
      leave();
      return handler(given, context);
    };
}

/** Whether a result or an error sets a cookie, or forbids its own storing. */
function isForOneCaller(outcome: unknown): boolean {
  const { headers } = Object(outcome) as { headers?: object };
  return Object.entries(headers ?? {}).some(([name, value]) =>
    /^(set-cookie:|cache-control:.*\bno-store\b)/i.test(`${name}:${String(value)}`),
  );
}

/** Nothing for a stream or a file, which can be read once, and for a reply that is for one caller. */
function sharedTextOf(result: Result, conceal: (result: Result) => Result): string | undefined {
  if (isForOneCaller(result) || Symbol.asyncIterator in Object(result.body)) return undefined;
  try {
    return encodeEntry(conceal(result));
  } catch {
    return undefined;
  }
}

/** A handler may then go by `Accept`. */
function choosesMediaType({ responses }: Operation): boolean {
  return Object.values(responses).some(
    ({ content = {} }) =>
      Object.keys(content).length > 1 || Object.keys(content).some((one) => one.includes('*')),
  );
}
