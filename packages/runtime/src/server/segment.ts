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
function canonical(text: string): string {
  return wellFormed(text).replace(NEEDS_ENCODING, (match) =>
    match.length === 3 ? match.toUpperCase() : encodeURIComponent(match),
  );
}

/** Nothing, if the segment is plain text. */
export function parseSegment(template: string, operation: Operation): Segment | undefined {
  const pieces = template.split(/\{([^{}]+)\}/);
  const names = pieces.filter((_, index) => index % 2 === 1);
  const written = pieces.filter((_, index) => index % 2 === 0);
  const texts = written.map(canonical);
  const isEncoded = texts.some((text) => text.includes('%'));
  if (names.length === 0 && !isEncoded) return undefined;

  // A label or matrix value starts with its own sign, which parts it from a value before it.
  const leads = names.map((name) => {
    const style = operation.parameters?.find(
      (parameter) => parameter.in === 'path' && parameter.name === name,
    )?.style;
    return style === 'label' ? '.' : style === 'matrix' ? `;${name}` : '';
  });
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

/** Works from the right, without backtracking, so that no URL can make it slow. */
function split(
  text: string,
  texts: readonly string[],
  leads: readonly string[],
): string[] | undefined {
  const [first = '', last = ''] = [texts[0], texts.at(-1)];
  if (leads.length === 0) return text === first ? [] : undefined;
  if (!text.startsWith(first) || !text.endsWith(last)) return undefined;
  const values: string[] = [];
  let end = text.length - last.length;
  for (let index = leads.length - 1; index > 0; index--) {
    const separator = texts[index] as string;
    const start = text.lastIndexOf(
      separator + (leads[index] as string),
      end - separator.length - 1,
    );
    if (start <= first.length) return undefined;
    values.unshift(text.slice(start + separator.length, end));
    end = start;
  }
  return end > first.length ? [text.slice(first.length, end), ...values] : undefined;
}
