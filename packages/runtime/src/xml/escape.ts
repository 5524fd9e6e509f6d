const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

/** XML 1.0 can't hold these, not even escaped. */
const FORBIDDEN = /[^\t\n\r -\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;

function escape(text: string, special: RegExp): string {
  return text.replace(FORBIDDEN, '\uFFFD').replace(special, (sign) => ENTITIES[sign] as string);
}

export function escapeText(text: string): string {
  return escape(text, /[&<>\r]/g);
}

export function escapeAttribute(text: string): string {
  return escape(text, /[&<>"\t\n\r]/g);
}

/** A section ends at `]]>`, and would turn a carriage return into a line feed. */
export function cdata(text: string): string {
  const safe = text
    .replace(FORBIDDEN, '\uFFFD')
    .replaceAll(']]>', ']]]]><![CDATA[>')
    .replaceAll('\r', ']]>&#13;<![CDATA[');
  return `<![CDATA[${safe}]]>`;
}
