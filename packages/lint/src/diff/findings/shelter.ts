/** A proof further from the change than this many steps is not worth its cost. */
const REACH = 12;

/**
 * A step on the way from a message to a change. A change inside a branch breaks nothing if all that
 * the branch allows is accepted in some other way. Proving that is costly, so it is tried only for
 * the steps that lead to a break.
 */
export class Shelter {
  /** The steps that lead here. `undefined` is the message itself. */
  readonly #entries: (Shelter | undefined)[];
  readonly #prove: (() => boolean) | undefined;
  #isProven: boolean | undefined;
  #isExposed: boolean | undefined;

  constructor(entry: Shelter | undefined, prove?: () => boolean) {
    this.#entries = [entry];
    this.#prove = prove;
  }

  addEntry(entry: Shelter | undefined): void {
    this.#entries.push(entry);
  }

  /** Whether a way leads here on which nothing is proven. Ask once all entries are known. */
  get isExposed(): boolean {
    const passed = new Set<Shelter>();
    const stack: [step: Shelter | undefined, distance: number][] = [[this, 0]];
    for (let top = stack.pop(); top; top = stack.pop()) {
      const [step, distance] = top;
      if (!step || step.#isExposed || distance > REACH) {
        return (this.#isExposed = true);
      }
      if (passed.has(step) || step.#isExposed === false) continue;
      passed.add(step);
      if ((step.#isProven ??= step.#prove?.() ?? false)) continue;
      for (const entry of step.#entries.toReversed()) stack.push([entry, distance + 1]);
    }
    for (const step of passed) step.#isExposed = false;
    return false;
  }
}
