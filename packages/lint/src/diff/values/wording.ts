import { KIND } from '@gen/runtime/schema/kinds';
import { namesIn } from '../schemas/members.ts';
import { isAnything, isUntyped, type Alternative } from './alternatives.ts';
import { tagsOf } from './counterparts.ts';

export function describe(alternatives: readonly Alternative[]): string {
  if (isAnything(alternatives)) return 'any value';
  if (isUntyped(alternatives)) return 'of any type';
  const names = [...new Set(alternatives.map(nameOf))];
  return names.length > 4 ? `one of ${names.length} types` : names.join(' or ') || 'not allowed';
}

/** An object among others is told by its tags, or else by its first keys. */
export function describeMember(one: Alternative): string {
  const names = one.family === 'object' && !tagsOf(one) ? namesIn(one.nodes) : [];
  if (names.length === 0) return nameOf(one);
  return `an object with ${names.slice(0, 4).join(', ')}${names.length > 4 ? ', …' : ''}`;
}

export function nameOf(one: Alternative): string {
  const { family, kinds, values, parts } = one;
  if (values && !(family === 'boolean' && values.length === 2)) return listOf(values);
  const word = kinds === KIND.integer ? 'integer' : family;
  const note =
    family === 'file' ? undefined : (tagsOf(one) ?? parts.find(({ format }) => format)?.format);
  return `${/^[aeiou]/.test(word) ? 'an' : 'a'} ${word}${note ? ` (${note})` : ''}`;
}

export function listOf(values: readonly unknown[]): string {
  const shown = values.slice(0, 8).map(show);
  return [...shown, ...(values.length > 8 ? [`${values.length - 8} more`] : [])].join(' or ');
}

export function show(value: unknown): string {
  const text = JSON.stringify(value);
  return text.length > 160 ? `${text.slice(0, 159)}…` : text;
}
