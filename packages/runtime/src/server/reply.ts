import { getOwn } from '../data.ts';
import { encodeForm, encodeMultipart } from '../encode/form.ts';
import { chunksOf, encodeEvent, encodeLine, mapItems, type Items } from '../encode/streams.ts';
import { encodeHeader, toText } from '../encode/style.ts';
import { defaultMediaType, essenceOf, matchMediaType } from '../media-type.ts';
import { responseFor, type Content, type Operation } from '../operation.ts';
import type { Shaper } from '../schema/shaper.ts';
import type { RawBody } from '../types.ts';
import type { HttpError } from './errors.ts';
import type { Reply, Result } from './message.ts';

const JSON_CONTENT: Content = {};
const WITHOUT_BODY = new Set([204, 205, 304]);

export function isResult(value: unknown): value is Result {
  const status = (value as Partial<Result> | null | undefined)?.status;
  return Number.isInteger(status) && (status as number) >= 100 && (status as number) <= 599;
}

/** The declared media type that a result is in. */
export function contentOf(
  operation: Operation,
  { status, contentType }: Result,
): { mediaType: string; content: Content } | undefined {
  const contents = responseFor(operation, status)?.content;
  const mediaType =
    contents &&
    (contentType === undefined
      ? defaultMediaType(contents)
      : matchMediaType(contents, essenceOf(contentType)));
  return mediaType === undefined
    ? undefined
    : { mediaType, content: contents?.[mediaType] as Content };
}

/** Takes what is `writeOnly` out of a result. */
export function conceal(operation: Operation, result: Result, shaper: Shaper): Result {
  const { as, schema } = contentOf(operation, result)?.content ?? JSON_CONTENT;
  if (!schema || result.body === undefined) return result;
  const isStream = as === 'lines' || as === 'events' || as === 'eventData';
  const body = isStream
    ? mapItems(result.body as Items, (item) => shaper.shape(schema, item))
    : shaper.shape(schema, result.body);
  return body === result.body ? result : { ...result, body };
}

export function encodeReply(operation: Operation, result: Result): Reply {
  const { status, body } = result;
  const headers = encodeHeaders(operation, result);
  if (body === undefined || WITHOUT_BODY.has(status)) return { status, headers, body: undefined };

  const { mediaType = 'application/json', content = JSON_CONTENT } =
    contentOf(operation, result) ?? {};
  const named = result.contentType ?? mediaType;
  const reply = (encoded: Reply['body'], contentType: string): Reply => {
    headers['content-type'] = checked('content-type', contentType);
    return { status, headers, body: encoded };
  };
  const concrete = (fallback: string): string => (named.includes('*') ? fallback : named);

  switch (content.as ?? 'json') {
    case 'json':
      return reply(
        JSON.stringify(body),
        named.includes('json') ? concrete('application/json') : 'application/json',
      );
    case 'text':
      return reply(
        toText(body),
        named.includes(';') ? named : `${concrete('text/plain')}; charset=utf-8`,
      );
    case 'form':
      return reply(encodeForm(body, content), named);
    case 'multipart': {
      const encoded = new Response(encodeMultipart(body, content));
      return reply(
        chunksOf(encoded.body as ReadableStream<Uint8Array>),
        encoded.headers.get('content-type') as string,
      );
    }
    case 'lines':
      return reply(
        mapItems(body as Items, (item) => encodeLine(item, mediaType)),
        named,
      );
    case 'events':
    case 'eventData':
      headers['cache-control'] ??= 'no-cache';
      return reply(
        mapItems(body as Items, (item) =>
          encodeEvent(content.as === 'events' ? item : { data: item }),
        ),
        named,
      );
    case 'binary':
      if (body instanceof Blob) headers['content-length'] = String(body.size);
      return reply(
        rawBody(body as RawBody),
        concrete((body instanceof Blob && body.type) || 'application/octet-stream'),
      );
  }
}

export function problemReply({ status, headers, problem }: HttpError): Reply {
  return {
    status,
    headers: { ...headers, 'content-type': 'application/problem+json' },
    body: JSON.stringify(problem),
  };
}

function rawBody(body: RawBody): Reply['body'] {
  if (body instanceof Blob) return chunksOf(body.stream());
  return body instanceof ReadableStream ? chunksOf(body) : body;
}

function encodeHeaders(operation: Operation, { status, headers }: Result): Reply['headers'] {
  const encoded: Reply['headers'] = {};
  if (!headers) return encoded;
  const declared = responseFor(operation, status)?.headers;
  for (const [name, value] of Object.entries(headers) as [string, unknown][]) {
    if (value === undefined || value === null) continue;
    const key = name.toLowerCase();
    // Cookies are the one header whose values can't be joined.
    if (key === 'set-cookie')
      encoded[key] = [value].flat().map((cookie) => checked(name, toText(cookie)));
    else encoded[key] = checked(name, encodeHeader(value, getOwn(declared, name) ?? {}));
  }
  return encoded;
}

function checked(name: string, value: string): string {
  if (/[^\t -~\x80-\xff]/.test(value))
    throw new Error(`The response header ${name} holds a character that no header can have.`);
  return value;
}
