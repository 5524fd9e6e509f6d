/** What Gen needs to know of one of the user's Go files. */
export interface Outline {
  readonly text: string;
  /** The text with comments and the insides of literals blanked. Offsets are the same. */
  readonly code: string;
  readonly packageName: string;
  readonly imports: readonly Import[];
  readonly methods: readonly Method[];
  /** The functions and types at the top level. */
  readonly declared: ReadonlySet<string>;
  /** The names of the types that each struct embeds, without their packages. */
  readonly embedded: ReadonlyMap<string, readonly string[]>;
}

export interface Import {
  readonly path: string;
  readonly alias: string | undefined;
  readonly start: number;
  readonly end: number;
  /** Whether it stands in `import ( … )`. */
  readonly isGrouped: boolean;
}

export interface Method {
  readonly name: string;
  /** As it is written between the parentheses: `s *Store[T]`. */
  readonly receiver: string;
  readonly type: string;
  /** The parameters and results. */
  readonly signature: string;
}

/** The pattern of an identifier, for expressions with the `u` flag. */
export const NAME: string = String.raw`[\p{L}_][\p{L}\p{Nd}_]*`;

const COMMENT_OR_LITERAL =
  /\/\/[^\r\n]*|\/\*[^]*?\*\/|`[^`]*`|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;
const LITERAL = /"[^"]*"|`[^`]*`/g;
const METHOD = new RegExp(
  String.raw`^[ \t]*func\s*\(\s*((?:${NAME}\b\s*)??\*?\s*(${NAME})(?:\[[^\]]*\])?)\s*\)\s*(${NAME})\s*(\([^{]*)`,
  'gmu',
);
const DECLARATION = new RegExp(String.raw`^[ \t]*(?:func|type)[ \t]+(${NAME})`, 'gmu');
const STRUCT = new RegExp(String.raw`(${NAME})(?:\[[^\]]*\])?[ \t]+struct\s*\{`, 'gu');
const EMBEDDED = new RegExp(
  String.raw`(?<=^|;)[ \t]*\*?(?:${NAME}\.)?(${NAME})(?:\[[^\]\n]*\])?[ \t]*(?:["\x60][^\n;]*)?(?=;|$)`,
  'gmu',
);
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };

/** Nothing, if the file has no package clause, is not UTF-8, or leaves a bracket, literal or comment open. */
export function outlineOf(text: string): Outline | undefined {
  const code = text.replace(COMMENT_OR_LITERAL, blanked);
  const top = withoutBlocks(code);
  const packageName = new RegExp(String.raw`^\s*package\s+(${NAME})`, 'u').exec(code)?.[1];
  const isOpen = /["`]|\/\*/.test(code.replace(LITERAL, ''));
  if (top === undefined || packageName === undefined || isOpen || text.includes('\ufffd'))
    return undefined;

  const embedded = new Map(
    [...top.matchAll(STRUCT)].map(({ 0: whole, 1: name = '', index }) => {
      const start = index + whole.length;
      const fields = withoutBlocks(code.slice(start, top.indexOf('}', start))) ?? '';
      return [name, [...fields.matchAll(EMBEDDED)].map(([, type = '']) => type)];
    }),
  );
  return {
    text,
    code,
    packageName,
    imports: importsOf(text, top),
    methods: [...top.matchAll(METHOD)].map(
      ([, receiver = '', type = '', name = '', signature = '']) => ({
        name,
        receiver,
        type,
        signature,
      }),
    ),
    declared: new Set([
      ...[...top.matchAll(DECLARATION)].map(([, name = '']) => name),
      ...embedded.keys(),
    ]),
    embedded,
  };
}

/** Where the bracket at `open` is closed. `code` is an outline's, and so is balanced. */
export function closerOf(code: string, open: number): number {
  let depth = 0;
  for (let at = open; ; at++) {
    const char = code.charAt(at);
    if (char in CLOSERS) depth++;
    else if (')]}'.includes(char) && --depth === 0) return at;
  }
}

/** Blanks what is between braces. Nothing, if the brackets don't match. */
export function withoutBlocks(code: string): string | undefined {
  const expected: string[] = [];
  let [result, depth] = ['', 0];
  for (const { 0: char, index } of code.matchAll(/[()[\]{}]/g)) {
    const closer = CLOSERS[char];
    if (closer !== undefined) expected.push(closer);
    else if (expected.pop() !== char) return undefined;
    if (char === '{' && depth++ === 0) result += code.slice(result.length, index + 1);
    else if (char === '}' && --depth === 0) result = result.padEnd(index);
  }
  return expected.length === 0 ? result + code.slice(result.length) : undefined;
}

function blanked(token: string): string {
  if (token.startsWith('/')) return token.replace(/[^\r\n]/g, ' ');
  const quote = token.charAt(0);
  return quote + ' '.repeat(token.length - 2) + quote;
}

function importsOf(text: string, top: string): Import[] {
  const spec = new RegExp(String.raw`(?:(${NAME}|\.)[ \t]*)?("[^"]*"|\x60[^\x60]*\x60)`, 'gu');
  const declarations = top.matchAll(/(?<=^[ \t]*import\b)\s*(\([^)]*\)|[^\r\n;]*)/gm);
  return [...declarations].flatMap((declaration) =>
    [...declaration[0].matchAll(spec)].map(({ 0: whole, 1: alias, 2: quoted = '', index }) => {
      const start = declaration.index + index;
      const end = start + whole.length;
      const path = text.slice(end - quoted.length + 1, end - 1);
      return { path, alias, start, end, isGrouped: declaration[1]?.startsWith('(') === true };
    }),
  );
}
