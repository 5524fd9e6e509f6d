import { getOwn } from '../data.ts';
import { encodeForm, encodeMultipart } from '../encode/form.ts';
import { encodeItem } from '../encode/items.ts';
import { stringifyJson } from '../json.ts';
import { chunksOf, mapItems, openRawBody, type Items } from '../streams.ts';
import { checkedHeader, encodeHeader, toText } from '../encode/style.ts';
import { defaultMediaType, essenceOf, matchMediaType } from '../media-type.ts';
import { isItemStream, responseFor, type Content, type Operation } from '../operation.ts';
import type { Shaper } from '../schema/shaper.ts';
import type { RawBody } from '../types.ts';
import type { Reply, Result } from './message.ts';

const JSON_CONTENT: Content = {};
export const WITHOUT_BODY: ReadonlySet<number> = new Set([204, 205, 304]);

export function isResult(value: unknown): value is Result {
  const status = (value as Partial<Result> | null | undefined)?.status;
  return Number.isInteger(status) && (status as number) >= 200 && (status as number) <= 599;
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
  const body = isItemStream(as)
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
  if (named === 'application/json' && content.as === undefined) {
    headers['content-type'] = named;
    return { status, headers, body: stringifyJson(body) };
  }
  const reply = (encoded: Reply['body'], contentType: string): Reply => {
    headers['content-type'] = checkedHeader('content-type', contentType);
    return { status, headers, body: encoded };
  };
  const concrete = (fallback: string): string => (named.includes('*') ? fallback : named);

  switch (content.as ?? 'json') {
    case 'json':
      return reply(
        stringifyJson(body),
        named.includes('json') ? concrete('application/json') : 'application/json',
      );
    case 'text':
      return reply(
        toText(body),
        named.includes(';') ? named : `${concrete('text/plain')}; charset=utf-8`,
      );
    case 'form':
      return reply(encodeForm(body, content), named);
    case 'multipart':
    case 'streamedMultipart': {
      const encoded = new Response(encodeMultipart(body, content));
      return reply(
        chunksOf(encoded.body as ReadableStream<Uint8Array>),
        encoded.headers.get('content-type') as string,
      );
    }
    case 'lines':
    case 'events':
    case 'eventData':
      if (content.as !== 'lines') headers['cache-control'] ??= 'no-cache';
      return reply(
        mapItems(body as Items, (item) => encodeItem(item, content.as, mediaType)),
        named,
      );
    case 'binary':
      if (body instanceof Blob) headers['content-length'] = String(body.size);
      return reply(
        openRawBody(body as RawBody),
        concrete((body instanceof Blob && body.type) || 'application/octet-stream'),
      );
  }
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
      encoded[key] = [value].flat().map((cookie) => checkedHeader(name, toText(cookie)));
    else encoded[key] = checkedHeader(name, encodeHeader(value, getOwn(declared, name) ?? {}));
  }
  return encoded;
}
