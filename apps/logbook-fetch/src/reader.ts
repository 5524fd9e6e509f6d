import { createHash } from 'node:crypto';
import type { FileHandle } from 'node:fs/promises';
import type { Progress } from './offsets.js';

export interface Line {
  readonly text: string;
  readonly offset: number;
  /** Tells it from an equal line elsewhere, and stays the same when its file is renamed or copied. */
  readonly place: string;
}

const [MOST_BYTES, MOST_LINES, MARK_BYTES] = [1 << 20, 1000, 256];
const NEWLINE = 0x0a;

/** The next complete lines of a file. Nothing, when it has none. */
export async function readLines(
  file: FileHandle,
  known: Progress | undefined,
): Promise<{ lines: Line[]; progress: Progress } | undefined> {
  const read = async (start: number, length: number): Promise<Buffer> => {
    const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, start);
    return buffer.subarray(0, bytesRead);
  };
  // The mark and what follows it are read at once, so that no truncation can come between them.
  const offset = known?.offset ?? 0;
  const lead = Math.min(offset, MARK_BYTES);
  const bytes = await read(offset - lead, lead + MOST_BYTES);
  if (known && digest(bytes.subarray(0, lead)) !== known.mark) return readLines(file, undefined);

  const [origin] = (await read(0, MARK_BYTES)).toString().split('\n');
  const lines: Line[] = [];
  let start = lead;
  while (lines.length < MOST_LINES) {
    const found = bytes.indexOf(NEWLINE, start);
    // A line that fills a whole read is taken in pieces, which are then no JSON.
    const end = found === -1 && bytes.length - start === MOST_BYTES ? bytes.length : found + 1;
    if (end === 0) break;
    const at = offset - lead + start;
    lines.push({
      text: bytes.toString('utf8', start, end).trim(),
      offset: at,
      place: `${origin} ${at}`,
    });
    start = end;
  }
  const mark = digest(bytes.subarray(Math.max(0, start - MARK_BYTES), start));
  return lines.length === 0
    ? undefined
    : { lines, progress: { offset: offset - lead + start, mark } };
}

function digest(bytes: Buffer): string {
  return createHash('sha256').update(bytes).digest('base64url').slice(0, 16);
}
