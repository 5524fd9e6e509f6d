import { getOwn, isFields } from '../data.ts';
import { stringifyJson } from '../json.ts';

/**
 * Where a value departs from what is expected of it, a line for each place. Unless `isWhole`, an
 * object may have more properties. A list must always have the same length.
 */
export function differences(
  expected: unknown,
  actual: unknown,
  isWhole: boolean,
  path: string = '',
): string[] {
  const within = (key: string | number, wanted: unknown, found: unknown): string[] =>
    differences(wanted, found, isWhole, path === '' ? String(key) : `${path}.${key}`);
  // A default is still the text that the description has.
  if (expected instanceof Date || actual instanceof Date)
    return timeOf(expected) === timeOf(actual) ? [] : [mismatch(path, expected, actual)];
  if (expected instanceof Blob && actual instanceof Blob)
    return differences(outline(expected), outline(actual), false, path);
  if (expected instanceof Uint8Array && actual instanceof Uint8Array)
    return String(expected) === String(actual) ? [] : [`${path}: other bytes`];
  if (Array.isArray(expected) && Array.isArray(actual) && expected.length === actual.length)
    return expected.flatMap((item, index) => within(index, item, actual[index]));
  if (isFields(expected) && isFields(actual)) {
    // Even a whole match is only of the parts of a request that it names.
    const keys = new Set([
      ...Object.keys(expected),
      ...(isWhole && path !== '' ? Object.keys(actual) : []),
    ]);
    return [...keys].flatMap((key) => within(key, getOwn(expected, key), getOwn(actual, key)));
  }
  return expected === actual ? [] : [mismatch(path, expected, actual)];
}

function mismatch(path: string, expected: unknown, actual: unknown): string {
  return `${path}: expected ${show(expected)}, got ${show(actual)}`;
}

function timeOf(value: unknown): number {
  return value instanceof Date || typeof value === 'string' ? new Date(value).getTime() : NaN;
}

export function show(value: unknown): string {
  const text = value === undefined ? 'nothing' : stringifyJson(value);
  return text.length > 300 ? `${text.slice(0, 300)}…` : text;
}

function outline(blob: Blob): object {
  return { size: blob.size, ...(blob instanceof File && { name: blob.name }) };
}
