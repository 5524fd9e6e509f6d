import { createRequire } from 'node:module';
import { isDeepStrictEqual } from 'node:util';
import type * as Jsonc from 'jsonc-parser';

const COMMENT = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|\/\/.*|\/\*[^]*?\*\//g;
const TRAILING_COMMA = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|,(?=\s*[}\]])/g;
const [QUOTE, BACKSLASH, SPACE] = [0x22, 0x5c, 0x20];
const BEFORE_A_VALUE = [...':,['].map((sign) => sign.charCodeAt(0));

/** Only a file with a fault needs this parser. */
function jsonc(): typeof Jsonc {
  return createRequire(import.meta.url)('jsonc-parser') as typeof Jsonc;
}

/** Comments and trailing commas become spaces in `text`, so every offset stays. Nothing, if it is no JSON. */
export function parseJson(written: string): { value: unknown; text: string } | undefined {
  const blank = (match: string): string => (match[0] === '"' ? match : match.replace(/./g, ' '));
  for (const clean of [false, true]) {
    try {
      const text = clean ? written.replace(COMMENT, blank).replace(TRAILING_COMMA, blank) : written;
      return { value: JSON.parse(text), text };
    } catch {
      // The next try may do, or else YAML, whose flow style starts the same way.
    }
  }
  return undefined;
}

/** The first fault of a text that `parseJson` has refused. */
export function jsonFault(text: string): { cause: string; offset: number } | undefined {
  const { parse, printParseErrorCode } = jsonc();
  const errors: Jsonc.ParseError[] = [];
  try {
    parse(text, errors, { allowTrailingComma: true });
  } catch {
    // It is nested too deeply for this parser.
  }
  const [first] = errors;
  const words = first && printParseErrorCode(first.error).replace(/\B[A-Z]/g, ' $&');
  return first && { cause: (words as string).toLowerCase(), offset: first.offset };
}

/**
 * A key that an object has twice, with different values. `JSON.parse` keeps the last in silence, so
 * the keys in the text are counted against the `parsed` ones, and only a difference is looked into.
 */
export function repeatedKey(
  text: string,
  parsed: number,
): { key: string; offset: number } | undefined {
  if (countKeys(text) === parsed) return undefined;
  const { parseTree, getNodeValue } = jsonc();
  const nodes = [parseTree(text) as Jsonc.Node];
  for (const { type, children = [] } of nodes) {
    const values = type === 'object' ? new Map<string, Jsonc.Node>() : undefined;
    for (const child of children) {
      const [key, value] = (values ? child.children : [child, child]) as [Jsonc.Node, Jsonc.Node];
      const earlier = values?.get(key.value as string);
      if (earlier && !isDeepStrictEqual(getNodeValue(earlier), getNodeValue(value)))
        return { key: key.value as string, offset: key.offset };
      values?.set(key.value as string, value);
      if (value.children) nodes.push(value);
    }
  }
  return undefined;
}

function countKeys(text: string): number {
  const signBefore = (offset: number): number => {
    while (text.charCodeAt(--offset) <= SPACE);
    return offset;
  };
  let count = 0;
  for (let colon = text.indexOf(':'); colon !== -1; colon = text.indexOf(':', colon + 1)) {
    const quote = signBefore(colon);
    if (text.charCodeAt(quote) !== QUOTE) continue;
    const before = text.charCodeAt(signBefore(quote));
    if (before !== BACKSLASH && !BEFORE_A_VALUE.includes(before)) count++;
  }
  return count;
}
