import type { Inspector } from '../decode/inspector.ts';
import { limitExceeded, type Limits } from '../http/limits.ts';
import type { RawRequest } from '../http/request.ts';
import type { Content } from '../operation.ts';
import type { SchemaGraph } from '../schema/graph.ts';
import type { Schema } from '../schema/schema.ts';
import { decodeText } from './charset.ts';
import type { Spool } from './spool.ts';

export { charsetOf, decodeText } from './charset.ts';
export { concat } from './gathered.ts';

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
) => (request: RawRequest) => unknown;

/** A small body's bytes, or its text if the app's own parser has decoded that. */
export async function readWhole(request: RawRequest, limits: Limits): Promise<string | Uint8Array> {
  const { parsedBody } = request;
  checkDeclaredLength(request, limits, 'bodyBytes');
  if (typeof parsedBody === 'string' || parsedBody instanceof Uint8Array) return parsedBody;
  const bytes = await request.bytes(limits.bodyBytes);
  if (!bytes) throw limitExceeded(limits, 'bodyBytes');
  return bytes;
}

export async function readText(
  request: RawRequest,
  limits: Limits,
  charset?: string,
): Promise<string> {
  const body = await readWhole(request, limits);
  return typeof body === 'string' ? body : decodeText(body, charset);
}

/** The body of an upload, counted as it comes. One that announces too much is refused at once. */
export function uploadChunks(request: RawRequest, limits: Limits): AsyncIterable<Uint8Array> {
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
  request: RawRequest,
  limits: Limits,
  name: 'bodyBytes' | 'uploadBytes',
): void {
  if (Number(request.header('content-length')) > limits[name]) throw limitExceeded(limits, name);
}

/** The item that a handler has last taken from each stream, since its error may repeat that item's secrets. */
export const latestItems: WeakMap<object, unknown> = new WeakMap();

/** XML is the one kind that not every server can write either. */
export type XmlBodies = BodyReader & {
  readonly write: (graph: SchemaGraph, schema: Schema, value: unknown) => string;
};
