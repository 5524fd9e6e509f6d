import type { Spool } from './spool.ts';
import { Malformed } from '../decode/text.ts';
import { parameterOf } from '../media-type.ts';
import type { Content } from '../operation.ts';
import { HttpError } from '../server/errors.ts';
import type { Inspector } from '../server/inspector.ts';
import { limitExceeded, type Limits } from '../server/limits.ts';
import type { IncomingRequest } from '../server/message.ts';

export interface BodyContext {
  readonly inspector: Inspector;
  /** Refuses an invalid value, and shapes a valid one for the handler. */
  readonly accept: (value: unknown, pointer?: string) => unknown;
  readonly isRequired: boolean;
  readonly spool: Spool | undefined;
}

/** Prepares to read one kind of body. The reader gives `undefined` for a body that is absent. */
export type BodyReader = (
  content: Content,
  context: BodyContext,
) => (request: IncomingRequest) => unknown;

const UTF8 = new TextDecoder('utf-8', { fatal: true });

export async function readText(
  request: IncomingRequest,
  limits: Limits,
  charset?: string,
): Promise<string> {
  const { parsedBody } = request;
  checkDeclaredLength(request, limits, 'bodyBytes');
  if (typeof parsedBody === 'string') return parsedBody;
  const bytes =
    parsedBody instanceof Uint8Array ? parsedBody : await request.bytes(limits.bodyBytes);
  if (!bytes) throw limitExceeded(limits, 'bodyBytes');
  return decodeText(bytes, charset);
}

export function charsetOf(contentType: string | undefined): string | undefined {
  return contentType?.includes(';') ? parameterOf(contentType, 'charset') : undefined;
}

export function decodeText(bytes: Uint8Array, charset?: string): string {
  let decoder = UTF8;
  try {
    if (charset !== undefined) decoder = new TextDecoder(charset, { fatal: true });
  } catch {
    throw new HttpError(415, 'The character set is not supported.');
  }
  try {
    return decoder.decode(bytes);
  } catch {
    throw new Malformed(`is not valid ${decoder.encoding.toUpperCase()}`);
  }
}

/** The body of an upload, counted as it comes. One that announces too much is refused at once. */
export function uploadChunks(request: IncomingRequest, limits: Limits): AsyncIterable<Uint8Array> {
  checkDeclaredLength(request, limits, 'uploadBytes');
  const { parsedBody } = request;
  if (typeof parsedBody === 'object' && !(parsedBody instanceof Uint8Array))
    throw new Error(
      "The app's own parser has read this body, so it can't be passed on as it came.",
    );
  const alreadyRead =
    typeof parsedBody === 'string' ? new TextEncoder().encode(parsedBody) : parsedBody;
  return (async function* () {
    let size = 0;
    for await (const chunk of alreadyRead instanceof Uint8Array
      ? [alreadyRead]
      : request.chunks()) {
      size += chunk.length;
      if (size > limits.uploadBytes) throw limitExceeded(limits, 'uploadBytes');
      yield chunk;
    }
  })();
}

export function checkDeclaredLength(
  request: IncomingRequest,
  limits: Limits,
  name: 'bodyBytes' | 'uploadBytes',
): void {
  if (Number(request.header('content-length')) > limits[name]) throw limitExceeded(limits, name);
}

export function concat(chunks: readonly Uint8Array[]): Uint8Array {
  if (chunks.length === 1) return chunks[0] as Uint8Array;
  const whole = new Uint8Array(chunks.reduce((size, chunk) => size + chunk.length, 0));
  let offset = 0;
  for (const chunk of chunks) {
    whole.set(chunk, offset);
    offset += chunk.length;
  }
  return whole;
}
