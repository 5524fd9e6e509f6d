import { HttpError } from '../http/errors.ts';
import type { Reply } from '../server/message.ts';
import { WebRequest } from '../web/request.ts';

/** The types of each operation. */
export type Described<Operations> = {
  [Name in keyof Operations]: { request: unknown; reply: unknown };
};

/** A request as it is recorded: a binary body is bytes, and a stream of items is a list. */
export type Received<Request> = {
  [Part in keyof Request]: NonNullable<Request[Part]> extends ReadableStream<Uint8Array>
    ? Uint8Array
    : NonNullable<Request[Part]> extends AsyncIterable<infer Item>
      ? Item[]
      : Request[Part];
};

/** Carries what a test has made by hand past the checks. */
export class Bypass<Outcome> extends HttpError {
  readonly outcome: Outcome;

  constructor(outcome: Outcome) {
    super(200);
    this.outcome = outcome;
  }
}

/** `cookie` is for a browser's request, which does not show its own. */
export function incomingOf(raw: Request, cookie?: string): WebRequest {
  let bytes: Promise<ArrayBuffer> | undefined;
  const arrayBuffer = (): Promise<ArrayBuffer> => (bytes ??= raw.arrayBuffer());
  return new WebRequest({
    raw,
    // Not every browser has a request's body as a stream.
    bodyCache: raw.body === undefined ? { arrayBuffer } : {},
    header: (name) => raw.headers.get(name) ?? (name === 'cookie' ? cookie : undefined),
    arrayBuffer,
  });
}

/** The arguments of a `Response`. */
export function responseParts(incoming: WebRequest, reply: Reply): [string | null, ResponseInit] {
  const headers = Object.entries(reply.headers).flatMap(([name, values]) =>
    [values].flat().map((value): [string, string] => [name, value]),
  );
  return [incoming.bodyOf(reply) as string | null, { status: reply.status, headers }];
}
