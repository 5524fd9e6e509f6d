import { offsetsIn } from '../../base/diagnostics/locate.ts';
import type { Cursor } from './cursor.ts';
import type { Source } from './source.ts';
import { setSpelling, Spelling } from './spellings.ts';

const NUMBER = /(?:"[^"\\]*(?:\\.[^"\\]*)*"\s*:\s*)?([-+.\w]+)/y;

/** Looks up how the large numbers of a JSON file were written, which `JSON.parse` does not tell. */
export function spellLargeNumbers(
  source: Source,
  numbers: readonly (readonly [owner: Cursor, key: string])[],
): void {
  if (numbers.length === 0) return;
  const offsets = offsetsIn(
    source,
    numbers.map(([owner, key]) => owner.get(key).pointer),
  );
  for (const [index, [owner, key]] of numbers.entries()) {
    NUMBER.lastIndex = offsets[index] as number;
    const text = NUMBER.exec(source.text)?.[1];
    if (text !== undefined && Number(text) === owner.peek(key))
      setSpelling(owner.value as object, key, new Spelling(owner.peek(key), text));
  }
}
