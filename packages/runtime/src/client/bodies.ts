// The kinds of body that `fetch` does not read as text.
import { chunksOf } from '../streams.ts';
import { decoderFor } from './charset.ts';
import { toDownload } from './download.ts';
import { readMultipart } from './form.ts';
import { createItemParser } from './items.ts';
import type { BodyReader, Exchange, StreamProgress } from './operation.ts';
import { pause } from './pause.ts';
import { Reconnection } from './reconnection.ts';
import type { ResponseReader } from './response.ts';
import { StatusError, type AnyResult } from './result.ts';

export const readBlob: BodyReader = async (response, reader) =>
  reader.withBody(toDownload(await response.blob(), response));

export const readParts: BodyReader = async (response, reader) =>
  readMultipart(await response.blob(), response, reader);

/** The items come as they arrive. Leaving the loop closes the connection. */
export const readItems: BodyReader = (response, reader, exchange) =>
  Promise.resolve(reader.withBody(itemsOf(response, reader, exchange)));

/** With the option `reconnect`, the events of one connection after another. */
export const readEvents: BodyReader = (response, reader, exchange) => {
  const { reconnect } = exchange.options;
  if (!reconnect) return readItems(response, reader, exchange);
  const reconnection = new Reconnection(reconnect);
  const first = itemsOf(response, reader, exchange, reconnection.progress);
  return Promise.resolve(reader.withBody(resumed(first, reconnection, exchange)));
};

async function* itemsOf(
  { body }: Response,
  reader: ResponseReader,
  { definition, explain }: Exchange,
  progress: StreamProgress = {},
): AsyncGenerator<unknown> {
  const parse = createItemParser(reader, definition.values, progress);
  try {
    for await (const text of body ? textsOf(body, reader.decoding?.contentType ?? '') : []) {
      for (const item of parse(text)) yield item;
      if (progress.isDone) return;
    }
    for (const item of parse(undefined)) yield item;
  } catch (error) {
    throw explain(error);
  }
}

async function* textsOf(
  body: ReadableStream<Uint8Array>,
  contentType: string,
): AsyncGenerator<string> {
  let decoder: ReturnType<typeof decoderFor> | undefined;
  // It takes two bytes to see a byte order mark.
  let held: number[] = [];
  for await (const chunk of chunksOf(body)) {
    const bytes = held.length > 0 ? Uint8Array.from([...held, ...chunk]) : chunk;
    held = !decoder && bytes.length < 2 ? [...bytes] : [];
    if (decoder || bytes.length >= 2)
      yield (decoder ??= decoderFor(contentType, bytes)).decode(bytes, { stream: true });
  }
  yield (decoder ?? decoderFor(contentType, held)).decode(Uint8Array.from(held));
}

async function* resumed(
  first: AsyncIterable<unknown>,
  reconnection: Reconnection,
  exchange: Exchange,
): AsyncGenerator<unknown> {
  for (let items = first; ; items = nextConnection(reconnection, exchange)) {
    let failure: unknown;
    try {
      for await (const item of items) yield item;
    } catch (error) {
      failure = error;
    }
    const wait = reconnection.waitAfter(failure);
    if (wait === undefined) return;
    await pause(wait, exchange.options.signal);
  }
}

async function* nextConnection(
  { progress, lastEventId }: Reconnection,
  { definition, repeat }: Exchange,
): AsyncGenerator<unknown> {
  let items: AsyncIterable<unknown> | undefined;
  const resume: BodyReader = (response, reader, exchange) =>
    Promise.resolve(reader.withBody((items = itemsOf(response, reader, exchange, progress))));
  const readers = { ...definition.readers, events: resume, eventData: resume };
  const result = await repeat({ ...definition, readers }, { 'last-event-id': lastEventId });
  if (!items) throw new StatusError(result as AnyResult);
  for await (const item of items) yield item;
}
