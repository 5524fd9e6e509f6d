/** The steps that patterns may still take for one value, beyond the one that each character needs. */
export interface Budget {
  /** To try one way after another. */
  trying: number;
  /** To work out steps that an automaton has not taken before, which it then remembers. */
  learning: number;
}

export const STEPS_TO_LEARN = 4_000_000;
export const STEPS_TO_TRY = 250_000;
/** What each character that is tried adds. */
export const STEPS_PER_CHARACTER = 10;
