import { encodeText } from '../encode/charset.ts';
import { encodeItem } from '../encode/items.ts';
import { viewOf } from '../encode/views.ts';
import { mapItems, toReadableStream, type Items } from '../streams.ts';
import type { BodyEncoder, EncodedBody } from './operation.ts';

export { encodeForm, encodeMultipart } from '../encode/form.ts';
export { encodeParts } from '../encode/multipart.ts';

export const encodePlainText: BodyEncoder = (body, _content, contentType) =>
  encodeText(String(viewOf(body)), contentType);

export const encodeBytes: BodyEncoder = (body) =>
  typeof body === 'object' &&
  !(body instanceof ReadableStream) &&
  Symbol.asyncIterator in (body as object)
    ? toReadableStream(body as AsyncIterable<Uint8Array | string>)
    : (body as EncodedBody);

/** A list is sent whole, which every browser can do. Only an asynchronous source is streamed. */
export const encodeItems: BodyEncoder = (body, { as }, mediaType) => {
  const items = body as Items;
  const encode = (item: unknown): string => encodeItem(item, as, mediaType);
  return Symbol.asyncIterator in items
    ? toReadableStream(mapItems(items, encode))
    : Array.from(items, encode).join('');
};
