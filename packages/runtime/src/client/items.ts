import { createEventParser } from '../decode/events.ts';
import { chunksOf } from '../streams.ts';
import type { Decoding, ItemParser } from './operation.ts';
import { readText, shapeOfKey } from './text.ts';

/** Parses JSON Lines, JSON text sequences or server-sent events. */
export function createItemParser({
  content: { as, shape },
  mediaType,
  parseJson,
}: Decoding): ItemParser {
  if (as === 'lines') {
    const separator = mediaType.endsWith('json-seq') ? '\x1e' : '\n';
    let unfinished = '';
    return function* (text) {
      const [first, ...others] = (text ?? separator).split(separator);
      const records = [unfinished + first, ...others];
      unfinished = records.pop() as string;
      for (const record of records) if (record.trim() !== '') yield parseJson(record);
    };
  }
  // An event that the stream leaves unfinished is dropped, as the HTML standard says.
  const parse = createEventParser();
  return function* (text) {
    for (const event of parse(text ?? '')) {
      const data = readText(event.data, shapeOfKey(shape, event.event ?? 'message'), parseJson);
      yield as === 'events' ? { ...event, data } : data;
    }
  };
}

/** The items of a body, as they arrive. Leaving the loop closes the connection. */
export async function* readItems(
  body: ReadableStream<Uint8Array>,
  parse: ItemParser,
  explain: (error: unknown) => unknown,
): AsyncGenerator<unknown> {
  const decoder = new TextDecoder();
  try {
    for await (const chunk of chunksOf(body)) yield* parse(decoder.decode(chunk, { stream: true }));
    yield* parse(undefined);
  } catch (error) {
    throw explain(error);
  }
}
