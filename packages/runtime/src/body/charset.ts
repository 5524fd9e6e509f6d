import { Malformed } from '../decode/text.ts';
import { HttpError } from '../http/errors.ts';
import { parameterOf } from '../media-type.ts';

type Decoder = InstanceType<typeof TextDecoder>;

const UTF8 = new TextDecoder('utf-8', { fatal: true });

export function charsetOf(contentType: string | undefined): string | undefined {
  return (contentType?.includes(';') && parameterOf(contentType, 'charset')) || undefined;
}

export function decodeText(bytes: Uint8Array, charset?: string): string {
  // The platform takes UTF-16 for little-endian, whatever its byte order mark says.
  const isBigEndian =
    charset?.length === 6 &&
    /^utf-16$/i.test(charset) &&
    (bytes[0] === 0 || (bytes[0] === 0xfe && bytes[1] === 0xff));
  return decodeWith(decoderFor(isBigEndian ? 'utf-16be' : charset), bytes);
}

/** The standard name of a charset. */
export function encodingOf(charset: string | undefined): string {
  return decoderFor(charset).encoding;
}

function decoderFor(charset: string | undefined): Decoder {
  if (charset === undefined || /^utf-?8$/i.test(charset)) return UTF8;
  try {
    return new TextDecoder(charset, { fatal: true });
  } catch {
    throw new HttpError(415, 'The character set is not supported.');
  }
}

function decodeWith(decoder: Decoder, bytes: Uint8Array): string {
  try {
    // Given all at once, Node 20 reads Windows-1252 as Latin-1, and so loses the euro sign.
    return decoder === UTF8
      ? decoder.decode(bytes)
      : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new Malformed(`is not valid ${decoder.encoding.toUpperCase()}`);
  }
}
