import type { PointerTree } from './pointer-tree.ts';

interface Frame {
  readonly node: PointerTree | undefined;
  readonly isArray: boolean;
  index: number;
}

/** Records where the wanted keys and items start, in text that is known to be valid JSON. */
export function findJsonOffsets(text: string, root: PointerTree): void {
  const frames: Frame[] = [];
  let frame: Frame | undefined;
  let current: PointerTree | undefined = root;
  let atEntry = false;

  for (let offset = 0; offset < text.length; offset++) {
    const char = text.charCodeAt(offset);
    if (char <= 0x20) continue;
    const end = char === 0x22 ? endOfString(text, offset) : offset;
    if (atEntry && frame) {
      current = frame.node && frame.node.children.get(keyAt(frame, text.slice(offset, end + 1)));
      if (current) current.offset = offset;
      atEntry = false;
    }
    offset = end;
    if (char === 0x7b || char === 0x5b) {
      frames.push((frame = { node: current, isArray: char === 0x5b, index: 0 }));
      atEntry = true;
    } else if (char === 0x7d || char === 0x5d) {
      frames.pop();
      frame = frames.at(-1);
    } else if (char === 0x2c) {
      atEntry = true;
    }
  }
}

function keyAt(frame: Frame, token: string): string {
  if (frame.isArray) return String(frame.index++);
  return token.startsWith('"') ? (JSON.parse(token) as string) : '';
}

function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); ; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(end - backslashes - 1) === 0x5c) backslashes++;
    if (backslashes % 2 === 0) return end;
  }
}
