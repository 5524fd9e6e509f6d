// A pattern as a tree. JavaScript's engine still decides what each class means, where a library
// such as RE2 would read `\s` and `.` in its own way.

export type Term =
  /** `test` is sticky, and takes one character. */
  | { readonly kind: 'character'; readonly test: RegExp }
  | { readonly kind: 'sequence' | 'choice'; readonly terms: readonly Term[] }
  | { readonly kind: 'group'; readonly term: Term; readonly index: number }
  | { readonly kind: 'backreference'; readonly group: string }
  | Repeat
  | Edge
  | Lookaround;

export interface Repeat {
  readonly kind: 'repeat';
  readonly term: Term;
  readonly least: number;
  readonly most: number;
  readonly isLazy: boolean;
  /** The groups inside it: the first, and the one after the last. */
  readonly groups: readonly [number, number];
}

export interface Edge {
  readonly kind: 'edge';
  /** One of `START`, `END` and `WORD_EDGE`. */
  readonly bit: number;
  readonly isNegated: boolean;
}

export interface Lookaround {
  readonly kind: 'lookaround';
  readonly term: Term;
  readonly isBehind: boolean;
  readonly isNegated: boolean;
}

export interface Syntax {
  readonly root: Term;
  /** The index of each group, by its number and by its name. */
  readonly groups: ReadonlyMap<string, number>;
}

export const START = 1;
export const END = 2;
export const WORD_EDGE = 4;

const EDGES = new Map([
  ['^', START],
  ['$', END],
  ['\\b', WORD_EDGE],
  ['\\B', WORD_EDGE],
]);
const TOKENS =
  /\[(?:\\[^]|[^\]\\])*\]|\\[pPu]\{[^}]*\}|\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\x..|\\c.|\\k<[^>]*>|\\[1-9]\d*|\\[^]|\(\?(?:<?[=!]|:|<[^>]*>)|(?:[*+?]|\{[\d,]+\})\??|[^]/gu;
const SHORT_COUNTS: Readonly<Record<string, string>> = { '*': '{0,', '+': '{1,', '?': '{0,1' };

/** `source` must be valid with the `u` flag. */
export function parsePattern(source: string): Syntax {
  const tokens = [...(source.match(TOKENS) ?? [])].reverse();
  const tests = new Map<string, RegExp>();
  const groups = new Map<string, number>();
  let nextGroup = 1;

  /** Takes tokens up to the end of their group. */
  function choice(): Term {
    let terms: Term[] = [];
    const choices = [terms];
    for (let token = tokens.pop(); token !== undefined && token !== ')'; token = tokens.pop()) {
      if (token === '|') choices.push((terms = []));
      else terms.push(counted(nextGroup, single(token)));
    }
    return { kind: 'choice', terms: choices.map((one) => ({ kind: 'sequence', terms: one })) };
  }

  function single(token: string): Term {
    const bit = EDGES.get(token);
    if (bit !== undefined) return { kind: 'edge', bit, isNegated: token === '\\B' };
    if (/^\\[1-9k]/.test(token))
      return { kind: 'backreference', group: token.replace(/^\\(k<)?|>$/g, '') };
    if (token === '(?:') return choice();
    if (/^\(\?<?[=!]$/.test(token)) {
      const [isBehind, isNegated] = [token.includes('<'), token.includes('!')];
      return { kind: 'lookaround', term: choice(), isBehind, isNegated };
    }
    if (token.startsWith('(')) {
      const index = nextGroup++;
      groups.set(String(index), index).set(token.slice('(?<'.length, -1), index);
      return { kind: 'group', term: choice(), index };
    }
    if (!tests.has(token)) tests.set(token, new RegExp(token, 'uy'));
    return { kind: 'character', test: tests.get(token) as RegExp };
  }

  function counted(firstGroup: number, term: Term): Term {
    const token = tokens[tokens.length - 1] ?? '';
    const count = /^\{(\d+)(?:,(\d*))?/.exec(SHORT_COUNTS[token.charAt(0)] ?? token);
    if (!count) return term;
    tokens.pop();
    const [, least, most = least] = count;
    return {
      kind: 'repeat',
      term,
      least: Number(least),
      most: most === '' ? Infinity : Number(most),
      isLazy: token.length > 1 && token.endsWith('?'),
      groups: [firstGroup, nextGroup],
    };
  }

  return { root: choice(), groups };
}

/** Which of `START`, `END` and `WORD_EDGE` hold at a place in a text. */
export function edgesAt(text: string, index: number): number {
  const isWordEdge = isWord(text.charCodeAt(index - 1)) !== isWord(text.charCodeAt(index));
  return (
    (index === 0 ? START : 0) | (index === text.length ? END : 0) | (isWordEdge ? WORD_EDGE : 0)
  );
}

/** The place after the next character, or before the last one. */
export function stepFrom(text: string, index: number, isBackward: boolean): number {
  const width = (text.codePointAt(isBackward ? index - 2 : index) ?? 0) > 0xffff ? 2 : 1;
  return isBackward ? index - width : index + width;
}

function isWord(code: number): boolean {
  const letter = code | 0x20;
  return (letter >= 0x61 && letter <= 0x7a) || (code >= 0x30 && code <= 0x39) || code === 0x5f;
}
