const ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

/** Half of a surrogate pair has no UTF-8, and is U+FFFD on the wire too. */
export function wellFormed(text: string): string {
  return text.replace(/\p{Cs}/gu, '\ufffd');
}

/** A Go string, with all that is invisible escaped. */
export function stringLiteral(text: string): string {
  if (/^[\w /.:+-]*$/.test(text)) return `"${text}"`;
  const escaped = wellFormed(text).replace(/["\\\p{C}\p{Zl}\p{Zp}]/gu, (sign) => {
    const code = (sign.codePointAt(0) as number).toString(16);
    return (
      ESCAPES[sign] ??
      (code.length > 4 ? `\\U${code.padStart(8, '0')}` : `\\u${code.padStart(4, '0')}`)
    );
  });
  return `"${escaped}"`;
}

/** A struct's tag. A key whose value is `undefined` is left out. */
export function tagLiteral(pairs: Readonly<Record<string, string | undefined>>): string {
  let tag = '';
  for (const key in pairs) {
    const value = pairs[key];
    if (value !== undefined) tag += `${tag && ' '}${key}:${stringLiteral(value)}`;
  }
  return `\`${tag.replaceAll('`', '\\x60')}\``;
}
