// Every piece of a description's text that becomes code goes through this file or comment.ts.

const NEEDS_ESCAPE = /['\\\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Surrogate}]/gu;
const SHORT_ESCAPES: Readonly<Record<string, string>> = {
  "'": "\\'",
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

export function stringLiteral(text: string): string {
  return `'${text.replace(NEEDS_ESCAPE, (char) => SHORT_ESCAPES[char] ?? `\\u{${char.codePointAt(0)?.toString(16)}}`)}'`;
}

/** A key in a type, or in an object literal unless it is `__proto__`. */
export function propertyKey(key: string): string {
  return IDENTIFIER.test(key) || /^[1-5]\d\d$/.test(key) ? key : stringLiteral(key);
}

/** Code for any JSON value. Keys whose value is `undefined` are left out. */
export function valueLiteral(value: unknown): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return `[${value.map(valueLiteral).join(', ')}]`;
  let fields = '';
  for (const [key, child] of Object.entries(value)) {
    // Written plainly, this key would set the object's prototype.
    if (child !== undefined)
      fields += `${key === '__proto__' ? "['__proto__']" : propertyKey(key)}: ${valueLiteral(child)}, `;
  }
  return `{${fields}}`;
}

/** Text for a Markdown page or a one-line comment, where it can start no markup and no new line. */
export function plainLine(text: string): string {
  return text
    .replace(/[\s\p{Cc}\p{Cf}]+/gu, ' ')
    .replace(/[\\`*_[\]<>#]/g, '\\$&')
    .trim();
}
