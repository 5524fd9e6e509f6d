import { diagnostic, type Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import type { Cursor } from '../parse/cursor.ts';
import type { NodeKind } from '../walk/structure.ts';
import { walk, walkUsed, type WalkedNode, type Written } from '../walk/walk.ts';
import { dropEntries } from './edit.ts';
import { extensionsOf, matchesAny, type Selector } from './selectors.ts';

/** What generated code is made from, and so can't just go. */
const NEEDED: Partial<Record<NodeKind, string>> = {
  schema: 'schema',
  parameter: 'parameter',
  header: 'header',
  requestBody: 'body',
  response: 'response',
  mediaType: 'media type',
  server: 'server',
};

/**
 * Deals with what has an excluded extension, and is neither an operation nor a property. Named
 * examples and links are taken out of the files' values. Of anything else that is used, it warns.
 */
export function filterMarked(written: Written, marks: readonly Selector[]): Diagnostic[] {
  const isMarked = (at: Cursor): boolean => matchesAny(marks, { extension: extensionsOf(at) });
  const holders: WalkedNode[] = [];
  walk(written, { node: (node) => node.kind !== 'schema' && holders.push(node) });
  for (const { kind, at } of holders)
    dropEntries(at, kind === 'response' ? 'links' : 'examples', (_, entry) =>
      isMarked(written.resolver.follow(entry) ?? entry),
    );

  const warnings: Diagnostic[] = [];
  walkUsed(written, {
    node({ kind, at }) {
      if (!NEEDED[kind] || !isMarked(at)) return;
      const message = `This ${NEEDED[kind]} has an excluded extension, but is in use, and so is kept.`;
      warnings.push(diagnostic('not-left-out', message, at.place));
    },
  });
  return warnings;
}
