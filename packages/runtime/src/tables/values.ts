// A filter's value is checked here, since a database may wrap it or round it in silence.
import type { ValueType } from './table.ts';

/** Says what a value must be, in words that follow its name. */
export class Misfit extends Error {}

const TIME = /^(\d{4}-\d\d-\d\d)(?:[Tt ](\d\d:\d\d:\d\d)(?:\.(\d+))?([Zz]|[+-]\d\d:\d\d)?)?$/;
const FINEST_SCALE = 9;

/** A value of a request as the text that every database reads. Bytes become hexadecimal, and a moment is in UTC. */
export function textOf(value: unknown, type: ValueType): string {
  const text = value instanceof Date ? value.toISOString() : String(value);
  switch (type.kind) {
    case 'integer':
      return integerOf(text, type);
    case 'decimal':
      return decimalOf(text, type);
    case 'float':
      return floatOf(text, type);
    case 'date':
    case 'instant':
    case 'local':
      return timeOf(text, type);
    case 'bytes':
      return Array.from(atob(text), (byte) =>
        byte.charCodeAt(0).toString(16).padStart(2, '0'),
      ).join('');
    case 'enum':
      if (!type.values?.includes(text)) throw new Misfit('must be one of the values of its column');
      return text;
    default:
      return text;
  }
}

export function boundsOf({ bits = 64, unsigned }: ValueType): [bigint, bigint] {
  const count = 2n ** BigInt(bits);
  return unsigned ? [0n, count - 1n] : [-count / 2n, count / 2n - 1n];
}

function integerOf(text: string, type: ValueType): string {
  const [least, most] = boundsOf(type);
  const value = /^-?\d{1,80}$/.test(text) ? BigInt(text) : undefined;
  if (value === undefined || value < least || value > most)
    throw new Misfit(`must be an integer from ${least} to ${most}`);
  return String(value);
}

function decimalOf(text: string, { precision, scale = 0 }: ValueType): string {
  if (/^(NaN|-?Infinity)$/.test(text)) return text;
  const [, sign, whole, fraction = ''] = /^(-?)(\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  if (whole === undefined) throw new Misfit('must be a decimal number');
  const [before, after] = [whole.replace(/^0+/, ''), withoutTrailingZeros(fraction)];
  if (precision !== undefined) {
    if (before.length > Math.max(0, precision - scale))
      throw new Misfit(
        `must have at most ${Math.max(0, precision - scale)} digits before the point`,
      );
    if (after.length > Math.max(0, scale))
      throw new Misfit(`must have at most ${Math.max(0, scale)} digits after the point`);
  }
  return `${sign}${before || '0'}${after && `.${after}`}`;
}

function floatOf(text: string, { bits }: ValueType): string {
  const value = Number(text);
  const held = bits === 32 ? Math.fround(value) : value;
  if (Number.isFinite(value) && (!Number.isFinite(held) || (held === 0 && value !== 0)))
    throw new Misfit('must be within the range of a 32-bit float');
  return String(value);
}

function timeOf(text: string, { kind, range }: ValueType): string {
  const [, day, clock = '00:00:00', fraction = '', zone = 'Z'] = TIME.exec(text) ?? [];
  const written = `${day}T${clock}`;
  const moment = new Date(written + zone.toUpperCase());
  // A `Date` takes the 30th of February for a day in March.
  if (Number.isNaN(moment.getTime()) || !new Date(`${written}Z`).toISOString().startsWith(written))
    throw new Misfit(`must be a time such as 2030-01-31T09:30:00${kind === 'instant' ? 'Z' : ''}`);
  if (kind === 'local' && !/^(z|.00:00)$/i.test(zone))
    throw new Misfit('must have no time zone, as its column has none');

  const [utc, digits] = [moment.toISOString(), withoutTrailingZeros(fraction)];
  const [least, most] = range ?? ['0001-01-01', '9999-12-31'];
  if (utc < least || utc.slice(0, most.length) > most)
    throw new Misfit(`must be from ${least} to ${most}`);
  // Only ClickHouse, whose times have a range, keeps more than microseconds.
  const finest = range ? FINEST_SCALE : 6;
  if (digits.length > finest)
    throw new Misfit(`must have at most ${finest} digits after the seconds`);
  return kind === 'date'
    ? utc.slice(0, 10)
    : `${utc.slice(0, 10)} ${utc.slice(11, 19)}${digits && `.${digits}`}`;
}

function withoutTrailingZeros(digits: string): string {
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  return digits.slice(0, end);
}

/** A pattern of `LIKE` with only the escapes that all databases read alike. */
export function likePatternOf(text: string): string {
  return text.replace(/\\([^]?)/gu, (escape, sign: string) => {
    if (sign === '')
      throw new Misfit('must not end in a backslash, which escapes the next character');
    return /[%_\\]/.test(sign) ? escape : sign;
  });
}
