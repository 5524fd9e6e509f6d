/** The charset of a document, by RFC 7303: its byte order mark, its media type, or its declaration. */
export function xmlCharsetOf(bytes: Uint8Array, declared: string | undefined): string | undefined {
  const start = String.fromCharCode(...bytes.subarray(0, 128));
  if (start.startsWith('\xEF\xBB\xBF')) return 'utf-8';
  if (start.startsWith('\xFF\xFE') || start.startsWith('<\0')) return 'utf-16le';
  if (start.startsWith('\xFE\xFF') || start.startsWith('\0<')) return 'utf-16be';
  const named = declared ?? /^<\?xml\s[^>]*?encoding\s*=\s*["']([\w.-]+)/.exec(start)?.[1];
  // .NET declares UTF-16 for a string, which is then sent as UTF-8.
  return named && /^utf-?16/i.test(named) ? undefined : named;
}
