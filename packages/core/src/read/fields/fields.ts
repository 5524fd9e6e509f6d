// Reading single fields. A value of the wrong kind is reported, and then left out.
import type { Docs, Extensions, Json } from '../../base/ir/common.ts';
import type { Example } from '../../base/ir/operation.ts';
import { isFields } from '../../base/values/fields.ts';
import { parsePointer } from '../../base/values/pointer.ts';
import type { Cursor } from '../parse/cursor.ts';
import type { DocumentContext } from './context.ts';

export const NO_DOCS: Docs = {};

export function reportKind(at: Cursor, expected: string, { reporter }: DocumentContext): void {
  const key = parsePointer(at.pointer).at(-1) ?? at.source.name;
  const subject = /^\d+$/.test(key) ? 'This item' : `"${key}"`;
  reporter.report('invalid-field', at, `${subject} should be ${expected}, so it is ignored.`);
}

export function readText(
  parent: Cursor,
  key: string,
  context: DocumentContext,
): string | undefined {
  const value = parent.peek(key);
  if (value === undefined || value === null) return undefined;
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  const at = parent.get(key);
  const reference = at.peek('$ref');
  if (typeof reference !== 'string') {
    reportKind(at, 'text', context);
    return undefined;
  }
  context.reporter.report('ref-as-text', at, `"${key}" should be text, not a reference.`);
  const target = context.resolver.find(reference, at);
  // Of whole files only Markdown is taken, so that no other file can end up in a comment.
  const isText = target && (target.pointer !== '' || target.source.syntax === 'text');
  return isText && typeof target.value === 'string' ? target.value : undefined;
}

export function readFlag(
  parent: Cursor,
  key: string,
  context: DocumentContext,
): boolean | undefined {
  const value = parent.peek(key);
  if (value === undefined || value === null) return undefined;
  if (typeof value === 'boolean') return value;
  const word = typeof value === 'string' ? /^(?:(true|yes)|false|no)$/i.exec(value) : null;
  if (word) {
    context.reporter.report(
      'invalid-field',
      parent.get(key),
      `"${key}" should be true or false, without quotes.`,
    );
    return word[1] !== undefined;
  }
  reportKind(parent.get(key), 'true or false', context);
  return undefined;
}

export function readEntries(at: Cursor, context: DocumentContext): [string, Cursor][] {
  if (at.exists && !isFields(at.value)) reportKind(at, 'an object', context);
  return at.entries();
}

export function readItems(at: Cursor, context: DocumentContext): Cursor[] {
  if (at.exists && !Array.isArray(at.value)) reportKind(at, 'a list', context);
  return at.items();
}

/** A list of words. One word alone is taken as a list of one. */
export function readWords(at: Cursor, context: DocumentContext): string[] {
  const { value } = at;
  if (Array.isArray(value) && value.every((item) => typeof item === 'string'))
    return [...new Set(value)];
  const items = typeof value === 'string' ? [at] : readItems(at, context);
  const words = items.flatMap((item) => {
    const word = item.value;
    if (typeof word === 'string' || typeof word === 'number' || typeof word === 'boolean')
      return [String(word)];
    reportKind(item, 'text', context);
    return [];
  });
  return [...new Set(words)];
}

export function readDocs(
  at: Cursor,
  context: DocumentContext,
  summaryKey: string = 'summary',
): Docs {
  const summary = readText(at, summaryKey, context)?.trim();
  const description = readText(at, 'description', context)?.trim();
  const deprecated = readFlag(at, 'deprecated', context);
  if (!summary && !description && !deprecated) return NO_DOCS;
  const docs: { -readonly [Key in keyof Docs]: Docs[Key] } = {};
  if (summary) docs.summary = summary;
  if (description) docs.description = description;
  if (deprecated) docs.deprecated = deprecated;
  return docs;
}

export function readExtensions(at: Cursor): Extensions {
  const extensions: Record<string, Json> = {};
  if (isFields(at.value))
    for (const key in at.value) if (key.startsWith('x-')) extensions[key] = at.peek(key) as Json;
  return extensions;
}

/** Examples never stop generation, so one that can't be found is left out. */
export function readExamples(at: Cursor, { resolver }: DocumentContext): Example[] {
  const examples: Example[] = [];
  if (at.peek('example') !== undefined)
    examples.push({ name: 'example', value: at.peek('example') as Json });
  for (const [name, entry] of at.get('examples').entries()) {
    const reference = entry.peek('$ref');
    const example = typeof reference === 'string' ? resolver.find(reference, entry) : entry;
    const value = example?.peek('dataValue') ?? example?.peek('value');
    if (value !== undefined) examples.push({ name, value: value as Json });
  }
  return examples;
}

/** The name of the reusable component that `at` is, if it is one. */
export function componentName(at: Cursor): string | undefined {
  const match =
    /^(?:\/components)?\/(?:parameters|responses|requestBodies|headers|mediaTypes)(\/[^/]+)$/.exec(
      at.pointer,
    );
  return match?.[1] === undefined ? undefined : parsePointer(match[1])[0];
}
