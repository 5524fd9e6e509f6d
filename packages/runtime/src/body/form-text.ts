import { Malformed } from '../decode/text.ts';
import { decodeText, encodingOf } from './charset.ts';

/** The field in which a browser names the charset of its form. */
export const CHARSET_FIELD = '_charset_';

const NAMED_CHARSET = /(?:^|&)_charset_=([\w.:-]{1,40})(?:&|$)/;
const LENIENT = new TextDecoder();
const [PERCENT, ESCAPE, DOLLAR] = [0x25, 0x1b, 0x24];
/** These mean something else when they are not escaped. */
const SYNTAX = new Set(new TextEncoder().encode('%&=+,'));

/** A URL-encoded form as it could be written in UTF-8. Its charset is that of the bytes behind its escapes. */
export function formText(body: string | Uint8Array, declared: string | undefined): string {
  const isText = typeof body === 'string';
  const written = isText ? body : LENIENT.decode(body);
  const charset = declared ?? NAMED_CHARSET.exec(written)?.[1];
  const encoding = encodingOf(charset);
  // A browser writes the forms of a UTF-16 page in UTF-8.
  if (encoding.startsWith('utf-'))
    return !isText && written.includes('\ufffd') ? decodeText(body) : written;
  const bytes = isText ? new TextEncoder().encode(body) : body;
  return decodeText(unescapeCharacters(bytes, encoding === 'iso-2022-jp'), charset);
}

/** Undoes all escapes but those of the form's own syntax, whose bytes only a charset that shifts has inside a character. */
function unescapeCharacters(escaped: Uint8Array, shifts: boolean): Uint8Array {
  const bytes = new Uint8Array(escaped.length);
  let size = 0;
  let isShifted = false;
  for (let index = 0; index < escaped.length; index++) {
    let byte = escaped[index] as number;
    if (byte === PERCENT) {
      const meant = digitOf(escaped[index + 1]) * 16 + digitOf(escaped[index + 2]);
      if (Number.isNaN(meant)) throw new Malformed('has a percent sign that starts no escape');
      if (isShifted || !SYNTAX.has(meant)) [byte, index] = [meant, index + 2];
    }
    if (shifts && bytes[size - 1] === ESCAPE) isShifted = byte === DOLLAR;
    bytes[size++] = byte;
  }
  return bytes.subarray(0, size);
}

function digitOf(byte: number = 0): number {
  const letter = byte | 0x20;
  if (byte >= 0x30 && byte <= 0x39) return byte - 0x30;
  return letter >= 0x61 && letter <= 0x66 ? letter - 0x57 : NaN;
}
