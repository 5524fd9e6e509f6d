import type { Docs, Parameter } from '@gen/core';
import { INDENT, WIDTH } from './layout.ts';
import { literal } from './literal.ts';

/** Starts no list item, heading, table, quote, code or argument. */
const PROSE = /^(?![-*+] |\d+[.)] |[#|<>=]|--|```|\S+:( |$))\S/;

/** What the author wrote, as paragraphs of Markdown. */
export function textOf({ summary, description, deprecated }: Docs): string {
  const isRepeated = summary !== undefined && description?.startsWith(summary) === true;
  return [isRepeated ? '' : summary, description, deprecated && 'Deprecated.']
    .map((text) => text?.trim())
    .filter(Boolean)
    .join('\n\n');
}

/** Of a parameter or a property. The code does not show a default, which is left to the server. */
export function valueText(
  value: Pick<Parameter, 'docs' | 'required' | 'default' | 'exactDefault'>,
): string {
  const text = textOf(value.docs);
  if (value.required || (value.default ?? null) === null || /\bdefault/i.test(text)) return text;
  const shown = value.exactDefault ?? literal(value.default);
  return [text, `The server's default is \`${shown}\`.`].filter(Boolean).join('\n\n');
}

/** A docstring in a form that Ruff leaves as it is, or nothing. It ends in no line break. */
export function docstring(text: string, depth: number): string {
  const indent = INDENT.repeat(depth);
  const safe = text
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n')
    .replaceAll('\t', INDENT)
    .replace(/[^\n\P{C}]/gu, '')
    .replace(/\p{Z}/gu, ' ')
    .trim()
    .replace(/"{3,}/g, (quotes) => "'".repeat(quotes.length))
    .replace(/["\\]$/, '$&.')
    .replace(/^"/, ' "')
    .replaceAll('\\', '\\\\');
  if (safe === '') return '';
  const [first, ...others] = wrap(`"""${safe}`, WIDTH - indent.length - '"""'.length);
  if (others.length === 0) return `${indent}${first}"""`;
  const depths = others.filter(Boolean).map((line) => line.search(/\S/));
  const common = depths.reduce((least, one) => Math.min(least, one));
  return [first, ...others.map((line) => line.slice(common)), '"""']
    .map((line) => line && indent + line)
    .join('\n');
}

/** A line that goes on keeps its indentation, and that of an argument gets more. Code and tables are not broken. */
function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  let isCode = false;
  /** Whether the last line is the end of a broken one, which the same paragraph may fill up. */
  let isOpen = false;
  for (const written of text.split('\n')) {
    let rest = written.trimEnd();
    const goesOn: boolean =
      isOpen && lines.at(-1)?.search(/\S/) === rest.search(/\S/) && PROSE.test(rest.trimStart());
    if (goesOn) rest = `${lines.pop()} ${rest.trimStart()}`;
    const count = lines.length;
    if (/^\s*```/.test(rest)) isCode = !isCode;
    const start = Math.max(rest.search(/\S/), 0);
    const hang = !goesOn && /^ {4}\S+: /.test(rest) ? INDENT.length : 0;
    const lead = ' '.repeat(Math.min(start + hang, width / 2));
    while (!isCode && rest.length > width && rest[start] !== '|') {
      const before = rest.lastIndexOf(' ', width);
      const least = rest.search(/\S/) + '""" '.length;
      const space = before > least ? before : rest.indexOf(' ', Math.max(width, least));
      if (space < 0) break;
      lines.push(rest.slice(0, space).trimEnd());
      rest = lead + rest.slice(space).trimStart();
    }
    isOpen = lines.length > count && !/[.:!?]$/.test(rest);
    lines.push(rest);
  }
  return lines;
}
