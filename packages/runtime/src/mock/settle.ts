import { concat } from '../body/reader.ts';
import { isFields, type Fields } from '../data.ts';
import { chunksOf } from '../streams.ts';
import type { StreamedFile } from '../types.ts';

/**
 * A handler's request as plain values: bytes for a binary body, and a list for a stream of items.
 * Reading a stream is also what checks it. With `keep` off, its content is dropped as it comes.
 */
export async function settle(
  { principal: _principal, ...request }: Fields,
  keep: boolean,
): Promise<Fields> {
  const { body } = request;
  if (body instanceof ReadableStream)
    return { ...request, body: await bytesOf(body as ReadableStream<Uint8Array>, keep) };
  if (isStream(body)) return { ...request, body: await listOf(body, keep) };
  if (isFields(body) && isStream(body['files']))
    for await (const { stream } of body['files'] as AsyncIterable<StreamedFile>)
      await bytesOf(stream, false);
  return request;
}

function isStream(value: unknown): value is AsyncIterable<unknown> {
  return isFields(value) && Symbol.asyncIterator in value;
}

async function listOf<Item>(stream: AsyncIterable<Item>, keep: boolean): Promise<Item[]> {
  const items: Item[] = [];
  for await (const item of stream) if (keep) items.push(item);
  return items;
}

async function bytesOf(stream: ReadableStream<Uint8Array>, keep: boolean): Promise<Uint8Array> {
  return new Uint8Array(concat(await listOf(chunksOf(stream), keep)));
}
