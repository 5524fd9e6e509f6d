import { parsePointer } from '../load/pointer.ts';
import type { Source } from '../load/source.ts';
import type { Diagnostic, Position } from './diagnostic.ts';
import { findJsonOffsets } from './json-offsets.ts';
import { PointerTree } from './pointer-tree.ts';
import { findYamlOffsets } from './yaml-offsets.ts';

const EXCERPT_WIDTH = 100;

/** Gives diagnostics their line and column, with one pass over each file that has any. */
export function locate(
  diagnostics: readonly Diagnostic[],
  sources: Iterable<Source>,
): Diagnostic[] {
  const positions = new Map<Diagnostic, Position>();
  for (const source of sources) {
    const inFile = diagnostics.filter(
      ({ place, position }) => !position && place?.file === source.name,
    );
    if (inFile.length === 0) continue;
    const tree = new PointerTree();
    const wanted = inFile.map((one) => ({
      one,
      node: tree.add(parsePointer(one.place?.pointer ?? '')),
    }));
    if (source.syntax === 'json') findJsonOffsets(source.text, tree);
    else if (source.syntax === 'yaml') findYamlOffsets(source.text, tree);
    const positionAt = positionFinder(source.text);
    wanted.sort((a, b) => a.node.nearestOffset - b.node.nearestOffset);
    for (const { one, node } of wanted) positions.set(one, positionAt(node.nearestOffset));
  }
  return diagnostics.map((one) => {
    const position = positions.get(one);
    return position ? { ...one, position } : one;
  });
}

/** Turns offsets into positions. Ask in rising order: it never looks back. */
export function positionFinder(text: string): (offset: number) => Position {
  const line = { number: 1, start: 0 };
  return (offset) => {
    const end = advance(text, line, offset);
    const from = offset - line.start > EXCERPT_WIDTH - 20 ? offset - 20 : line.start;
    const excerpt = text.slice(from, Math.min(end, from + EXCERPT_WIDTH)).trimEnd();
    return { line: line.number, column: offset - line.start + 1, excerpt, caret: offset - from };
  };
}

/** Moves on to the line that holds `offset`, and returns where that line ends. */
function advance(text: string, line: { number: number; start: number }, offset: number): number {
  for (;;) {
    const end = text.indexOf('\n', line.start);
    if (end === -1 || end >= offset) return end === -1 ? text.length : end;
    line.number++;
    line.start = end + 1;
  }
}
