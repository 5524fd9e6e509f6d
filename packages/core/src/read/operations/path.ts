import type { Reporter } from '../../base/diagnostics/reporter.ts';
import type { PathPart } from '../../base/ir/operation.ts';
import { decodeLeniently } from '../../base/values/pointer.ts';
import type { Cursor } from '../parse/cursor.ts';

export interface PathTemplate {
  readonly parts: readonly PathPart[];
  /** For a query written into the path, the query key of each `{placeholder}`. */
  readonly queryKeys: ReadonlyMap<string, string>;
}

export function readPath(written: string, at: Cursor, reporter: Reporter): PathTemplate {
  const [, before = '', suffix = ''] =
    /^((?:\{[^{}?#]*\}|(?!\{[?#])[^?#])*)(.*)$/s.exec(written.trim()) ?? [];
  const path = before.startsWith('/') ? before : `/${before}`;
  if (path !== written) reporter.report('invalid-path', at, `"${written}" is served as "${path}".`);

  const parts = path.split(/\{([^{}/]+)\}/).flatMap((piece, index): PathPart[] => {
    if (index % 2 === 1) return [{ kind: 'parameter', name: piece }];
    // An encoded slash stays encoded: decoded, it would start a segment.
    return piece === ''
      ? []
      : [
          {
            kind: 'text',
            text: piece
              .split(/(%2F)/i)
              .map((text, at) => (at % 2 === 1 ? '%2F' : decodeLeniently(text)))
              .join(''),
          },
        ];
  });
  const pairs = [...suffix.matchAll(/[?&]([^=&{}]+)=\{([^{}]+)\}/g)];
  return { parts, queryKeys: new Map(pairs.map(([, key = '', name = '']) => [name, key])) };
}

/** What two paths have in common when no request can tell them apart. */
export function routeShape(parts: readonly PathPart[]): string {
  return JSON.stringify(parts.map((part) => (part.kind === 'text' ? part.text : null)));
}
