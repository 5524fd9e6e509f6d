import { programOf, type Program } from './automaton.ts';
import { backtrack } from './backtracker.ts';
import { STEPS_TO_LEARN, STEPS_TO_TRY, type Budget } from './budget.ts';
import { Scanner } from './scanner.ts';
import { parsePattern } from './syntax.ts';

/** Whether a text matches. Nothing, if finding that out would pass the budget. */
export type Pattern = (text: string, budget?: Budget) => boolean | undefined;

type Matcher = (text: string, budget: Budget) => boolean | undefined;

/** A text that is no longer than a count can't pass it, so for most texts large ones need no states. */
const RELAXED_COUNTS = [64, 4096, Infinity];

const patterns = new Map<string, Pattern>();

/**
 * Matches as `new RegExp(source, 'u')` does, in a time that grows only with the text. JavaScript's own
 * engine may need hours to refuse a short text, so it is never given more than one character.
 */
export function patternOf(source: string): Pattern {
  let pattern = patterns.get(source);
  if (!pattern) patterns.set(source, (pattern = compile(source)));
  return pattern;
}

/** For texts of our own, where giving up is as good as no match. */
export function matcherOf(source: string): (text: string) => boolean {
  const pattern = patternOf(source);
  return (text) => pattern(text) === true;
}

function compile(source: string): Pattern {
  const syntax = parsePattern(source);
  const fallback = {
    longestText: Infinity,
    match: ((text, budget) => backtrack(syntax, text, budget)) satisfies Matcher,
  };
  const tiers: { longestText: number; match: Matcher }[] = [];

  function addTier(): (typeof tiers)[number] {
    const program = programOf(syntax.root, RELAXED_COUNTS[tiers.length] as number);
    const tier = program
      ? { longestText: program.longestText, match: scanning(program) }
      : fallback;
    tiers.push(tier);
    return tier;
  }

  return (text, budget = { trying: STEPS_TO_TRY, learning: STEPS_TO_LEARN }) => {
    for (let index = 0; ; index++) {
      const { longestText, match } = tiers[index] ?? addTier();
      if (text.length <= longestText) return match(text, budget);
    }
  };
}

function scanning({ lookarounds, main }: Program): Matcher {
  const scanner = new Scanner(main);
  if (lookarounds.length === 0) return (text, budget) => scanner.scan(text, budget);
  const finders = lookarounds.map(({ automaton, bit }) => [new Scanner(automaton), bit] as const);
  return (text, budget) => {
    const facts = new Int32Array(text.length + 1);
    for (const [finder, bit] of finders) finder.scan(text, budget, facts, bit);
    return scanner.scan(text, budget, facts);
  };
}
