const ESCAPES: Readonly<Record<string, string>> = {
  '\\': '\\\\',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
};

/** In the quotes that need fewer escapes, as Ruff chooses them. */
export function stringLiteral(text: string): string {
  if (/^[\w ./{}-]*$/.test(text)) return `"${text}"`;
  const quote = text.split('"').length > text.split("'").length ? "'" : '"';
  const escaped = text
    .replace(/[\\\p{C}]|[^\P{Z} ]/gu, (sign) => ESCAPES[sign] ?? codeOf(sign))
    .replaceAll(quote, `\\${quote}`);
  return quote + escaped + quote;
}

function codeOf(sign: string): string {
  const hex = (sign.codePointAt(0) as number).toString(16);
  if (hex.length <= 2) return `\\x${hex.padStart(2, '0')}`;
  return hex.length <= 4 ? `\\u${hex.padStart(4, '0')}` : `\\U${hex.padStart(8, '0')}`;
}

/** Any JSON value, on one line. */
export function literal(value: unknown): string {
  if (typeof value === 'string') return stringLiteral(value);
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value === 'number' || typeof value === 'bigint')
    return String(value).replace('e+', 'e');
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return 'None';
  return dictionary(Object.entries(value).map(([key, one]) => [key, literal(one)]));
}

/** Of texts and finished code. */
export function dictionary(entries: readonly (readonly [key: string, code: string])[]): string {
  return `{${entries.map(([key, code]) => `${stringLiteral(key)}: ${code}`).join(', ')}}`;
}

export function tuple(items: readonly string[]): string {
  return `(${items.join(', ')}${items.length === 1 ? ',' : ''})`;
}

/** Keyword arguments. One without a value is left out. */
export function keywords(values: Readonly<Record<string, string | false | undefined>>): string[] {
  return Object.entries(values).flatMap(([name, code]) => (code ? `${name}=${code}` : []));
}
