import { asBodyError } from '../decode/inspector.ts';
import { Malformed } from '../decode/text.ts';
import type { Outline } from '../schema/outline.ts';
import { tooFewBytes, tooManyBytes } from '../schema/wording.ts';

type Bounds = Pick<Outline, 'minLength' | 'maxLength'>;

export function isBounded({ minLength, maxLength }: Bounds): boolean {
  return minLength > 0 || maxLength < Infinity;
}

/** Refuses a binary value that has `size` bytes so far, or in all. */
export function checkLength(size: number, isWhole: boolean, bounds: Bounds, pointer: string): void {
  const { minLength, maxLength } = bounds;
  if (size > maxLength) throw asBodyError(new Malformed(tooManyBytes(maxLength)), pointer);
  if (isWhole && size < minLength)
    throw asBodyError(new Malformed(tooFewBytes(minLength)), pointer);
}

/** Holds a binary value to its bounds as it comes. A reader that stops early leaves the rest for the next. */
export function withinLength<Chunk extends Uint8Array>(
  chunks: AsyncIterable<Chunk>,
  bounds: Bounds,
  pointer: string,
): AsyncIterable<Chunk> {
  const source = chunks[Symbol.asyncIterator]();
  let size = 0;
  async function next(): Promise<IteratorResult<Chunk>> {
    const result = await source.next();
    if (!result.done) size += result.value.length;
    checkLength(size, result.done === true, bounds, pointer);
    return result;
  }
  return { [Symbol.asyncIterator]: () => ({ next }) };
}
