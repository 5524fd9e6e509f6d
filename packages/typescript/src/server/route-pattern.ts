import { camelCase, NameTable, type PathPart } from '@gen/core';

/** What a framework's router can be trusted to read. */
export interface RouteDialect {
  /** Fixed text that it matches. Other text may arrive encoded, or means something to the router. */
  readonly literal: RegExp;
  readonly escape: (text: string) => string;
  /** Whether a parameter can share its segment with fixed text. */
  readonly splitsSegments: boolean;
}

/** That of `path-to-regexp`, which Express and `@koa/router` use. */
export const EXPRESS_DIALECT: RouteDialect = {
  literal: /^[\w.~!$&'()*+,;=:@-]*$/,
  escape: (text) => text.replace(/[()+!:*]/g, '\\$&'),
  splitsSegments: true,
};

/**
 * The pattern under which a router finds a path. It may match more than the path does, never less:
 * the runtime has the last word.
 */
export function routePattern(
  path: readonly PathPart[],
  { literal, escape, splitsSegments }: RouteDialect,
): string {
  const names = new NameTable(['__proto__']);
  const parameter = (name: string): string =>
    `:${names.claim(/^[a-z_]\w*$/i.test(name) ? name : camelCase(name).replace(/\W/g, '').replace(/^\d+/, '') || 'value')}`;

  const patterns = segmentsOf(path).map((parts) => {
    const parameters = parts.filter((part) => part.kind === 'parameter');
    const last = parts.at(-1);
    const runsOn = parameters.length === 1 && last?.kind === 'text' && /^[\w$]/.test(last.text);
    const isExact =
      (parts.length <= 1 || (splitsSegments && parameters.length === 1 && !runsOn)) &&
      parts.every((part) => part.kind !== 'text' || literal.test(part.text));
    if (!isExact) return parameter(parameters[0]?.name ?? 'segment');
    return parts
      .map((part) => (part.kind === 'text' ? escape(part.text) : parameter(part.name)))
      .join('');
  });
  return patterns.join('/');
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
