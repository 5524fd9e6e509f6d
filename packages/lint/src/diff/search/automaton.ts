import { END, parsePattern, START, type Term } from '@gen/runtime/pattern/syntax';

const MOST_STATES = 5000;

interface State {
  /** The character that leads on. Without one, `next` is reached for free. */
  readonly test?: RegExp;
  /** Set where that is only at the start or the end of the text. */
  readonly edge?: number;
  readonly next: number[];
}

const MATCHED = 0;
const ANYTHING = /[^]/uy;

/** A pattern that can be followed one character at a time, by sets of states. */
export class Automaton {
  readonly #states: State[] = [{ test: ANYTHING, next: [MATCHED] }];
  readonly #entry: number;
  /** Unset if it has a lookaround, a backreference or a word boundary, or is too large. */
  isUsable: boolean = true;

  constructor(source: string) {
    const skip: State = { test: ANYTHING, next: [] };
    const next = [this.#compile(parsePattern(source).root, MATCHED), this.#add(skip)];
    skip.next.push((this.#entry = this.#add({ next })));
  }

  get tests(): RegExp[] {
    return this.#states.flatMap(({ test }) => test ?? []);
  }

  start(): number[] {
    return this.#closure([this.#entry], START);
  }

  step(states: readonly number[], character: string): number[] {
    const next = states.flatMap((index) => {
      const { test, next: targets } = this.#states[index] as State;
      return test && matches(test, character) ? targets : [];
    });
    return this.#closure(next, 0);
  }

  /** Whether a text that ends here matches. */
  accepts(states: readonly number[], isEmpty: boolean): boolean {
    return this.#closure(states, END | (isEmpty ? START : 0)).includes(MATCHED);
  }

  #closure(states: readonly number[], edges: number): number[] {
    const found = new Set(states);
    for (const index of found) {
      const { test, edge, next } = this.#states[index] as State;
      if (!test && (edge === undefined || edge & edges)) for (const one of next) found.add(one);
    }
    return found.has(MATCHED) ? [MATCHED] : [...found].sort((a, b) => a - b);
  }

  #add(state: State): number {
    this.isUsable &&= this.#states.length < MOST_STATES;
    return this.#states.push(state) - 1;
  }

  /** Returns the state from which `term` leads to `next`. */
  #compile(term: Term, next: number): number {
    if (term.kind === 'character') return this.#add({ test: term.test, next: [next] });
    if (term.kind === 'group') return this.#compile(term.term, next);
    if (term.kind === 'sequence')
      return term.terms.reduceRight((after, one) => this.#compile(one, after), next);
    if (term.kind === 'choice')
      return this.#add({ next: term.terms.map((one) => this.#compile(one, next)) });
    if (term.kind === 'edge' && term.bit & (START | END))
      return this.#add({ edge: term.bit, next: [next] });
    if (term.kind !== 'repeat') return ((this.isUsable = false), next);

    let entry = next;
    if (term.most === Infinity) {
      const loop: State = { next: [next] };
      loop.next.push(this.#compile(term.term, (entry = this.#add(loop))));
    } else
      for (let count = term.least; count < term.most && this.isUsable; count++)
        entry = this.#add({ next: [this.#compile(term.term, entry), next] });
    for (let count = 0; count < term.least && this.isUsable; count++)
      entry = this.#compile(term.term, entry);
    return entry;
  }
}

export function matches(test: RegExp, character: string): boolean {
  test.lastIndex = 0;
  return test.test(character);
}
