import { wellFormed } from '../data.ts';
import { limitExceeded, type Limits } from '../http/limits.ts';

/** Text that can't be read as its style or media type says. It becomes a 400 that names the place. */
export class Malformed extends Error {
  /** Where, below the value that was being read. */
  pointer: string = '';
}

/** A request's text, short enough for a message. */
export function excerptOf(text: string): string {
  return text.length > 64 ? `${wellFormed(text.slice(0, 64))}…` : text;
}

/** Undoes a location's escaping. */
export type Unescape = (text: string) => string;

export const verbatim: Unescape = (text) => text;

export const unescapePercent: Unescape = (text) => {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    throw new Malformed('is not valid percent-encoded UTF-8');
  }
};

export const unescapeForm: Unescape = (text) =>
  unescapePercent(text.includes('+') ? text.replaceAll('+', ' ') : text);

export function checkNesting(value: unknown, limits: Limits, depth: number = 1): void {
  if (typeof value !== 'object' || value === null) return;
  if (depth > limits.nesting) throw limitExceeded(limits, 'nesting');
  for (const child of Array.isArray(value) ? value : Object.values(value))
    checkNesting(child, limits, depth + 1);
}
