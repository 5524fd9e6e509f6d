import type { Automaton, State } from './automaton.ts';
import type { Budget } from './budget.ts';
import { edgesAt, END, START, WORD_EDGE } from './syntax.ts';

/** The states that a text has led to. */
interface Front {
  readonly states: readonly State[];
  /** By the facts about the place. */
  readonly spread: (Spread | undefined)[];
}

/** A front, after all the moves that take no character. */
interface Spread {
  readonly takers: readonly State[];
  readonly accepts: boolean;
  /** By the kind of the next character. */
  readonly after: (Front | undefined)[];
}

// These bound what requests can make a server remember for a pattern, to some 10 MB.
const MOST_REMEMBERED = 1_000_000;
const MOST_CHARACTERS = 50_000;
/** Of a step, beside one for each of its states. */
const COST_OF_LEARNING = 30;

/** Follows all ways through a pattern at once and remembers each step, so a character costs two lookups. */
export class Scanner {
  readonly #automaton: Automaton;
  readonly #fronts = new Map<string, Front>();
  /** Characters that pass the same tests are of one kind. */
  readonly #kinds = new Map<string, number>();
  readonly #kindOfAscii = new Int32Array(128).fill(-1);
  readonly #kindOfOthers = new Map<number, number>();
  #first: Front = { states: [], spread: [] };
  #room = MOST_REMEMBERED;

  constructor(automaton: Automaton) {
    this.#automaton = automaton;
  }

  /**
   * Whether a match ends anywhere, or nothing if the budget runs out. `facts` says which lookarounds
   * hold at each place. With `mark`, it goes on and sets that bit at each place where a match ends.
   */
  scan(text: string, budget: Budget, facts?: Int32Array, mark: number = 0): boolean | undefined {
    const { bits, isBackward } = this.#automaton;
    const last = isBackward ? 0 : text.length;
    let front = this.#first;
    for (let index = text.length - last; budget.learning >= 0;) {
      const edges =
        bits & WORD_EDGE
          ? edgesAt(text, index)
          : (index === 0 ? START : 0) | (index === text.length ? END : 0);
      const here = (facts ? edges | (facts[index] as number) : edges) & bits;
      const spread = front.spread[here] ?? this.#spread(front, here, budget);
      if (spread.accepts) {
        if (!facts || mark === 0) return true;
        facts[index] = (facts[index] as number) | mark;
      }
      if (index === last) return false;

      let at = isBackward ? index - 1 : index;
      if (isBackward && (text.codePointAt(at - 1) ?? 0) > 0xffff) at--;
      const code = text.codePointAt(at) as number;
      let kind = code < 128 ? (this.#kindOfAscii[code] as number) : this.#kindOfOthers.get(code);
      if (kind === undefined || kind < 0) kind = this.#learnKind(code);
      front = spread.after[kind] ?? (spread.after[kind] = this.#step(spread, text, at, budget));
      index = isBackward ? at : at + (code > 0xffff ? 2 : 1);
    }
    return undefined;
  }

  #spread(front: Front, facts: number, budget: Budget): Spread {
    const { start, end } = this.#automaton;
    const reached = new Set([start, ...front.states]);
    const takers: State[] = [];
    for (const state of reached) {
      if (state.test) takers.push(state);
      else if (state.bit === 0 || ((facts & state.bit) === 0) === state.isNegated)
        for (const next of state.next) reached.add(next);
    }
    this.#charge(budget, reached.size);
    return (front.spread[facts] = { takers, accepts: reached.has(end), after: [] });
  }

  #step({ takers }: Spread, text: string, index: number, budget: Budget): Front {
    const earliest = new Map<unknown, State>();
    for (const taker of takers) {
      const test = taker.test as RegExp;
      test.lastIndex = index;
      if (!test.test(text)) continue;
      const key = taker.rounds?.family ?? taker;
      if ((taker.rounds?.round ?? 0) < (earliest.get(key)?.rounds?.round ?? Infinity))
        earliest.set(key, taker);
    }
    this.#charge(budget, takers.length);
    const states = [...new Set([...earliest.values()].flatMap(({ next }) => next))];
    const key = states
      .map(({ id }) => id)
      .sort((a, b) => a - b)
      .join();
    let front = this.#fronts.get(key);
    if (!front) this.#fronts.set(key, (front = { states, spread: [] }));
    return front;
  }

  #learnKind(code: number): number {
    const character = String.fromCodePoint(code);
    let passed = '';
    for (const test of this.#automaton.tests) {
      test.lastIndex = 0;
      passed += Number(test.test(character));
    }
    let kind = this.#kinds.get(passed);
    if (kind === undefined) this.#kinds.set(passed, (kind = this.#kinds.size));
    if (this.#kindOfOthers.size === MOST_CHARACTERS) this.#kindOfOthers.clear();
    if (code < 128) this.#kindOfAscii[code] = kind;
    else this.#kindOfOthers.set(code, kind);
    return kind;
  }

  #charge(budget: Budget, states: number): void {
    budget.learning -= COST_OF_LEARNING + states;
    this.#room -= COST_OF_LEARNING + states;
    if (this.#room > 0) return;
    this.#room = MOST_REMEMBERED;
    this.#fronts.clear();
    this.#first = { states: [], spread: [] };
  }
}
