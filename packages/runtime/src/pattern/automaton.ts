import { WORD_EDGE, type Lookaround, type Repeat, type Term } from './syntax.ts';

/** With neither `test` nor `bit`, a state only leads on. */
export interface State {
  readonly id: number;
  readonly next: State[];
  /** It takes a character that passes this. */
  readonly test: RegExp | undefined;
  /** It leads on where this fact about the place holds, or with `isNegated` where it doesn't. */
  readonly bit: number;
  readonly isNegated: boolean;
  /** The same state in each optional round of a count. An earlier round can do all that a later one can. */
  rounds: { readonly family: string; readonly round: number; readonly of: number } | undefined;
}

export interface Automaton {
  readonly start: State;
  readonly end: State;
  readonly isBackward: boolean;
  /** The facts about a place that it asks for. */
  readonly bits: number;
  readonly tests: readonly RegExp[];
}

export interface Program {
  /** Each finds all the places where a lookaround holds. Inner ones come first. */
  readonly lookarounds: readonly { readonly automaton: Automaton; readonly bit: number }[];
  readonly main: Automaton;
  /** Counts are taken as endless from here on, so it is exact only for texts up to this long. */
  readonly longestText: number;
}

const MOST_STATES = 50_000;
const LAST_BIT = 1 << 29;

class Unfit extends Error {}

/** Nothing for a pattern that refers back to a group, or is too large. `endlessFrom` is the least count to relax. */
export function programOf(root: Term, endlessFrom: number): Program | undefined {
  const states: State[] = [];
  const lookarounds: Program['lookarounds'][number][] = [];
  const lookaroundBits = new Map<Lookaround, number>();
  let longestText = Infinity;

  function add(next: State[], { test, bit = 0, isNegated = false }: Partial<State> = {}): State {
    if (states.length === MOST_STATES) throw new Unfit();
    const state = { id: states.length, next, test, bit, isNegated, rounds: undefined };
    states.push(state);
    return state;
  }

  function automatonOf(whole: Term, isBackward: boolean): Automaton {
    const tests = new Set<RegExp>();
    let bits = 0;

    function before(next: State, term: Term): State {
      switch (term.kind) {
        case 'character':
          tests.add(term.test);
          return add([next], term);
        case 'sequence':
          return (isBackward ? term.terms : [...term.terms].reverse()).reduce(before, next);
        case 'choice':
          return add(term.terms.map((one) => before(next, one)));
        case 'group':
          return before(next, term.term);
        case 'repeat':
          return repeated(next, term);
        case 'backreference':
          throw new Unfit();
        default: {
          const bit = term.kind === 'edge' ? term.bit : (lookaroundBits.get(term) as number);
          bits |= bit;
          return add([next], { bit, isNegated: term.isNegated });
        }
      }
    }

    function repeated(next: State, { term, least, most }: Repeat): State {
      let first = next;
      if (most >= endlessFrom && most > least) {
        longestText = Math.min(longestText, most);
        first = add([next]);
        first.next.push(before(first, term));
      } else {
        let base: number | undefined;
        for (let round = most - least; round > 0; round--) {
          const from = states.length;
          first = add([before(first, term), next]);
          base ??= from;
          for (const state of states.slice(from))
            if ((state.rounds?.of ?? 1) < most - least)
              state.rounds = {
                family: `${base} ${most - least} ${state.id - from}`,
                round,
                of: most - least,
              };
        }
      }
      for (let count = 0; count < least; count++) first = add([before(first, term)]);
      return first;
    }

    const end = add([]);
    const start = before(end, whole);
    return { start, end, isBackward, bits, tests: [...tests] };
  }

  function addLookaround(look: Lookaround): void {
    const bit = WORD_EDGE << (lookarounds.length + 1);
    if (bit > LAST_BIT) throw new Unfit();
    // What follows a place is found for all places at once by reading the text from its end.
    lookarounds.push({ automaton: automatonOf(look.term, !look.isBehind), bit });
    lookaroundBits.set(look, bit);
  }

  try {
    lookaroundsIn(root).forEach(addLookaround);
    const main = automatonOf(root, false);
    return { lookarounds, main, longestText };
  } catch (error) {
    if (error instanceof Unfit) return undefined;
    throw error;
  }
}

function lookaroundsIn(term: Term): Lookaround[] {
  const inner = ('terms' in term ? term.terms : 'term' in term ? [term.term] : []).flatMap(
    lookaroundsIn,
  );
  return term.kind === 'lookaround' ? [...inner, term] : inner;
}
