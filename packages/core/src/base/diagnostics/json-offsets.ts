import type { PointerTree } from './pointer-tree.ts';

const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/y;
/** All up to the next bracket that is not inside a string. Bounded, to spare the engine's stack. */
const UP_TO_BRACKET = /(?:[^"[\]{}]+|"[^"\\]*(?:\\.[^"\\]*)*"){0,1000}/y;
const PUNCTUATION = /[\s,:]*/y;
const BARE_VALUE = /[^\s,\]}]*/y;

/** Records where the wanted keys and items start, in text that is known to be valid JSON. */
export function findJsonOffsets(text: string, root: PointerTree): void {
  const past = (pattern: RegExp, offset: number): number => {
    pattern.lastIndex = offset;
    if (!pattern.test(text) || offset >= text.length)
      throw new RangeError('The scan has lost its way.');
    return pattern.lastIndex;
  };

  /** Returns the offset after the value. */
  function visit(start: number, node: PointerTree | undefined): number {
    const opener = text[start];
    if (opener !== '{' && opener !== '[') return past(opener === '"' ? STRING : BARE_VALUE, start);
    if (!node || node.children.size === 0) return skipContainer(start);
    let offset = past(PUNCTUATION, start + 1);
    for (
      let index = 0, last = -1;
      text[offset] !== '}' && text[offset] !== ']' && offset > last;
      index++
    ) {
      last = offset;
      const keyEnd = opener === '{' ? past(STRING, offset) : offset;
      const child = node.children.get(
        opener === '{' ? (JSON.parse(text.slice(offset, keyEnd)) as string) : String(index),
      );
      if (child) child.offset = offset;
      offset = past(PUNCTUATION, visit(past(PUNCTUATION, keyEnd), child));
    }
    return offset + 1;
  }

  function skipContainer(start: number): number {
    let offset = start + 1;
    for (let depth = 1; depth > 0;) {
      offset = past(UP_TO_BRACKET, offset);
      const char = text[offset];
      const step = char === '{' || char === '[' ? 1 : char === '}' || char === ']' ? -1 : 0;
      depth += step;
      offset += Math.abs(step);
    }
    return offset;
  }

  visit(past(PUNCTUATION, 0), root);
}
