import { closest } from '@gen/core';
import type { CommentRange, Node, SourceFile } from 'typescript';
import { ts } from '../program/typescript.ts';
import { KNOWN } from './vocabulary.ts';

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

const TOKEN = /`[^`]*`|"(?:[^"\\]|\\.)*"|\{@[^}]*\}|(?<=^|\s)@([A-Za-z][\w-]*)(?=\s|$)/g;
const SHORTEST_MISSPELLING = 6;

/** The doc comments before a node, in order. */
export function commentsBefore(node: Node): Comment[] {
  const file = node.getSourceFile();
  const [{ text }, start] = [file, node.getStart(file)];
  if (!text.slice(node.pos, start).includes('/**')) return [];
  // One that ends the line of the node before is that node's.
  const isOwn = ({ end }: CommentRange): boolean =>
    !text.slice(end, start).includes('\n') || /[{(]/.test(text[node.pos - 1] ?? '');
  const ranges = [
    ...(node.pos === 0 ? [] : (ts.getTrailingCommentRanges(text, node.pos) ?? []).filter(isOwn)),
    ...(ts.getLeadingCommentRanges(text, node.pos) ?? []),
  ];
  return ranges
    .filter(({ pos }) => /^\/\*\*[^/]/.test(text.slice(pos, pos + 4)))
    .map((range) => parse(file, range));
}

/** The comment of a node. That of the whole API is nobody's, wherever it stands. */
export function commentOf(node: Node): Comment {
  const last = commentsBefore(node).at(-1);
  return last && !describesApi(last) ? last : NO_COMMENT;
}

export function describesApi({ tags }: Comment): boolean {
  return tags.some(({ name }) => ['version', 'server', 'securityScheme'].includes(name));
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

function parse(file: SourceFile, { pos, end }: CommentRange): Comment {
  const parts = [{ name: '', text: '', file, offset: pos }];
  const add = (text: string): void => void ((parts.at(-1) as { text: string }).text += text);
  let [offset, isFenced] = [pos + 3, false];
  for (const written of file.text.slice(offset, end - 2).split('\n')) {
    const margin = (offset === pos + 3 ? /^\s*/ : /^\s*(\* ?)?/).exec(written)?.[0].length ?? 0;
    const line = written.slice(margin).trimEnd();
    let from = 0;
    if (/^\s*```/.test(line)) isFenced = !isFenced;
    else if (!isFenced)
      for (const { 1: name, index } of line.matchAll(TOKEN)) {
        if (
          name === undefined ||
          (line.slice(0, index).trim() !== '' && !isTagInLine(name, from > 0))
        )
          continue;
        add(line.slice(from, index));
        parts.push({ name, text: '', file, offset: offset + margin + index });
        from = index + name.length + 1;
      }
    add(`${line.slice(from)}\n`);
    offset += written.length + 1;
  }
  const [prose, ...tags] = parts.map((part) => ({ ...part, text: part.text.trim() }));
  return { prose: withoutLinks(prose?.text ?? ''), tags };
}

/** Within a line, `@admin` is prose, and `@minimun` is a tag with a fault. */
function isTagInLine(name: string, followsTag: boolean): boolean {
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
