import { pointerTo } from '../data.ts';
import { asBodyError } from '../server/inspector.ts';
import { limitExceeded, type Limits } from '../server/limits.ts';
import { concat, decodeText, uploadChunks, type BodyReader } from './reader.ts';

/** Reads JSON Lines and JSON text sequences. Each item is checked as the handler takes it. */
export const readLines: BodyReader =
  (_content, { inspector: { limits, converter }, accept }) =>
  (request) => {
    const isSequence = request.header('content-type')?.includes('json-seq') ?? false;
    const chunks = uploadChunks(request, limits);
    return (async function* () {
      let index = 0;
      for await (const record of splitRecords(chunks, isSequence ? 0x1e : 0x0a, limits)) {
        const pointer = pointerTo('', index);
        let item: unknown;
        try {
          const text = decodeText(record);
          if (text.trim() === '') continue;
          item = accept(converter.json(text), pointer);
        } catch (error) {
          throw asBodyError(error, pointer);
        }
        index++;
        yield item;
      }
    })();
  };

async function* splitRecords(
  chunks: AsyncIterable<Uint8Array>,
  separator: number,
  limits: Limits,
): AsyncGenerator<Uint8Array> {
  let pending: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    for (let start = 0; start < chunk.length;) {
      const found = chunk.indexOf(separator, start);
      const end = found === -1 ? chunk.length : found;
      size += end - start;
      if (size > limits.bodyBytes) throw limitExceeded(limits, 'bodyBytes');
      pending.push(chunk.subarray(start, end));
      start = end + 1;
      if (found === -1) break;
      yield concat(pending);
      [pending, size] = [[], 0];
    }
  }
  yield concat(pending);
}
