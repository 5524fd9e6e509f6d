import { MASKED } from '../masking.ts';

/** Of a text in a log. The rest is cut off. */
export const LONGEST_TEXT = 8192;
/** A longer secret is looked for piece by piece, which also finds most of one that was cut off. */
const PIECE = 16;
/** A shorter secret would match all over a text, and so counts only as a whole word. */
const SHORTEST_INSIDE = 4;
/** Enough for a piece that begins before the cut, in its longest escapes. */
const OVERHANG = 64 * PIECE;
/** How often a secret may have been escaped: JSON, in a URL, in JSON. */
const LAYERS = 3;

/** A text with some of its escapes undone. */
interface Reading {
  readonly text: string;
  /** Where in the original each character begins, and then where the last one ends. */
  readonly offsets: readonly number[];
}

type Escaping = readonly [escapes: RegExp, undo: (escape: string) => string];

const CONTROLS: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };
const ESCAPINGS: readonly Escaping[] = [
  [
    /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|.)/g,
    (escape) =>
      escape.length > 2
        ? String.fromCharCode(parseInt(escape.slice(2), 16))
        : (CONTROLS[escape.slice(1)] ?? escape.slice(1)),
  ],
  [
    /%[0-7][\da-f]|%[c-f][\da-f](?:%[89ab][\da-f]){1,3}/gi,
    (escape) =>
      new TextDecoder().decode(
        Uint8Array.from(escape.slice(1).split('%'), (hex) => parseInt(hex, 16)),
      ),
  ],
];

/**
 * Takes secrets out of texts, also where they are escaped as JSON or for a URL. Each secret is read
 * once, and the work on a text does not depend on their number.
 */
export class Eraser {
  readonly #pieces = new Set<string>();
  readonly #lengths = new Set<number>();

  constructor(secrets: Iterable<string> = []) {
    for (const secret of secrets) this.add(secret);
  }

  add(secret: string): void {
    const text = folded(secret);
    if (text.trim() === '') return;
    const length = Math.min(text.length, PIECE);
    this.#lengths.add(length);
    for (let start = 0; start < text.length; start += PIECE) {
      const from = Math.min(start, text.length - length);
      this.#pieces.add(text.slice(from, from + length));
    }
  }

  erase(whole: string): string {
    const text = whole.slice(0, LONGEST_TEXT + OVERHANG);
    const hidden = new Uint8Array(text.length);
    const offsets = Array.from({ length: text.length + 1 }, (_, index) => index);
    if (this.#pieces.size > 0)
      for (const reading of readingsOf({ text, offsets })) this.#mark(reading, hidden);

    const shown: string[] = [];
    const end = Math.min(text.length, LONGEST_TEXT);
    for (let index = 0; index < end; index++) {
      if (!hidden[index]) shown.push(text.charAt(index));
      else if (!hidden[index - 1]) shown.push(MASKED);
    }
    return shown.join('') + (whole.length > end ? `… (${whole.length - end} more characters)` : '');
  }

  #mark({ text: unfolded, offsets }: Reading, hidden: Uint8Array): void {
    const text = folded(unfolded);
    for (const length of this.#lengths) {
      for (let start = 0, end = length; end <= text.length; start++, end++) {
        if (!this.#pieces.has(text.slice(start, end))) continue;
        if (length >= SHORTEST_INSIDE || !/\w/.test(text.charAt(start - 1) + text.charAt(end)))
          hidden.fill(1, offsets[start], offsets[end]);
      }
    }
  }
}

/** A form writes a space as a plus. */
function folded(text: string): string {
  return text.replaceAll('+', ' ');
}

function readingsOf(original: Reading): Iterable<Reading> {
  const readings = new Map([[original.text, original]]);
  for (let layer = 0; layer < LAYERS; layer++) {
    for (const reading of [...readings.values()]) {
      for (const escaping of ESCAPINGS) {
        const next = unescaped(reading, escaping);
        if (!readings.has(next.text)) readings.set(next.text, next);
      }
    }
  }
  return readings.values();
}

function unescaped({ text, offsets }: Reading, [escapes, undo]: Escaping): Reading {
  const kept: number[] = [];
  let from = 0;
  const plain = text.replace(escapes, (escape: string, index: number) => {
    while (from < index) kept.push(offsets[from++] as number);
    const meant = undo(escape);
    for (let unit = 0; unit < meant.length; unit++) kept.push(offsets[index] as number);
    from += escape.length;
    return meant;
  });
  return { text: plain, offsets: kept.concat(offsets.slice(from)) };
}
