import type { TemplateLiteralType, Type } from 'typescript';
import { has } from '../program/symbols.ts';
import { ts } from '../program/typescript.ts';

const NUMBER = String.raw`-?\d+(\.\d+)?([eE][+-]?\d{1,2})?`;
const INTEGER = String.raw`-?(0|[1-9]\d*)`;
const ANY = String.raw`[\s\S]*`;
const CASES = new Map([
  ['Uppercase', String.raw`\P{Ll}*`],
  ['Lowercase', String.raw`[^\p{Lu}\p{Lt}]*`],
  ['Capitalize', String.raw`(\P{Ll}${ANY})?`],
  ['Uncapitalize', String.raw`([^\p{Lu}\p{Lt}]${ANY})?`],
]);

/** The pattern of a template type, of `Uppercase<string>` and its kin, or of a number as a key. */
export function patternOf(type: Type): string {
  return `^${sourceOf(type)}$`;
}

function sourceOf(type: Type): string {
  if (has(type, ts.TypeFlags.NumberLike)) return NUMBER;
  if (has(type, ts.TypeFlags.BigIntLike)) return INTEGER;
  if (has(type, ts.TypeFlags.StringMapping)) return CASES.get(type.symbol.name) ?? ANY;
  if (!has(type, ts.TypeFlags.TemplateLiteral)) return ANY;
  const { texts, types } = type as TemplateLiteralType;
  const sources = types.map(sourceOf);
  const parts = sources.map((source, index) => {
    const next = texts[index + 1] ?? '';
    const isFollowed = sources.slice(index + 1).some((later) => later !== ANY);
    return (source === ANY && isFollowed ? upTo(next) : source) + escaped(next);
  });
  return escaped(texts[0] ?? '') + parts.join('');
}

/** The compiler ends a placeholder at the first sight of the next text, and after one character if there is none. */
function upTo(text: string): string {
  if (text === '') return String.raw`[\s\S]`;
  return text.length === 1 ? `[^${escaped(text)}]*` : String.raw`((?!${escaped(text)})[\s\S])*`;
}

function escaped(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}
