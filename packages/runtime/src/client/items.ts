import { createEventParser } from '../decode/events.ts';
import type { Decoding, ItemParser, Values } from './operation.ts';
import { accept, type ResponseReader } from './response.ts';
import { readText, shapeOfKey } from './text.ts';

type Split = (text: string | undefined) => (() => unknown)[];

/** Parses and checks JSON Lines, JSON text sequences or server-sent events. */
export function createItemParser(reader: ResponseReader, values: Values | undefined): ItemParser {
  const decoding = reader.decoding as Decoding;
  const split = decoding.content.as === 'lines' ? splitLines(decoding) : splitEvents(decoding);
  // One at a time, so that the items before a bad one still arrive.
  return function* (text) {
    for (const read of split(text))
      yield reader.attempt(() => accept(values, decoding.content, read(), 'item', true));
  };
}

function splitLines({ mediaType, parseJson }: Decoding): Split {
  const separator = mediaType.endsWith('json-seq') ? '\x1e' : '\n';
  let unfinished = '';
  return (text) => {
    const [first, ...others] = (text ?? separator).split(separator);
    const records = [unfinished + first, ...others];
    unfinished = records.pop() as string;
    return records
      .filter((record) => record.trim() !== '')
      .map((record) => () => parseJson(record));
  };
}

/** An event that the stream leaves unfinished is dropped, as the HTML standard says. */
function splitEvents({ content: { as, shape }, parseJson }: Decoding): Split {
  const parse = createEventParser();
  return (text) =>
    parse(text ?? '').map((event) => () => {
      const data = readText(event.data, shapeOfKey(shape, event.event ?? 'message'), parseJson);
      return as === 'events' ? { ...event, data } : data;
    });
}
