import { getOwn, memoize, type Fields } from '../data.ts';
import { encodeText } from '../encode/charset.ts';
import { encodeForm } from '../encode/form.ts';
import { encodeParts } from '../encode/multipart.ts';
import { encodeItem } from '../encode/items.ts';
import { stringifyJson } from '../json.ts';
import { chunksOf, mapItems, openRawBody, type Items } from '../streams.ts';
import { checkedHeader, encodeHeader, toText } from '../encode/style.ts';
import { deepViewOf } from '../encode/views.ts';
import { chooseMediaType } from '../media-choice.ts';
import { defaultMediaType, parameterOf } from '../media-type.ts';
import {
  isItemStream,
  responseFor,
  type Content,
  type Header,
  type Operation,
  type Response as Declared,
} from '../operation.ts';
import { ANY } from '../schema/graph.ts';
import type { Schema } from '../schema/schema.ts';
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
      : chooseMediaType(contents, contentType));
  return mediaType === undefined
    ? undefined
    : { mediaType, content: contents?.[mediaType] as Content };
}

/** Takes what is `writeOnly` out of a result. */
export function conceal(operation: Operation, result: Result, shaper: Shaper): Result {
  const { status, headers } = result;
  const declared = responseFor(operation, status);
  const { as, schema } = contentOf(operation, result)?.content ?? anyContentOf(operation);
  const body =
    !schema || result.body === undefined
      ? result.body
      : isItemStream(as)
        ? mapItems(result.body as Items, (item) => shaper.shape(schema, item))
        : shaper.shape(schema, result.body);
  if (!headers || !declared?.headers) return body === result.body ? result : { ...result, body };
  const shaped = Object.entries(headers as Fields).map(([name, value]) => [
    name,
    shaper.shape(headerNamed(declared.headers, name)?.schema ?? ANY, value),
  ]);
  return { ...result, body, headers: Object.fromEntries(shaped) as Fields };
}

/** For a status or a media type that is not declared: it keeps the secrets of all that are. */
const anyContentOf = memoize(({ responses }: Operation): Content => {
  const contents = Object.values(responses).flatMap(({ content = {} }) => Object.values(content));
  return { schema: { allOf: contents.flatMap(({ schema }) => schema ?? []) } };
});

export type XmlWriter = (schema: Schema, value: unknown) => string;

export function encodeReply(operation: Operation, result: Result, writeXml?: XmlWriter): Reply {
  const { status, body } = result;
  const headers = encodeHeaders(operation, result);
  if (body === undefined || WITHOUT_BODY.has(status)) return { status, headers, body: undefined };

  const { mediaType = 'application/json', content = JSON_CONTENT } =
    contentOf(operation, result) ?? {};
  const { contentType = mediaType } = result;
  const named = contentType === mediaType ? (content.sentAs ?? mediaType) : contentType;
  if (named === 'application/json' && content.as === undefined) {
    headers['content-type'] = named;
    return { status, headers, body: stringifyJson(body) };
  }
  const reply = (encoded: Reply['body'], sentAs: string): Reply => {
    headers['content-type'] = checkedHeader('content-type', sentAs);
    return { status, headers, body: encoded };
  };
  const concrete = (fallback: string): string => (named.includes('*') ? fallback : named);

  switch (content.as ?? 'json') {
    case 'json':
      return reply(
        stringifyJson(body),
        named.includes('json') ? concrete('application/json') : 'application/json',
      );
    case 'text': {
      const type = concrete('text/plain');
      const labelled = parameterOf(type, 'charset') ? type : `${type}; charset=utf-8`;
      const encoded = encodeText(toText(body), labelled);
      return reply(encoded.body, encoded.contentType);
    }
    case 'xml':
      if (!writeXml) throw new Error('This server has no writer for XML bodies.');
      // A mock may have the document itself.
      return reply(
        body instanceof Uint8Array ? body : writeXml(content.schema ?? ANY, body),
        concrete('application/xml'),
      );
    case 'form':
      return reply(encodeForm(body, content), named);
    case 'multipart':
    case 'streamedMultipart': {
      const encoded = new Response(encodeParts(body, content));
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
      if (!isRawBody(body))
        throw new TypeError(`${operation.name} must give its ${named} as text, bytes or a stream.`);
      if (typeof body === 'string' && parameterOf(named, 'charset')) {
        const encoded = encodeText(body, concrete('application/octet-stream'));
        return reply(encoded.body, encoded.contentType);
      }
      if (body instanceof Blob) headers['content-length'] = String(body.size);
      return reply(
        openRawBody(body),
        concrete((body instanceof Blob && body.type) || 'application/octet-stream'),
      );
  }
}

function isRawBody(body: unknown): body is RawBody {
  if (typeof body !== 'object' || body === null) return typeof body === 'string';
  return (
    body instanceof Blob ||
    body instanceof ReadableStream ||
    Symbol.asyncIterator in body ||
    Symbol.iterator in body
  );
}

function headerNamed(declared: Declared['headers'] = {}, name: string): Header | undefined {
  const key = name.toLowerCase();
  return (
    getOwn(declared, name) ??
    Object.entries(declared).find(([other]) => other.toLowerCase() === key)?.[1]
  );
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
    else
      encoded[key] = checkedHeader(
        name,
        encodeHeader(deepViewOf(value), headerNamed(declared, name) ?? {}),
      );
  }
  return encoded;
}
