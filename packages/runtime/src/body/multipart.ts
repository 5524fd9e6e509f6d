import type { Leaf } from '../decode/converter.ts';
import { formReader } from '../decode/form.ts';
import { addPair, type Pairs } from '../decode/pairs.ts';
import { verbatim } from '../decode/text.ts';
import { ANY } from '../schema/graph.ts';
import { partsOf, type FilePart } from './parts.ts';
import type { BodyReader } from './reader.ts';
import type { SpoolFolder } from './spool.ts';

/** Reads a whole form. Its files stay in memory up to a threshold, and past it go to the spool. */
export const readMultipart: BodyReader = (
  content,
  { inspector: { converter, limits }, accept, spool },
) => {
  const read = formReader(content, verbatim, converter);
  return async (request) => {
    const pairs: Pairs<Leaf> = new Map();
    // What is known to pass the threshold need not fill memory first.
    const isLarge =
      Number(request.header('content-length')) > limits.memoryBytes + limits.bodyBytes;
    let inMemory = 0;
    let folder: SpoolFolder | undefined;

    async function collect({ chunks }: FilePart): Promise<(Blob | Uint8Array<ArrayBuffer>)[]> {
      const iterator = chunks[Symbol.asyncIterator]();
      const held: Uint8Array<ArrayBuffer>[] = [];
      let size = 0;
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) {
        held.push(next.value);
        size += next.value.length;
        if (!spool || (!isLarge && inMemory + size <= limits.memoryBytes)) continue;
        if (!folder) {
          const opened = (folder = spool.open());
          request.onEnd(() => opened.remove());
        }
        return [await folder.write(drain(held, { [Symbol.asyncIterator]: () => iterator }))];
      }
      inMemory += size;
      return held;
    }

    for await (const part of partsOf(request, content.schema ?? ANY, converter)) {
      const leaf =
        'text' in part ? part.text : new File(await collect(part), part.name, { type: part.type });
      addPair(pairs, part.field, leaf);
    }
    return accept(read(pairs));
  };
};

/** Lets go of each held chunk as it is taken. */
async function* drain(
  held: Uint8Array[],
  rest: AsyncIterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  held.reverse();
  while (held.length > 0) yield held.pop() as Uint8Array;
  yield* rest;
}
