const LONGEST_WORD = 100;

/** The candidate that `word` is most likely a misspelling of, if any is near. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  let best: string | undefined;
  let limit = Math.min(word.length, Math.max(3, Math.ceil(word.length / 3)));
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= limit) continue;
    const edits = editsBetween(word.toLowerCase(), candidate.toLowerCase());
    if (edits < limit) [best, limit] = [candidate, edits];
  }
  const completions = candidates.filter((one) => word !== '' && one.startsWith(`${word}_`));
  // A name that lacks only its ending, as `total` does for `total_eq`, is no misspelling of another.
  return completions[0] ?? best;
}

/** Two letters that have changed places count as one edit. */
function editsBetween(one: string, other: string): number {
  let [older, previous]: [number[], number[]] = [
    [],
    Array.from({ length: other.length + 1 }, (_, at) => at),
  ];
  for (let row = 1; row <= one.length; row++) {
    const current = [row];
    for (let at = 1; at <= other.length; at++) {
      const isSwap = row > 1 && one[row - 1] === other[at - 2] && one[row - 2] === other[at - 1];
      current[at] = Math.min(
        (previous[at] as number) + 1,
        (current[at - 1] as number) + 1,
        (previous[at - 1] as number) + (one[row - 1] === other[at - 1] ? 0 : 1),
        isSwap ? (older[at - 2] as number) + 1 : Infinity,
      );
    }
    [older, previous] = [previous, current];
  }
  return previous[other.length] as number;
}
