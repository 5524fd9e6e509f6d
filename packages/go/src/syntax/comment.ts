// gofmt rewrites doc comments, so these are written in a form that it leaves as it is.
import type { Docs } from '@gen/core';

const WIDTH = 100;
const LIST_ITEM = /^\s*([-*+•]|\d+[.)])\s/;
/** With one of these verbs, the first sentence can't follow `Name is`. */
const WHOLE_SENTENCE =
  /^[^.\n]*\b(is|are|was|were|has|have|can|will|may|must|should|represents|describes|contains|defines|holds|provides|specifies|allows)\b/;

const VERBS = new Set(
  'add cancel check create delete describe disable download enable fetch find follow get give list read remove replace represent retrieve return search send set show start stop update upload'.split(
    ' ',
  ),
);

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
    remark && name !== undefined && !lead ? `${name} ${remark}` : remark && sentence(remark);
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

/** The text as a sentence about `name`, where its first words allow that. Text that only repeats the name is dropped. */
function named(name: string, written: string): string {
  const text = written.replace(/^[^\n]*[\p{L}\d](?=\n\n|$)/u, '$&.');
  const [opening = '', verb = ''] = /^([A-Z][a-z]+) /.exec(text) ?? [];
  const rest = text.slice(opening.length);
  if (text.length < WIDTH && text.replace(/\W/g, '').toLowerCase() === name.toLowerCase())
    return '';
  if (text.startsWith(`${name} is `)) return text;
  if (/^(An?|The) /.test(text) && !WHOLE_SENTENCE.test(text))
    return `${name} is ${text.charAt(0).toLowerCase()}${text.slice(1)}`;
  const stem = verb.toLowerCase().replace(/(?<=ch)es$|s$/, '');
  // Without an article, `List of pets` or `Update request` may as well be a thing.
  const isAction =
    VERBS.has(stem) &&
    (/^(an?|the|all|one|each|every|your) /.test(rest) || name.toLowerCase().startsWith(stem)) &&
    !/^(of|and|or|request|response)\b/.test(rest);
  if (isAction) return `${name} ${stem}${stem.endsWith('ch') ? 'es' : 's'} ${rest}`;
  return `${name}:${text.startsWith('```') ? '\n' : ' '}${text}`;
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
  return lines.map((line) => `\t${inert(line)}`);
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
  return lines.map(inert);
}

/** Go's tools take these for directives, even after a space. */
function inert(line: string): string {
  return /^\s*(\+build|go:|lint:)/.test(line) ? `> ${line}` : line;
}
