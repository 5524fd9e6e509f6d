// What gets into a description that is copied from a web page or a chat, and that no parser names.
import { jsYaml } from '../../base/values/js-yaml.ts';

export interface StrayText {
  readonly cause: string;
  readonly offset: number;
}

const INVISIBLE =
  '[\\u00a0\\u00ad\\u1680\\u2000-\\u200f\\u2028-\\u202f\\u205f\\u2060\\u2066-\\u2069\\u3000\\ufeff]';
const ANY = new RegExp(INVISIBLE);
/** In a line's indentation, or beside the dash of an item or the colon of a key. */
const IN_LAYOUT = new RegExp(
  `^[ \\t]*(?:- +)*(?:-|(?:"[^"\\n]*"|'[^'\\n]*'|[^\\s"'#]+?)(?:: *|(?=${INVISIBLE}+:)))?${INVISIBLE}`,
  'gm',
);
/** An indented one may be part of a text. */
const FENCE = /^(?:```|~~~)/m;
const NAMES: readonly (readonly [RegExp, string])[] = [
  [/[\u00a0\u2007\u202f]/, 'a no-break space'],
  [/\ufeff/, 'a byte-order mark'],
  [/\u200b/, 'a zero-width space'],
  [/[\u2028\u2029]/, 'a Unicode line break'],
  [/\s/, 'a Unicode space'],
];

/** The likely cause of a syntax error at `offset`. */
export function strayCause(text: string, offset: number, isJson: boolean): StrayText | undefined {
  const indent = text.search(/\S|$/);
  const fence = /^(```|~~~)/.test(text.slice(indent, indent + 3)) ? indent : text.search(FENCE);
  if (fence !== -1 && !isJson) return fenceAt(fence);
  if (text.startsWith('```', offset)) return fenceAt(offset);
  if (isJson) return ANY.test(text[offset] ?? '') ? invisibleAt(text, offset) : undefined;

  // A parser takes such a line for text, and stumbles only on one of the next.
  const end = text.indexOf('\n', offset);
  const before = end === -1 ? text : text.slice(0, end);
  const near = lastLines(before);
  const start = before.length - near.length;
  const [first] = suspectsIn(near);
  return first === undefined ? undefined : invisibleAt(text, start + first);
}

/** The first invisible character that has become part of a key or an unquoted value, in valid YAML. */
export function strayInLayout(text: string): StrayText | undefined {
  const suspects = ANY.test(text) ? suspectsIn(text) : [];
  if (suspects.length === 0) return undefined;
  const { EVENT_ID, SCALAR_STYLE, parseEvents } = jsYaml();
  let next = 0;
  for (const event of parseEvents(text, { maxDepth: Number.MAX_SAFE_INTEGER })) {
    if (event.type !== EVENT_ID.SCALAR || event.style !== SCALAR_STYLE.PLAIN) continue;
    while ((suspects[next] ?? Infinity) < event.valueStart) next++;
    const offset = suspects[next];
    if (offset === undefined) break;
    if (offset < event.valueEnd) return invisibleAt(text, offset);
  }
  return undefined;
}

function suspectsIn(text: string): number[] {
  return [...text.matchAll(IN_LAYOUT)].map((match) => match.index + match[0].length - 1);
}

/** The end of a text, from the third last line that holds more than spaces or a comment. */
function lastLines(text: string): string {
  const lines = text.split('\n');
  const filled = [...lines.keys()].filter((index) => !/^ *(#.*)?\r?$/.test(lines[index] ?? ''));
  return lines.slice(filled.at(-3)).join('\n');
}

function fenceAt(offset: number): StrayText {
  return { cause: 'this line is a Markdown code fence. Keep only what is inside it', offset };
}

function invisibleAt(text: string, offset: number): StrayText {
  const char = text[offset] as string;
  const name = NAMES.find(([pattern]) => pattern.test(char))?.[1] ?? 'an invisible character';
  const code = char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return { cause: `there is ${name} (U+${code}) here, which is no ordinary space`, offset };
}
