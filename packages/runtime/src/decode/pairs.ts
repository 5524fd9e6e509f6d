import { limitExceeded, type Limits } from '../server/limits.ts';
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
  for (const entry of entries) {
    if (entry === '') continue;
    const equals = entry.indexOf('=');
    const key = equals === -1 ? entry : entry.slice(0, equals);
    addPair(pairs, unescapeKey(key, unescape), equals === -1 ? '' : entry.slice(equals + 1));
  }
  return pairs;
}

export function parseQuery(text: string, limits: Limits): Pairs {
  const entries = text.split('&', limits.parts + 1);
  if (entries.length > limits.parts) throw limitExceeded(limits, 'parts');
  return parsePairs(entries, unescapeForm);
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
