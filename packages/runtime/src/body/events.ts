import { pointerTo } from '../data.ts';
import type { Converter } from '../decode/converter.ts';
import { createEventParser, type RawEvent } from '../decode/events.ts';
import { asBodyError } from '../decode/inspector.ts';
import { mayBeJson } from '../decode/json-shape.ts';
import { Malformed } from '../decode/text.ts';
import { limitExceeded, type Limits } from '../http/limits.ts';
import { ANY } from '../schema/graph.ts';
import type { Schema } from '../schema/schema.ts';
import { Gathered } from './gathered.ts';
import { latestItems, uploadChunks, type BodyReader } from './reader.ts';

/** Reads server-sent events in a request. Each is checked as the handler takes it. */
export const readEvents: BodyReader =
  ({ as, schema = ANY }, { inspector: { converter, limits }, accept }) =>
  (request) => {
    const chunks = uploadChunks(request, limits);
    const dataSchema = as === 'eventData' ? schema : converter.propertyOf(schema, 'data');
    async function* read(): AsyncGenerator<unknown> {
      let index = 0;
      for await (const { data, ...envelope } of messagesOf(chunks, limits)) {
        const pointer = pointerTo('', index++);
        let item: unknown;
        try {
          const value = parseData(data, dataSchema, converter);
          item = accept(as === 'eventData' ? value : { ...envelope, data: value }, pointer);
        } catch (error) {
          throw asBodyError(error, pointer);
        }
        latestItems.set(items, item);
        yield item;
      }
    }
    const items = read();
    return items;
  };

/** Data is JSON, unless its schema asks for a string. */
function parseData(text: string, schema: Schema, converter: Converter): unknown {
  const { kinds } = converter.outlineOf(schema);
  if (schema === ANY || kinds?.has('string')) return converter.leaf(text, schema);
  if (!kinds && !mayBeJson(text)) return text;
  try {
    return converter.json(text);
  } catch (error) {
    if (kinds || !(error instanceof Malformed)) throw error;
    return text;
  }
}

async function* messagesOf(
  chunks: AsyncIterable<Uint8Array>,
  limits: Limits,
): AsyncGenerator<RawEvent> {
  const parse = createEventParser();
  const decoder = new TextDecoder();
  const pending = new Gathered();
  let unfinished = 0;
  for await (const chunk of chunks) {
    pending.add(chunk);
    // A line waits as bytes, since a text that is joined from many pieces keeps every one of them.
    const endsLine = chunk.includes(0x0a) || chunk.includes(0x0d);
    const events = endsLine ? parse(decoder.decode(pending.take(), { stream: true })) : [];
    unfinished = events.length > 0 ? 0 : unfinished + chunk.length;
    if (unfinished > limits.bodyBytes) throw limitExceeded(limits, 'bodyBytes');
    for (const event of events) yield event;
  }
}
