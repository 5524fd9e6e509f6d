import type { Docs, OperationBase } from '@gen/core';

const WIDTH = 92;
const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;
// The end of a comment; a tag or directive such as `@ts-nocheck`; characters that hide or reorder text.
const ACTIVE =
  /\*\/|(?<![\w`])@(?=\w)|[^\P{Cc}\n\r\t]|[\u202a-\u202e\u2066-\u2069\ufeff]|\p{Surrogate}/gu;

const SHORT_AND_PLAIN = new RegExp(`^[ -)+-?A-~]{1,${WIDTH}}$`);

export interface CommentParts {
  /** A summary that only repeats this name is left out. */
  readonly name?: string;
  /** Follows the summary. */
  readonly remark?: string;
  /** Shown with `@default`. */
  readonly default?: unknown;
  /** The JSON to show for it, where it has rounded an integer. */
  readonly exactDefault?: string | undefined;
}

/** A doc comment and a line break, or nothing when there is nothing to say. */
export function docComment(
  docs: Docs,
  { name, remark, default: fallback, exactDefault }: CommentParts = {},
): string {
  const { description, deprecated } = docs;
  if ((description ?? docs.summary ?? deprecated ?? remark) === undefined && fallback === undefined)
    return '';
  const summary =
    docs.summary === undefined || isSame(docs.summary, name) || isSame(docs.summary, description)
      ? undefined
      : docs.summary;
  const [lead, body] =
    summary === undefined && remark !== undefined && /^.{1,80}$/.test(description ?? '')
      ? [description, undefined]
      : [summary, description];
  const head =
    remark === undefined
      ? lead
      : lead === undefined
        ? remark
        : `${lead.replace(/(?<=[\p{L}\d)])$/u, '.')} ${remark}`;
  const text = head !== undefined && body !== undefined ? `${head}\n\n${body}` : (head ?? body);

  const lines =
    text === undefined ? [] : SHORT_AND_PLAIN.test(text) ? [text] : wrap(neutralize(text));
  if (fallback !== undefined)
    lines.push(
      `@default ${neutralize(exactDefault ?? JSON.stringify(fallback)).replace(/[\u2028\u2029]/g, ' ')}`,
    );
  if (deprecated) lines.push('@deprecated');
  if (lines.length === 0) return '';
  if (lines.length === 1 && (lines[0] as string).length <= WIDTH - 4) return `/** ${lines[0]} */\n`;
  return `/**\n${lines.map((line) => (line === '' ? ' *\n' : ` * ${line}\n`)).join('')} */\n`;
}

/** An operation's whole comment, and one with just its summary. Both name its route. */
export function operationComments(
  { name, docs }: OperationBase,
  route: string,
): { comment: string; brief: string; summary: string } {
  const remark = `\`${route}\``;
  const summary = docs.summary ?? /^.{1,80}$/.exec(docs.description ?? '')?.[0];
  return {
    comment: docComment(docs, { name, remark }),
    summary: docComment(summary === undefined ? {} : { summary }, { name }),
    brief: docComment(summary === undefined ? {} : { summary }, { name, remark }),
  };
}

function neutralize(text: string): string {
  if (!/[^\n -)+-?A-~]/.test(text)) return text;
  return text.replace(ACTIVE, (match) => (match === '*/' ? '*\\/' : match === '@' ? '\\@' : ''));
}

function isSame(text: string, other: string | undefined): boolean {
  const letters = (words: string): string => words.replace(/[\s_.-]/g, '').toLowerCase();
  const isNear = other !== undefined && Math.abs(other.length - text.length) <= 4 + text.length / 3;
  return isNear && letters(text) === letters(other);
}

/** Breaks long lines of prose. Code blocks and tables are left as they are. */
function wrap(text: string): string[] {
  const lines: string[] = [];
  let inCode = false;
  for (const written of text.split(LINE_BREAK)) {
    let line = written.trimEnd();
    if (line.trimStart().startsWith('```')) inCode = !inCode;
    if (line === '' && lines.at(-1) === '') continue;
    const isProse = line.length > WIDTH && !inCode && !/^(\s*\|| {4})/.test(line);
    while (isProse && line.length > WIDTH) {
      const before = line.lastIndexOf(' ', WIDTH);
      const space = before > 8 ? before : line.indexOf(' ', WIDTH);
      if (space === -1) break;
      lines.push(line.slice(0, space).trimEnd());
      line = line.slice(space + 1).trimStart();
    }
    lines.push(line);
  }
  return lines;
}
