import { pointerTo } from '../data.ts';
import { asBodyError } from '../decode/inspector.ts';
import { limitExceeded, type Limits } from '../http/limits.ts';
import { Gathered } from './gathered.ts';
import { charsetOf, decodeText, latestItems, uploadChunks, type BodyReader } from './reader.ts';

/** Reads JSON Lines and JSON text sequences. Each item is checked as the handler takes it. */
export const readLines: BodyReader =
  (_content, { inspector: { limits, converter }, accept }) =>
  (request) => {
    const isSequence = request.header('content-type')?.includes('json-seq') ?? false;
    const charset = charsetOf(request.header('content-type'));
    const chunks = uploadChunks(request, limits);
    async function* read(): AsyncGenerator<unknown> {
      let index = 0;
      for await (const record of splitRecords(chunks, isSequence ? 0x1e : 0x0a, limits)) {
        const pointer = pointerTo('', index);
        let item: unknown;
        try {
          const text = decodeText(record, charset);
          if (text.trim() === '') continue;
          item = accept(converter.json(text), pointer);
        } catch (error) {
          throw asBodyError(error, pointer);
        }
        index++;
        latestItems.set(items, item);
        yield item;
      }
    }
    const items = read();
    return items;
  };

async function* splitRecords(
  chunks: AsyncIterable<Uint8Array>,
  separator: number,
  limits: Limits,
): AsyncGenerator<Uint8Array> {
  const pending = new Gathered();
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length;) {
      const found = chunk.indexOf(separator, start);
      const end = found === -1 ? chunk.length : found;
      if (pending.size + end - start > limits.bodyBytes) throw limitExceeded(limits, 'bodyBytes');
      if (end > start) pending.add(chunk.subarray(start, end));
      start = end + 1;
      if (found !== -1 && pending.size > 0) yield pending.take();
    }
  }
  yield pending.take();
}
