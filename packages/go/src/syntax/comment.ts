// gofmt rewrites doc comments, so these are written in a form that it leaves as it is.
import type { Docs } from '@gen/core';

const WIDTH = 100;
const LIST_ITEM = /^\s*([-*+•]|\d+[.)])\s/;

export interface CommentOptions {
  /** What is described. The comment then starts with it, as Go's custom is. */
  readonly name?: string;
  /** Gen's own paragraph, after the description's text. Without such text, it follows the name. */
  readonly remark?: string;
  readonly indent?: string;
}

/** A doc comment that ends in a line break, or nothing. */
export function docComment(docs: Docs, { name, remark, indent = '' }: CommentOptions = {}): string {
  const { summary, description, deprecated } = docs;
  if (!summary && !description && !deprecated && !remark) return '';
  const isRepeated = summary !== undefined && description?.startsWith(summary) === true;
  const own = [isRepeated ? undefined : summary, description]
    .filter((text) => text?.trim())
    .join('\n\n');
  const lead = name === undefined ? own : own && named(name, own.trim());
  const last =
    remark && name !== undefined && !own ? `${name} ${remark}` : remark && sentence(remark);
  const paragraphs = [...paragraphsOf(lead), ...paragraphsOf(last ?? '')];
  if (deprecated) paragraphs.push(['Deprecated: the description says so.']);
  return paragraphs
    .map((lines, index) => {
      // gofmt would take a short line between paragraphs for a heading.
      const isBetween = lines.length === 1 && index > 0 && index < paragraphs.length - 1;
      const stop = isBetween && /^\p{Lu}(.*[\p{L}\p{N}])?$/u.test(lines[0] as string) ? '.' : '';
      return lines
        .map((line) => `${indent}//${/^\t|^$/.test(line) ? '' : ' '}${line}${stop}\n`)
        .join('');
    })
    .join(`${indent}//\n`);
}

/** A remark is written to follow a name: `is a request.` Standing alone, it starts with `It`. */
function sentence(remark: string): string {
  return /^[a-z]/.test(remark) ? `It ${remark}` : remark;
}

function named(name: string, text: string): string {
  if (text.startsWith(`${name} `)) return text;
  const lowered = text.charAt(0).toLowerCase() + text.slice(1);
  if (/^(An?|The) /.test(text) && !/^[^.\n]*\b(is|are|was|has|can)\b/.test(text))
    return `${name} is ${lowered}`;
  return /^[A-Z][a-z]+[^sui\W]s (an?|the|all|one|every|each|your) /.test(text)
    ? `${name} ${lowered}`
    : `${name}:${text.startsWith('```') ? '\n' : ' '}${text}`;
}

function paragraphsOf(text: string): string[][] {
  if (text === '') return [];
  const lines = text
    .replace(/\r\n?|[\u0085\u2028\u2029]/g, '\n')
    .replace(/[^\n\t\P{C}]/gu, '')
    .split('\n');
  const paragraphs: string[][] = [[]];
  let code: string[] | undefined;
  const endCode = (): void => {
    paragraphs.push(codeBlock(code ?? [], paragraphs), []);
    code = undefined;
  };
  for (const line of lines) {
    if (/^\s*```[^`]*$/.test(line)) {
      if (code) endCode();
      else code = [];
    } else if (code) code.push(line.trimEnd());
    else if (line.trim() === '') paragraphs.push([]);
    else paragraphs.at(-1)?.push(...prose(line));
  }
  if (code) endCode();
  return paragraphs.filter((paragraph) => paragraph.length > 0);
}

/** gofmt would lay out as a list what starts like one, and would join two blocks in a row. */
function codeBlock(written: readonly string[], before: readonly string[][]): string[] {
  const lines = written.filter((line) => line !== '');
  const previous = before.findLast((paragraph) => paragraph.length > 0)?.[0];
  if (
    LIST_ITEM.test(lines[0] ?? '') ||
    /^\s/.test(lines[0] ?? '') ||
    previous === undefined ||
    previous.startsWith('\t')
  )
    return lines.flatMap(prose);
  return lines.map((line) => `\t${line}`);
}

function prose(written: string): string[] {
  // gofmt curls doubled quotes, and moves what defines a link.
  let rest = written
    .trim()
    .replace(/\s+/g, ' ')
    .replace(/``+|''+/g, '"')
    .replaceAll(']: ', '] ');
  const lines: string[] = [];
  while (rest.length > WIDTH) {
    const before = rest.lastIndexOf(' ', WIDTH);
    const space = before > 0 ? before : rest.indexOf(' ', WIDTH);
    if (space < 0) break;
    lines.push(rest.slice(0, space));
    rest = rest.slice(space + 1);
  }
  lines.push(rest);
  // Go's tools take these for directives, even after a space.
  return lines.map((line) => (/^(\+build|go:|lint:)/.test(line) ? `> ${line}` : line));
}
