import { stringifyJson } from '../json.ts';
import { KIND, NUMERIC } from './kinds.ts';

export const VALUES_SHOWN = 10;

export function mustBeOneOf(values: readonly unknown[]): string {
  if (values.length === 0) return 'is not allowed';
  const shown = values
    .slice(0, VALUES_SHOWN)
    .map((value) => stringifyJson(value))
    .join(', ');
  return values.length === 1
    ? `must be ${shown}`
    : `must be one of ${shown}${values.length > VALUES_SHOWN ? ', …' : ''}`;
}

export function mustBeOfKind(kinds: number): string {
  const names = (
    [
      [KIND.string, 'a string'],
      [KIND.file, 'a file'],
      [NUMERIC, kinds & KIND.fraction ? 'a number' : 'an integer'],
      [KIND.object, 'an object'],
      [KIND.array, 'an array'],
      [KIND.boolean, 'a boolean'],
      [KIND.null, 'null'],
    ] as const
  ).flatMap(([kind, name]) => (kinds & kind ? [name] : []));
  return names.length === 0 ? 'is not allowed' : `must be ${names.join(' or ')}`;
}

export function notBoth(keys: readonly string[]): string {
  return `can't have ${keys.length === 2 ? 'both' : 'all of'} ${keys.map((key) => `"${key}"`).join(' and ')}`;
}

export function tooManyBytes(most: number): string {
  return `must not have more than ${most} bytes`;
}

export function tooFewBytes(least: number): string {
  return `must not have fewer than ${least} bytes`;
}
