import { diffArrays } from 'diff';

const LINES_SHOWN = 30;

interface Edit {
  /** The unchanged line before it. */
  readonly after: string | undefined;
  readonly removed: string[];
  readonly added: string[];
}

/** Tells how a scaffold's file went from `was` to `is`, less the edits that the user's `own` has already. */
export function editsOf(path: string, was: string, is: string, own: string): string[] {
  const [fresh, present] = [new Set(linesOf(is).map(bare)), new Set(linesOf(own).map(bare))];
  const lines = editsBetween(linesOf(was), linesOf(is))
    .filter(
      ({ removed, added }) =>
        added.map(bare).some((line) => !present.has(line)) ||
        removed.map(bare).some((line) => present.has(line) && !fresh.has(line)),
    )
    .flatMap(({ after, removed, added }) => [
      ...(removed.length === 0 && after !== undefined ? [`\n    ${after}`] : []),
      ...removed.map((line) => `\n  - ${line}`),
      ...added.map((line) => `\n  + ${line}`),
    ]);
  if (lines.length === 0) return [];
  return [
    lines.length > LINES_SHOWN
      ? `${path} is yours, and differs with these options. Generate into an empty folder to compare.`
      : `${path} is yours. With these options, it needs:${lines.join('')}`,
  ];
}

function editsBetween(was: string[], is: string[]): Edit[] {
  const edits: Edit[] = [{ after: undefined, removed: [], added: [] }];
  for (const { added, removed, value } of diffArrays(was, is, {
    comparator: (one, other) => bare(one) === bare(other),
  }))
    if (added || removed) edits.at(-1)?.[added ? 'added' : 'removed'].push(...value);
    else edits.push({ after: value.at(-1), removed: [], added: [] });
  return edits;
}

function linesOf(text: string): string[] {
  return text
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== '');
}

/** A comma that only follows from a line's place in a list is no edit. */
function bare(line: string): string {
  return line.replace(/,$/, '');
}
