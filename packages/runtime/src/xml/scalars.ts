import type { Shape } from './shapes.ts';

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const BOOLEANS = new Map([
  ['true', true],
  ['false', false],
  ['1', true],
  ['0', false],
]);

/** Text as its declared type, in the spellings of XML Schema. Any other text stays as it is. */
export function scalarOf(
  written: string,
  shapes: readonly Shape[],
  parseJson: (text: string) => unknown,
): unknown {
  const types =
    shapes.length === 1
      ? (shapes[0] as Shape).types
      : new Set(shapes.flatMap((shape) => [...shape.types]));
  if (types.size === 0 || (types.size === 1 && types.has('string'))) return written;
  const text = written.trim();
  const value =
    types.has('number') && NUMBER.test(text)
      ? numberOf(text, parseJson)
      : types.has('boolean')
        ? BOOLEANS.get(text)
        : undefined;
  // Where text is allowed too, `007` stays text, as nothing may be lost.
  if (types.has('string'))
    return value !== undefined && String(value) === written ? value : written;
  return value ?? (text === '' && types.has('null') ? null : written);
}

/** A long integer goes the way of JSON's, which is exact where the API asks for that. */
function numberOf(text: string, parseJson: (text: string) => unknown): number | bigint {
  if (text.length < 16 || /[.e]/i.test(text)) return Number(text);
  return parseJson(text.replace(/^(?:\+|(-))?0*(?=\d)/, '$1')) as number | bigint;
}
