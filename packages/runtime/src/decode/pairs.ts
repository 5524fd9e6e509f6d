import { limitExceeded, type Limits } from '../http/limits.ts';
import { unescapeForm, unescapePercent, type Unescape } from './text.ts';

/** The keys of a query, form or cookie header, each with its values, which are still escaped. */
export type Pairs<Value = string> = Map<string, Value[]>;

export function addPair<Value>(pairs: Pairs<Value>, key: string, value: Value): void {
  const values = pairs.get(key);
  if (values) values.push(value);
  else pairs.set(key, [value]);
}

export function parsePairs(entries: readonly string[], unescape: Unescape): Pairs {
  const pairs: Pairs = new Map();
  for (const entry of entries) addEntry(pairs, entry, unescape);
  return pairs;
}

export function parseQuery(text: string, limits: Limits): Pairs {
  const pairs: Pairs = new Map();
  for (let start = 0, count = 1; start <= text.length; count++) {
    if (count > limits.parts) throw limitExceeded(limits, 'parts');
    const ampersand = text.indexOf('&', start);
    const end = ampersand === -1 ? text.length : ampersand;
    addEntry(pairs, text.slice(start, end), unescapeForm);
    start = end + 1;
  }
  return pairs;
}

function addEntry(pairs: Pairs, entry: string, unescape: Unescape): void {
  if (entry === '') return;
  const equals = entry.indexOf('=');
  const key = equals === -1 ? entry : entry.slice(0, equals);
  addPair(pairs, unescapeKey(key, unescape), equals === -1 ? '' : entry.slice(equals + 1));
}

/** Unlike the usual cookie parsers, this keeps repeated names, which exploded arrays need. */
export function parseCookies(header: string | undefined): Pairs {
  const entries =
    header?.split(';').map((entry) => entry.trim().replace(/^([^=]*=)"(.*)"$/, '$1$2')) ?? [];
  return parsePairs(entries, unescapePercent);
}

/** A key that can't be decoded is unknown, and so no reason to refuse a request. */
function unescapeKey(key: string, unescape: Unescape): string {
  try {
    return unescape(key);
  } catch {
    return key;
  }
}
