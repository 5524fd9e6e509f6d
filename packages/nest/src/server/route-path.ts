import { camelCase, NameTable, type PathPart } from '@gen/core';

/** What every client sends as it is. Other text may arrive encoded, and Express would not match it. */
const LITERAL = /^[\w.~!$&'()*+,;=:@-]*$/;

/**
 * The pattern under which Express finds a path. It may match more than the path does, never less:
 * the runtime has the last word.
 */
export function routePath(path: readonly PathPart[]): string {
  const names = new NameTable();
  const parameter = (name: string): string =>
    `:${names.claim(/^[a-z_]\w*$/i.test(name) ? name : camelCase(name).replace(/\W|^\d+/g, '') || 'value')}`;
  const escape = (text: string): string => text.replace(/[()+!:*]/g, '\\$&');

  const patterns = segmentsOf(path).map((parts) => {
    const parameters = parts.filter((part) => part.kind === 'parameter');
    const last = parts.at(-1);
    const runsOn = parameters.length === 1 && last?.kind === 'text' && /^[\w$]/.test(last.text);
    const isExact =
      parameters.length <= 1 &&
      !runsOn &&
      parts.every((part) => part.kind !== 'text' || LITERAL.test(part.text));
    if (!isExact) return parameter(parameters[0]?.name ?? 'segment');
    return parts
      .map((part) => (part.kind === 'text' ? escape(part.text) : parameter(part.name)))
      .join('');
  });
  // Nest adds one leading slash, unless there is one.
  return patterns.join('/').replace(/^\/(?!\/)/, '');
}

function segmentsOf(path: readonly PathPart[]): PathPart[][] {
  const segments: PathPart[][] = [[]];
  for (const part of path) {
    if (part.kind === 'parameter') segments.at(-1)?.push(part);
    else {
      for (const [index, text] of part.text.split('/').entries()) {
        if (index > 0) segments.push([]);
        if (text !== '') segments.at(-1)?.push({ kind: 'text', text });
      }
    }
  }
  return segments;
}
