import type { ResponseHead } from './response.ts';

const PARAMETER = /(?:^|;)\s*([^\s;=]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g;
const LONGEST_NAME_BYTES = 255;

/** A `File`, if the server names one. */
export function toDownload(blob: Blob, { headers }: ResponseHead): Blob {
  const name = safeName(offeredName(headers.get('content-disposition') ?? ''));
  return name ? new File([blob], name, { type: blob.type }) : blob;
}

/** By RFC 6266, and as servers that have not read it write names. */
function offeredName(disposition: string): string {
  const parameters = new Map<string, string>();
  for (const [, key = '', quoted, token = ''] of disposition.matchAll(PARAMETER))
    parameters.set(key.toLowerCase(), quoted?.replace(/\\(["\\])/g, '$1') ?? token.trim());
  const [, charset, escaped] = /^([^']+)'[^']*'(.+)/.exec(parameters.get('filename*') ?? '') ?? [];
  const plain = parameters.get('filename') ?? '';
  return (
    (escaped && decoded(unescaped(escaped), charset)) ||
    decoded(/%[c-f][\da-f]%[89ab]/i.test(plain) ? unescaped(plain) : plain) ||
    plain
  );
}

function unescaped(text: string): string {
  return text.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
}

/** A header comes with a character for each byte. */
function decoded(text: string, charset?: string): string | undefined {
  if (/[\u0100-\uffff]/.test(text)) return undefined;
  try {
    const bytes = Uint8Array.from(text, (character) => character.charCodeAt(0));
    return new TextDecoder(charset, { fatal: true, ignoreBOM: false }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** A name that is no path, hides neither itself nor its ending, and is none of Windows' devices. */
function safeName(offered: string): string {
  const last = offered.split(/[/\\]/).pop() as string;
  const characters = [...last.slice(-1000).replace(/[\p{Cc}\p{Bidi_Control}<>:"|?*]/gu, '_')];
  const encoder = new TextEncoder();
  // The middle gives way, which keeps the ending.
  while (encoder.encode(characters.join('')).length >= LONGEST_NAME_BYTES)
    characters.splice(-20, 1);
  return characters
    .join('')
    .replace(/^[\s.]+|[\s.]+$/g, '')
    .replace(/^(?=(con|prn|aux|nul|com\d|lpt\d)\s*(\.|$))/i, '_');
}
