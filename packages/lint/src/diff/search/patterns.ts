import { Automaton, matches } from './automaton.ts';
import { NONE, type Outcome } from './claims.ts';

const MOST_WORK = 500_000;

/** Besides ASCII: a letter, a space, a line break and a character past 16 bits. */
const PROBES = [
  ...'abcdefghijklmnopqrstuvwxyz0123456789',
  ...Array.from({ length: 128 }, (_, index) => String.fromCharCode((index + 33) % 128)),
  ...'é\u00a0\u2028😀',
];

/** The shortest text within the bounds that matches all of `wanted` and none of `unwanted`. */
export function findMatch(
  wanted: readonly string[],
  unwanted: readonly string[],
  least: number,
  most: number,
): Outcome {
  // Without a pattern that can't be followed, there are only more texts: "none" still holds.
  const all = [...wanted, ...unwanted]
    .map((source, index) => ({ automaton: new Automaton(source), isWanted: index < wanted.length }))
    .filter(({ automaton }) => automaton.isUsable);
  const tests = new Map(
    all.flatMap(({ automaton }) => automaton.tests.map((test) => [test.source, test])),
  );
  const alphabet = alphabetOf([...tests.values()]);
  const queue = [{ text: '', length: 0, states: all.map(({ automaton }) => automaton.start()) }];
  const seen = new Set<string>();
  let work = 0;
  for (const { text, length, states } of queue) {
    const isAnswer = all.every(
      ({ automaton, isWanted }, index) =>
        automaton.accepts(states[index] ?? [], length === 0) === isWanted,
    );
    if (isAnswer && length >= least) return { verdict: 'found', value: text };
    for (const character of length < most ? alphabet : []) {
      const next = all.map(({ automaton }, index) =>
        automaton.step(states[index] ?? [], character),
      );
      const key = `${Math.min(length + 1, least)} ${next.join(' ')}`;
      if ((work += key.length) > MOST_WORK) return { verdict: 'unknown', value: '' };
      if (seen.size < seen.add(key).size)
        queue.push({ text: text + character, length: length + 1, states: next });
    }
  }
  // No few characters stand for all that a Unicode property tells apart.
  return [...tests.keys()].some((source) => /\\p/i.test(source))
    ? { verdict: 'unknown', value: '' }
    : NONE;
}

/** One character for each way in which the tests can come out. */
function alphabetOf(tests: readonly RegExp[]): string[] {
  const written = tests.flatMap(({ source }) => [
    ...[...source.matchAll(/\\(?:u\{(\w+)\}|u(\w{4})|x(\w\w))/g)].map((match) =>
      parseInt(match[1] ?? match[2] ?? match[3] ?? '', 16),
    ),
    ...[...source].map((character) => character.codePointAt(0) as number),
  ]);
  const edges = written
    .filter((code) => code > 126)
    .flatMap((code) => [code - 1, code, code + 1].filter((one) => one <= 0x10ffff));
  const byOutcome = new Map<string, string>();
  for (const character of [...PROBES, ...edges.map((code) => String.fromCodePoint(code))]) {
    const outcome = tests.map((test) => Number(matches(test, character))).join('');
    if (!byOutcome.has(outcome)) byOutcome.set(outcome, character);
  }
  return [...byOutcome.values()];
}
