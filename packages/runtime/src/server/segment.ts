import { wellFormed } from '../data.ts';
import type { Operation } from '../operation.ts';

/** A path segment that takes more than comparing text. */
export interface Segment {
  readonly names: readonly string[];
  /** Equal for segments that match the same text. */
  readonly shape: string;
  /** Of two that match, the heavier wins. */
  readonly weight: number;
  match(text: string): string[] | undefined;
}

/** Characters that can't stand in a path as they are, though some clients send them so. */
const NEEDS_ENCODING = /%[\da-f]{2}|[^\w.~!$&'()*+,;=:@-]/giu;

/** One spelling for such characters. Others are left alone: `%70ets` is not `pets`. */
export function canonical(text: string): string {
  return wellFormed(text).replace(NEEDS_ENCODING, (match) =>
    match.length === 3 ? match.toUpperCase() : encodeURIComponent(match),
  );
}

const PARAMETER = /\{([^{}]+)\}/;

export function parameterNamesOf(template: string): string[] {
  return template.split(PARAMETER).filter((_, index) => index % 2 === 1);
}

/** Nothing, if the segment is plain text. */
export function parseSegment(template: string, operation: Operation): Segment | undefined {
  const pieces = template.split(PARAMETER);
  const names = parameterNamesOf(template);
  const written = pieces.filter((_, index) => index % 2 === 0);
  const texts = written.map(canonical);
  const isEncoded = texts.some((text) => text.includes('%'));
  if (names.length === 0 && !isEncoded) return undefined;

  const leads = names.map((name, index) =>
    index === 0 ? [] : leadsOf(name, texts[index] as string, operation),
  );
  return {
    names,
    shape: JSON.stringify([texts, leads.slice(1)]),
    weight: names.length === 0 ? Infinity : texts.join('').length + names.length / 100,
    match:
      names.length === 1 && texts.join('') === ''
        ? (text) => (text === '' ? undefined : [text])
        : (text) => split(isEncoded ? canonical(text) : text, texts, leads),
  };
}

/** What a value can start with, which parts it from a value before it. The first that is found counts. */
function leadsOf(name: string, textBefore: string, { parameters }: Operation): string[] {
  const parameter = parameters?.find((one) => one.in === 'path' && one.name === name);
  if (parameter?.style === 'label') return ['.'];
  if (parameter?.style === 'matrix') return [`;${name}`];
  if (textBefore !== '') return [''];
  // With nothing between them, as in `{id}{extension}`, only the second value itself can tell.
  const listed = (parameter?.schema.enum ?? []).map((value) => canonical(String(value)));
  return [...listed.filter(Boolean).sort((a, b) => b.length - a.length), '.', ''];
}

/** Works from the right, without backtracking, so that no URL can make it slow. */
function split(
  text: string,
  texts: readonly string[],
  leads: readonly (readonly string[])[],
): string[] | undefined {
  const [first = '', last = ''] = [texts[0], texts.at(-1)];
  if (leads.length === 0) return text === first ? [] : undefined;
  if (!text.startsWith(first) || !text.endsWith(last)) return undefined;
  const values: string[] = [];
  let end = text.length - last.length;
  for (let index = leads.length - 1; index > 0; index--) {
    const separator = texts[index] as string;
    const start = leads[index]
      ?.map((lead) => text.lastIndexOf(separator + lead, end - separator.length - 1))
      .find((found) => found > first.length);
    if (start === undefined) return undefined;
    values.unshift(text.slice(start + separator.length, end));
    end = start;
  }
  return end > first.length ? [text.slice(first.length, end), ...values] : undefined;
}
