// Most statements are laid out here as Ruff would leave them. Ruff itself, which takes 0.6 s for a
// megabyte, sees only those that need more thought.
import { createRequire } from 'node:module';
import type * as Ruff from '@wasm-fmt/ruff_fmt';

export const WIDTH = 88;
export const INDENT = '    ';

let ruff: typeof Ruff | undefined;

/** How wide other characters than ASCII are is for Ruff to say. */
function fits(line: string): boolean {
  return line.length <= WIDTH && /^[ -~]*$/.test(line);
}

/** One statement, or the head of a function, at a depth of indentation. It ends in no line break. */
export function statement(code: string, depth: number = 0): string {
  const line = INDENT.repeat(depth) + code;
  if (fits(line)) return line;
  ruff ??= createRequire(import.meta.url)('@wasm-fmt/ruff_fmt') as typeof Ruff;
  const outer = Array.from({ length: depth }, (_, level) => `${INDENT.repeat(level)}class C:\n`);
  const body = code.endsWith(':') ? `\n${INDENT.repeat(depth + 1)}pass` : '';
  const formatted = ruff.format(`${outer.join('')}${line}${body}\n`, 'statement.py', {
    indent_style: 'space',
    indent_width: INDENT.length,
    line_width: WIDTH,
  });
  return formatted.slice(outer.join('').length, -1 - body.length);
}

/** A statement with a list in brackets: on one line, or else with a line for each item. */
export function listing(
  opening: string,
  items: readonly string[],
  closing: string,
  depth: number = 0,
): string {
  const indent = INDENT.repeat(depth);
  const whole = opening + items.join(', ') + closing;
  if (items.length === 0 || fits(indent + whole)) return statement(whole, depth);
  const lines = [opening, ...items.map((item) => `${INDENT}${item},`), closing].map(
    (line) => indent + line,
  );
  return lines.every(fits)
    ? lines.join('\n')
    : statement(`${opening}${items.join(', ')},${closing}`, depth);
}
