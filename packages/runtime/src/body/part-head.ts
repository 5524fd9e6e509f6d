import { Malformed } from '../decode/text.ts';

/** What the headers of a part say. */
export interface PartHead {
  readonly field: string | undefined;
  readonly filename: string | undefined;
  readonly contentType: string | undefined;
  /** The content type without its parameters. */
  readonly mediaType: string | undefined;
}

// A quote that is not closed runs to the end.
const PARAMETER = /;\s*([^=;\s]+)\s*=\s*(?:"((?:[^"\\]|\\[^]?)*)"?|([^;]*))/g;

export function readPartHead(bytes: Uint8Array): PartHead {
  const headers = new Map<string, string>();
  // A header may go on in the next line, as those of MIME do.
  const unfolded = textOfHead(bytes).replace(/\r\n[ \t]/g, ' ');
  for (const line of unfolded.split('\r\n')) {
    const [, written, value = ''] = /^([^:]+):(.*)/.exec(line) ?? [];
    const name = written?.trim().toLowerCase();
    if (name === undefined) continue;
    headers.set(name, headers.has(name) ? `${headers.get(name)}, ${value.trim()}` : value.trim());
  }
  const parameters = new Map(
    Array.from(
      (headers.get('content-disposition') ?? '').matchAll(PARAMETER),
      ([, name = '', quoted, bare = '']) => [
        name.toLowerCase(),
        // Browsers leave a backslash as it is, so it escapes only what needs that.
        (quoted ?? bare.trim()).replace(/\\(["\\])/g, '$1'),
      ],
    ),
  );
  // Browsers and curl write a quote in a name as %22.
  const nameIn = (key: string): string | undefined => parameters.get(key)?.replaceAll('%22', '"');
  const contentType = headers.get('content-type');
  return {
    field: nameIn('name'),
    filename: extendedName(parameters.get('filename*') ?? '') || nameIn('filename'),
    contentType,
    mediaType: /^[^;\s]+/.exec(contentType ?? '')?.[0],
  };
}

function textOfHead(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    throw new Malformed('has a part whose headers are not valid UTF-8');
  }
}

/** `UTF-8''caf%C3%A9`, by RFC 8187. */
function extendedName(value: string): string | undefined {
  const [, charset, escaped = ''] = /^([^']+)'(?:[^']*'(.*))?/.exec(value) ?? [];
  if (charset === undefined) return undefined;
  const bytes = Uint8Array.from(escaped.match(/%[\da-f]{2}|./gi) ?? [], (one) =>
    one.length > 1 ? parseInt(one.slice(1), 16) : one.charCodeAt(0),
  );
  try {
    return new TextDecoder(charset).decode(bytes);
  } catch {
    throw new Malformed('has a file name in an unknown character set');
  }
}
