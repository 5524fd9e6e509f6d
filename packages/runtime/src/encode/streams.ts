import { isFields } from '../data.ts';
import { toText } from './style.ts';

export type Items = AsyncIterable<unknown> | Iterable<unknown>;

/**
 * Maps a stream without a generator in between: a generator could not pass `return` on while it
 * waits for an item, so a source that is idle would never learn that the client has left.
 */
export function mapItems<Mapped>(
  items: Items,
  map: (item: unknown) => Mapped,
): AsyncIterable<Mapped> {
  return {
    [Symbol.asyncIterator]() {
      const source =
        Symbol.asyncIterator in items ? items[Symbol.asyncIterator]() : items[Symbol.iterator]();
      return {
        async next() {
          const next = await source.next();
          return next.done
            ? { done: true, value: undefined }
            : { done: false, value: map(next.value) };
        },
        async return() {
          await source.return?.();
          return { done: true, value: undefined };
        },
      };
    },
  };
}

/** A web stream as an iterable whose `return` cancels it at once, even during a read. */
export function chunksOf(stream: ReadableStream<Uint8Array>): AsyncIterable<Uint8Array> {
  return {
    [Symbol.asyncIterator]() {
      const reader = stream.getReader();
      return {
        next: () => reader.read() as Promise<IteratorResult<Uint8Array>>,
        async return() {
          await reader.cancel();
          return { done: true, value: undefined };
        },
      };
    },
  };
}

export function encodeLine(item: unknown, mediaType: string): string {
  return `${mediaType.endsWith('json-seq') ? '\x1e' : ''}${JSON.stringify(item)}\n`;
}

export function encodeEvent(envelope: unknown): string {
  const fields = isFields(envelope) ? envelope : {};
  const lines = ['event', 'id', 'retry'].flatMap((name) => {
    if (fields[name] === undefined) return [];
    const text = toText(fields[name]);
    if (/[\r\n]/.test(text)) throw new Error(`The ${name} of an event can't hold a line break.`);
    return `${name}: ${text}\n`;
  });
  const data = fields['data'] === undefined ? [] : toText(fields['data']).split(/\r\n|\r|\n/);
  return `${lines.join('')}${data.map((line) => `data: ${line}\n`).join('')}\n`;
}
