import { closest } from '@gen/core';
import type { CommentRange, Node, SourceFile, TextRange } from 'typescript';
import { ts } from '../program/typescript.ts';
import { CONSTRAINTS, KNOWN } from './vocabulary.ts';

export interface Tag {
  readonly name: string;
  readonly text: string;
  readonly file: SourceFile;
  readonly offset: number;
}

export interface Comment {
  readonly prose: string;
  readonly tags: readonly Tag[];
}

export const NO_COMMENT: Comment = { prose: '', tags: [] };

const TOKEN =
  /`[^`]*`|(?<!\w)"(?:[^"\\]|\\.)*"|\{@[^}]*\}|(?<=^|\s)@([A-Za-z][\w-]*)(:?(?=\s|$)|(?=\())/g;
const SHORTEST_MISSPELLING = 6;

/** The doc comments before a node, in order. */
export function commentsBefore(node: Node): Comment[] {
  return rangesBefore(node).map((range) => commentAt(node.getSourceFile(), range));
}

export function rangesBefore(node: Node): TextRange[] {
  const file = node.getSourceFile();
  const [{ text }, start] = [file, node.getStart(file)];
  if (!text.slice(node.pos, start).includes('/**')) return [];
  // One that ends the line of the node before is that node's.
  const isOwn = ({ end }: CommentRange): boolean =>
    !/[\r\n]/.test(text.slice(end, start)) || /[{(]/.test(text[node.pos - 1] ?? '');
  const ranges = [
    ...(node.pos === 0 ? [] : (ts.getTrailingCommentRanges(text, node.pos) ?? []).filter(isOwn)),
    ...(ts.getLeadingCommentRanges(text, node.pos) ?? []),
  ];
  return ranges.filter(({ pos }) => /^\/\*\*[^/]/.test(text.slice(pos, pos + 4)));
}

/** The comment of a node. That of the whole API is nobody's, wherever it stands. */
export function commentOf(node: Node): Comment {
  const last = commentsBefore(node).at(-1);
  return !last || (ts.isSourceFile(node.parent) && describesApi(last)) ? NO_COMMENT : last;
}

/** JSDoc lets anything have a `@version`, so that counts only beside a `@title`, or in a file's first comment. */
export function describesApi(comment: Comment): boolean {
  if (tagNamed(comment, 'server') ?? tagNamed(comment, 'securityScheme')) return true;
  const version = tagNamed(comment, 'version');
  if (!version || comment.tags.some(({ name }) => CONSTRAINTS.has(name))) return false;
  const { text } = version.file;
  const isFirst = text.lastIndexOf('/**', version.offset) === text.indexOf('/**');
  return isFirst || tagNamed(comment, 'title') !== undefined;
}

export function tagsNamed({ tags }: Comment, name: string): Tag[] {
  return tags.filter((tag) => tag.name === name);
}

export function tagNamed({ tags }: Comment, name: string): Tag | undefined {
  return tags.findLast((tag) => tag.name === name);
}

/** The prose, with what `@description` adds. */
export function descriptionOf(comment: Comment): string {
  return [comment.prose, ...tagsNamed(comment, 'description').map(({ text }) => text)]
    .filter(Boolean)
    .join('\n\n');
}

export function commentAt(file: SourceFile, { pos, end }: TextRange): Comment {
  const parts = [{ name: '', text: '', file, offset: pos }];
  const add = (text: string): void => void ((parts.at(-1) as { text: string }).text += text);
  let [offset, isFenced] = [pos + 3, false];
  for (const written of file.text.slice(offset, end - 2).split(/\n|\r(?!\n)/)) {
    const margin = (offset === pos + 3 ? /^\s*/ : /^\s*(\* ?)?/).exec(written)?.[0].length ?? 0;
    const line = written.slice(margin).trimEnd();
    let from = 0;
    if (/^\s*```/.test(line)) isFenced = !isFenced;
    else if (!isFenced)
      for (const { 0: token, 1: name, index } of line.matchAll(TOKEN)) {
        if (name === undefined || !isTag(name, line, index, from > 0)) continue;
        add(line.slice(from, index));
        parts.push({ name, text: '', file, offset: offset + margin + index });
        from = index + token.length;
      }
    add(`${line.slice(from)}\n`);
    offset += written.length + 1;
  }
  const [prose, ...tags] = parts.map((part) => ({ ...part, text: part.text.trim() }));
  return { prose: withoutLinks(prose?.text ?? ''), tags };
}

function isTag(name: string, line: string, index: number, followsTag: boolean): boolean {
  // `@minimum: 1` and `@minimum(1)` are meant as tags, and `@Injectable()` is not.
  const next = line[index + name.length + 1];
  if (next === ':') return KNOWN.has(name);
  if (next === '(') return CONSTRAINTS.has(name);
  if (line.slice(0, index).trim() === '') return true;
  // Within a line, `@admin` is prose, and `@minimun` is a tag with a fault.
  return (
    KNOWN.has(name) ||
    name.startsWith('x-') ||
    ((followsTag || name.length >= SHORTEST_MISSPELLING) && closest(name, KNOWN) !== undefined)
  );
}

function withoutLinks(prose: string): string {
  return prose.replace(
    /\{@link(?:code|plain)?\s+([^\s|}]+)[\s|]*([^}]*)\}/g,
    (_, target: string, label: string) =>
      target.includes('://') ? `[${label || target}](${target})` : label || `\`${target}\``,
  );
}
