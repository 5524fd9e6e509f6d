import type { Leaf } from '../decode/converter.ts';
import { formReader } from '../decode/form.ts';
import { addPair, type Pairs } from '../decode/pairs.ts';
import { verbatim } from '../decode/text.ts';
import { Gathered } from './gathered.ts';
import { partsOf, type FilePart, type TextPart } from './parts.ts';
import type { BodyReader } from './reader.ts';
import type { SpoolFolder } from './spool.ts';

const SMALLEST_WRITE = 4096;

/** Reads a whole form. Its files stay in memory up to a threshold, and past it go to the spool. */
export const readMultipart: BodyReader = (
  content,
  { inspector: { converter, limits }, accept, spool },
) => {
  const read = formReader(content, verbatim, converter);
  return async (request) => {
    // What is known to pass the threshold need not fill memory first.
    const isLarge =
      Number(request.header('content-length')) > limits.memoryBytes + limits.bodyBytes;
    let inMemory = 0;
    let folder: SpoolFolder | undefined;

    async function collect({ chunks }: FilePart): Promise<(Blob | Uint8Array<ArrayBuffer>)[]> {
      const iterator = chunks[Symbol.asyncIterator]();
      const held = new Gathered();
      for (let next = await iterator.next(); !next.done; next = await iterator.next()) {
        held.add(next.value);
        if (!spool || (!isLarge && inMemory + held.size <= limits.memoryBytes)) continue;
        if (!folder) {
          const opened = (folder = spool.open());
          request.onEnd(() => opened.remove());
        }
        return [await folder.write(drain(held, { [Symbol.asyncIterator]: () => iterator }))];
      }
      inMemory += held.size;
      return held.takeBlocks() as Uint8Array<ArrayBuffer>[];
    }

    const parts: (TextPart | { readonly field: string; readonly file: File })[] = [];
    for await (const part of partsOf(request, content, converter)) {
      if ('text' in part) parts.push(part);
      else
        parts.push({
          field: part.field,
          file: new File(await collect(part), part.name, { type: part.type }),
        });
    }
    const pairs: Pairs<Leaf> = new Map();
    for (const part of parts) addPair(pairs, part.field, 'text' in part ? part.text() : part.file);
    return accept(read(pairs));
  };
};

/** Lets go of each held block as it is taken, and joins small chunks, since each costs a write. */
async function* drain(held: Gathered, rest: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const blocks = held.takeBlocks().reverse();
  while (blocks.length > 0) yield blocks.pop() as Uint8Array;
  for await (const chunk of rest) {
    held.add(chunk);
    if (held.size >= SMALLEST_WRITE) for (const block of held.takeBlocks()) yield block;
  }
  for (const block of held.takeBlocks()) yield block;
}
