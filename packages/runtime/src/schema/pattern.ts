import { automatonOf, type Automaton, type State } from './automaton.ts';

export type Matcher = (text: string) => boolean;

/** The states that a text has led to, and where each character is known to lead from there. */
interface Front {
  readonly states: readonly State[];
  readonly after: Map<number, Front>;
}

const MATCHED: Front = { states: [], after: new Map() };
const END_OF_TEXT = -1;
/** Steps and their states, for each pattern. It bounds what requests can make a server remember. */
const MOST_REMEMBERED = 50_000;

const matchers = new Map<string, Matcher>();

/**
 * Tells whether a text matches a pattern that is valid with the `u` flag. On a repeated group, such as
 * `(\w+ ?)*`, JavaScript's engine may need hours to refuse a short text, so it gets only the other patterns.
 */
export function matcherOf(source: string): Matcher {
  let matcher = matchers.get(source);
  if (!matcher) {
    const pattern = new RegExp(source, 'u');
    const automaton = /\)[*+{]/.test(source) ? automatonOf(source) : undefined;
    matcher = automaton ? linearMatcher(automaton) : (text) => pattern.test(text);
    matchers.set(source, matcher);
  }
  return matcher;
}

/** Follows all ways through a pattern at once, so the time grows only with the text. */
function linearMatcher({ start, end }: Automaton): Matcher {
  const numbers = new Map<State, number>();
  const fronts = new Map<string, Front>();
  let room = MOST_REMEMBERED;

  function numberOf(state: State): number {
    return numbers.get(state) ?? numbers.set(state, numbers.size).size - 1;
  }

  function frontOf(states: readonly State[]): Front {
    const key = states.map(numberOf).join();
    let front = fronts.get(key);
    if (!front) {
      front = { states, after: new Map() };
      room -= states.length;
      if (room > 0) fronts.set(key, front);
    }
    return front;
  }

  function step(from: Front, text: string, index: number, code: number): Front {
    const here = new Set([start, ...from.states]);
    const behind: State[] = [];
    let holdsAnywhere = true;
    for (const { test, takesCharacter, looksAround, next } of here) {
      if (looksAround) holdsAnywhere = false;
      if (test) test.lastIndex = index;
      if (test && !test.test(text)) continue;
      if (takesCharacter) behind.push(...next);
      else for (const state of next) here.add(state);
    }
    const front = here.has(end) ? MATCHED : frontOf(behind);
    if (holdsAnywhere && room-- > 0) from.after.set(code, front);
    return front;
  }

  // No step leads back to this one, so it alone stands where `^` holds.
  const first: Front = { states: [], after: new Map() };
  return (text) => {
    let front = first;
    for (let index = 0; index <= text.length && front !== MATCHED;) {
      const code = text.codePointAt(index) ?? END_OF_TEXT;
      front = front.after.get(code) ?? step(front, text, index, code);
      index += code > 0xffff ? 2 : 1;
    }
    return front === MATCHED;
  };
}
