import { Random } from '@gen/runtime/mock/random';

/** The choices that make a description. The same seed gives the same ones. */
export class Dice extends Random {
  chance(share: number): boolean {
    return this.fraction() < share;
  }

  /** `fields` or nothing, to be spread into an object. */
  maybe<Value extends object>(share: number, fields: () => Value): Value | undefined {
    return this.chance(share) ? fields() : undefined;
  }

  /** From `least` to `most` different items, in any order. */
  some<Item>(items: readonly Item[], least: number, most: number): Item[] {
    const left = [...items];
    const count = Math.min(left.length, this.integer(least, most));
    return Array.from(
      { length: count },
      () => left.splice(this.integer(0, left.length - 1), 1)[0] as Item,
    );
  }

  /** Calls one of the ways. */
  oneOf<Result>(...ways: readonly (() => Result)[]): Result {
    return this.pick(ways)();
  }
}
