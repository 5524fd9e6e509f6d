import { uniqueMark } from '../json.ts';

/** Every literal that can be past 2^53 has 16 digits in a row, or an exponent. */
const MAY_BE_LARGE = /\d{16}|\d[eE]/;
const MOST_DIGITS = 20;

/** A number's value: a `bigint` if it is whole and too large for a `number` to hold exactly. */
export function parseExactNumber(text: string): number | bigint {
  const rounded = Number(text);
  if (Math.abs(rounded) <= Number.MAX_SAFE_INTEGER || Math.abs(rounded) >= 10 ** MOST_DIGITS)
    return rounded;
  const [, sign = '', whole = '', fraction = '', exponent = '0'] =
    /^(-?)(\d*)\.?(\d*)(?:e(.+))?$/i.exec(text) ?? [];
  const point = whole.length + Number(exponent);
  const digits = (whole + fraction).padEnd(point, '0');
  return /[1-9]/.test(digits.slice(point)) ? rounded : BigInt(sign + digits.slice(0, point));
}

/** Like `JSON.parse`, with `parseExactNumber` for numbers. `rounded` is what `JSON.parse` gives. */
export function parseExactJson(text: string, rounded: unknown = JSON.parse(text)): unknown {
  if (!MAY_BE_LARGE.test(text)) return rounded;

  // Node 20 does not show a reviver the source of a number, so large ones pass through as strings.
  const mark = uniqueMark();
  let inString = false;
  const marked = text.replace(/\\.|"|-?\d[\d.eE+-]*/g, (token) => {
    if (token === '"') inString = !inString;
    const value = inString || token === '"' ? undefined : parseExactNumber(token);
    return typeof value === 'bigint' ? `"${mark}${value}"` : token;
  });
  if (marked === text) return rounded;
  return JSON.parse(marked, (_key, value: unknown) =>
    typeof value === 'string' && value.startsWith(mark) ? BigInt(value.slice(mark.length)) : value,
  );
}
