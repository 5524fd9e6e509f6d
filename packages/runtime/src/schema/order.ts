import type { Fields } from '../data.ts';
import { KIND, kindOf } from './kinds.ts';

const FEW = 8;

/** Compares values as JSON does. It sorts where others hash, since a sender can choose values whose hashes collide. */
export class Order {
  readonly #keys = new Map<object, string[]>();
  readonly #files = new Map<unknown, number>();
  readonly #read: (value: unknown) => unknown;

  /** Every value is taken through `read`. */
  constructor(read: (value: unknown) => unknown) {
    this.#read = read;
  }

  /** 0 for equal values. It reads no more than the smaller one has. */
  readonly compare = (first: unknown, second: unknown): number => {
    const a = this.#read(first);
    const b = this.#read(second);
    if (a === b) return 0;
    const kind = kindOf(a);
    if (kind !== kindOf(b)) return kind - kindOf(b);
    if (kind === KIND.array) return this.#compareLists(a as unknown[], b as unknown[]);
    if (kind === KIND.file) return this.#numberOf(a) - this.#numberOf(b);
    if (kind !== KIND.object) return compareScalars(a as number, b as number);
    const keys = this.#keysOf(a as Fields);
    let order = this.#compareLists(keys, this.#keysOf(b as Fields));
    for (let index = 0; order === 0 && index < keys.length; index++) {
      const key = keys[index] as string;
      order = this.compare((a as Fields)[key], (b as Fields)[key]);
    }
    return order;
  };

  areDistinct(items: readonly unknown[]): boolean {
    if (items.length > FEW && items.every((item) => typeof this.#read(item) === 'number'))
      return Float64Array.from(items as number[])
        .sort()
        .every((item, index, all) => item !== all[index - 1]);
    const sorted = [...items].sort(this.compare);
    return sorted.every(
      (item, index) => index === 0 || this.compare(sorted[index - 1], item) !== 0,
    );
  }

  #compareLists(a: readonly unknown[], b: readonly unknown[]): number {
    let order = a.length - b.length;
    for (let index = 0; order === 0 && index < a.length; index++)
      order = this.compare(a[index], b[index]);
    return order;
  }

  #keysOf(fields: Fields): string[] {
    let keys = this.#keys.get(fields);
    if (keys) return keys;
    keys = Object.keys(fields).filter((key) => fields[key] !== undefined);
    if (keys.length > 0) this.#keys.set(fields, keys.sort());
    return keys;
  }

  #numberOf(file: unknown): number {
    return this.#files.get(file) ?? this.#files.set(file, this.#files.size).size - 1;
  }
}

/** A `bigint` and a `number` may be equal, too. */
function compareScalars(a: number, b: number): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
