// Every piece of a description's text that becomes code goes through this file or comment.ts.

const PLAIN = /^[ -&(-[\]-~]*$/;
const NEEDS_ESCAPE = /['"\\\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Surrogate}]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};
const BARE_KEY = /^(?:[A-Za-z_$][\w$]*|[1-5]\d\d)$/;

export function stringLiteral(text: string): string {
  if (PLAIN.test(text)) return `'${text}'`;
  const quote = text.split("'").length > text.split('"').length ? '"' : "'";
  const escape = (char: string): string => {
    if (char === "'" || char === '"') return char === quote ? `\\${char}` : char;
    return SHORT_ESCAPES[char] ?? `\\u{${char.codePointAt(0)?.toString(16)}}`;
  };
  return quote + text.replace(NEEDS_ESCAPE, escape) + quote;
}

/** A key in a type, or in an object literal unless it is `__proto__`. */
export function propertyKey(key: string): string {
  return BARE_KEY.test(key) ? key : stringLiteral(key);
}

/** Text for a Markdown page, where it can start no markup and no new line. */
export function plainLine(text: string): string {
  return text
    .replace(/[\s\p{Cc}\p{Cf}]+/gu, ' ')
    .replace(/[\\`*_[\]<>#]/g, '\\$&')
    .trim();
}
