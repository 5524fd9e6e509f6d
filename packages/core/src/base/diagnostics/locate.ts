import type { Place } from '../ir/common.ts';
import { parsePointer } from '../values/pointer.ts';
import type { Diagnostic, Position } from './diagnostic.ts';
import { findJsonOffsets } from './json-offsets.ts';
import { PointerTree } from './pointer-tree.ts';
import { findYamlOffsets } from './yaml-offsets.ts';

const EXCERPT_WIDTH = 100;

/** A file that diagnostics may point into. */
export interface SourceText {
  /** How diagnostics and places call it. */
  readonly name: string;
  readonly text: string;
  readonly syntax: 'json' | 'yaml' | 'text';
}

/** Gives diagnostics their line and column, with one pass over each file that has any. */
export function locate(
  diagnostics: readonly Diagnostic[],
  sources: Iterable<SourceText>,
  originOf: (place: Place) => Place = (place) => place,
): Diagnostic[] {
  const wanted = diagnostics
    .flatMap((one) => (one.related ? [one, one.related] : one))
    .flatMap((spot) => (spot.place && !spot.position ? { spot, place: originOf(spot.place) } : []));
  const found = new Map<object, { place: Place; position: Position }>();
  for (const source of sources) {
    const inFile = wanted.filter(({ place }) => place.file === source.name);
    if (inFile.length === 0) continue;
    const offsets = offsetsIn(
      source,
      inFile.map(({ place }) => place.pointer),
    );
    const positionAt = positionFinder(source.text);
    const ordered = inFile.map((one, index) => ({ ...one, offset: offsets[index] as number }));
    for (const { spot, place, offset } of ordered.sort((a, b) => a.offset - b.offset))
      found.set(spot, { place, position: positionAt(offset) });
  }
  return diagnostics.map((one) => ({
    ...one,
    ...found.get(one),
    ...(one.related && { related: { ...one.related, ...found.get(one.related) } }),
  }));
}

/** Where each pointer's key or item starts. */
export function offsetsIn({ text, syntax }: SourceText, pointers: readonly string[]): number[] {
  const tree = new PointerTree();
  const nodes = pointers.map((pointer) => tree.add(parsePointer(pointer)));
  if (syntax === 'json') findJsonOffsets(text, tree);
  else if (syntax === 'yaml') findYamlOffsets(text, tree);
  return nodes.map((node) => node.nearestOffset);
}

/** Turns offsets into positions. Ask in rising order: it never looks back. */
export function positionFinder(text: string): (offset: number) => Position {
  let [number, start, end] = [1, 0, text.indexOf('\n')];
  return (offset) => {
    for (; end !== -1 && end < offset; number++) end = text.indexOf('\n', (start = end + 1));
    const from = offset - start > EXCERPT_WIDTH - 20 ? offset - 20 : start;
    const excerpt = text
      .slice(from, Math.min(end === -1 ? text.length : end, from + EXCERPT_WIDTH))
      .trimEnd();
    return { line: number, column: offset - start + 1, excerpt, caret: offset - from };
  };
}
