import { getOwn } from '../data.ts';
import { createEventParser, type RawEvent } from '../decode/events.ts';
import type { Decoding, ItemParser, Shape, StreamProgress, Values } from './operation.ts';
import { accept, type ResponseReader } from './response.ts';
import { isList, readText } from './text.ts';

/** Gives a function for each item, which reads it. */
type Split = (text: string | undefined) => (() => unknown)[];

const NO_ITEM = /* @__PURE__ */ Symbol();

/** Parses and checks JSON Lines, JSON text sequences or server-sent events. It keeps `progress` up to date. */
export function createItemParser(
  reader: ResponseReader,
  values: Values | undefined,
  progress: StreamProgress,
): ItemParser {
  const decoding = reader.decoding as Decoding;
  const { content, status } = decoding;
  const split = content.as === 'lines' ? splitLines(decoding) : splitEvents(decoding, progress);
  progress.isOpen = content.as !== 'lines' && status < 300 && status !== 204;
  // One at a time, so that the items before a bad one still arrive.
  return function* (text) {
    for (const read of split(text)) {
      if (progress.isDone) return;
      const item = reader.attempt(read);
      if (item !== NO_ITEM) yield reader.attempt(() => accept(values, content, item, 'item', true));
    }
  };
}

function splitLines({ mediaType, parseJson }: Decoding): Split {
  const separator = mediaType.includes('json-seq') ? '\x1e' : '\n';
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
function splitEvents({ content, parseJson }: Decoding, progress: StreamProgress): Split {
  const { as, shape = 'string' } = content;
  const parse = createEventParser(progress);
  const byName = typeof shape === 'object' && !isList(shape) ? shape : { '*': shape };
  const shapes = Object.values(byName);
  const isText = (one: Shape): boolean => one === 'string' || one === 'jsonOrText';

  const dataOf = ({ event, data }: RawEvent): unknown => {
    const name = event || 'message';
    const declared = getOwn(byName, name);
    const expected = declared ?? byName['*'];
    if (expected && isText(expected)) return readText(data, expected, parseJson);
    progress.isDone = data.trim() === '[DONE]';
    if (progress.isDone || data.trim() === '') return NO_ITEM;
    try {
      const mayBeText = !expected && name === 'message' && shapes.some(isText);
      return readText(data, expected ?? (mayBeText ? 'jsonOrText' : 'json'), parseJson);
    } catch (error) {
      // Such as a ping, which a server sends to keep the connection open.
      if (!declared && name !== 'message') return NO_ITEM;
      throw error;
    }
  };
  return (text) =>
    parse(text ?? '').map((event) => () => {
      const data = dataOf(event);
      return as === 'events' && data !== NO_ITEM ? { ...event, data } : data;
    });
}
