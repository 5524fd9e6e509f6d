import { getOwn, setOwn, type Fields } from '../data.ts';
import { SEPARATORS } from '../encode/style.ts';
import type { Encoding } from '../operation.ts';
import type { Decoding, Shape } from './operation.ts';

/** Reads a header, a form field or a text body as its type. It throws if the text is not of that type. */
export function readText(
  text: string,
  shape: Shape,
  parseJson: Decoding['parseJson'],
  { style = 'simple', explode }: Encoding = {},
): unknown {
  if (shape === 'string') return text;
  if (shape === 'json') return parseJson(text);
  if (shape === 'jsonOrText') {
    try {
      return /^\s*[[{]/.test(text) ? parseJson(text) : text;
    } catch {
      return text;
    }
  }
  if (typeof shape === 'string') {
    if (text === 'null') return null;
    const value =
      shape === 'boolean'
        ? /^(true|false)$/.test(text)
          ? text === 'true'
          : NaN
        : text.trim() === ''
          ? NaN
          : Number(text);
    if (Number.isNaN(value)) throw new TypeError(`"${text}" is no ${shape}`);
    return shape === 'bigint' ? BigInt(text) : value;
  }

  const pieces =
    text === '' ? [] : text.split(SEPARATORS[style] ?? ',').map((piece) => piece.trim());
  if (isList(shape)) return pieces.map((piece) => readText(piece, shape[0], parseJson));
  const parts = explode
    ? pieces.flatMap((piece) => /^([^=]*)=?([^]*)$/.exec(piece)?.slice(1) ?? [])
    : pieces;
  const fields: Fields = {};
  for (let index = 0; index < parts.length; index += 2) {
    const key = parts[index] as string;
    setOwn(fields, key, readText(parts[index + 1] ?? '', shapeOfKey(shape, key), parseJson));
  }
  return fields;
}

/** Reads a text body as its type. */
export function decodePlainText(text: string, { content, parseJson }: Decoding): unknown {
  return readText(text, content.shape ?? 'string', parseJson);
}

export function isList(shape: Shape): shape is readonly [Shape] {
  return Array.isArray(shape);
}

export function shapeOfKey(shape: Shape | undefined, key: string): Shape {
  if (typeof shape !== 'object' || isList(shape)) return shape ?? 'string';
  return getOwn(shape, key) ?? shape['*'] ?? 'string';
}
