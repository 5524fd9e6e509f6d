import type { Schema } from '@gen/core';
import type { Node } from '@gen/runtime/schema/node';
import { declaredBy, inPlaceOf, namesIn, OTHER_ITEM, type OtherKey } from '../schemas/members.ts';
import type { Sameness } from '../schemas/sameness.ts';
import { originOf, partsOf, type Side } from '../schemas/side.ts';
import type { Outcome } from './claims.ts';

const MOST_PATTERNS = 6;

/** What answers questions, also those about a value's members. */
export interface Finder {
  readonly sender: Side;
  readonly sameness: Sameness;
  find(fits: readonly Node[], misses: readonly Node[], kinds?: number): Outcome;
  /** A node of neither description. */
  plain(schema: Schema): Node;
}

/** Ends a search that would take too long. */
export class TooHard extends Error {}

/** A search for one value, and the members that its schemas can tell apart. */
export class Question {
  readonly finder: Finder;
  readonly #roots: readonly Node[];
  #names: string[] | undefined;
  #received: Set<string> | undefined;
  #otherKeys: OtherKey[] | undefined;

  constructor(finder: Finder, roots: readonly Node[]) {
    this.finder = finder;
    this.#roots = roots;
  }

  get names(): readonly string[] {
    return (this.#names ??= namesIn(this.#roots.flatMap(inPlaceOf)));
  }

  /** One for each set of patterns that a key may match. */
  get otherKeys(): readonly OtherKey[] {
    if (this.#otherKeys) return this.#otherKeys;
    let sets: string[][] = [[]];
    for (const source of this.#patterns) {
      const both = sets.map((set) => [...set, source]);
      const isPossible = (set: string[]): boolean =>
        this.finder.find(this.#matching(set), []).verdict !== 'none';
      sets = [...sets, ...both.filter(isPossible)];
      if (sets.length > 2 ** MOST_PATTERNS) throw new TooHard();
    }
    return (this.#otherKeys = sets.map((patterns) => ({ patterns })));
  }

  /** Each position that a schema describes, and one for all the rest. */
  get indexes(): number[] {
    const length = Math.max(0, ...this.#parts.map(({ prefixItems = [] }) => prefixItems.length));
    return [...Array.from({ length }, (_, index) => index), OTHER_ITEM];
  }

  isDeclared(key: string): boolean {
    return this.#roots.some((root) => declaredBy(root).has(key));
  }

  /** Whether the description that receives the value speaks of this key. */
  isKnownToReceiver(key: string): boolean {
    this.#received ??= new Set(
      namesIn(
        this.#roots.filter((root) => originOf(root).side !== this.finder.sender).flatMap(inPlaceOf),
      ),
    );
    return this.#received.has(key);
  }

  findKey({ patterns }: OtherKey, fits: readonly Node[], misses: readonly Node[]): Outcome {
    const others = this.#patterns.filter((source) => !patterns.includes(source));
    const unwanted = [{ enum: this.names }, ...others.map((pattern) => ({ pattern }))];
    return this.finder.find(
      [...this.#matching(patterns), ...fits],
      [...unwanted.map((schema) => this.finder.plain(schema)), ...misses],
    );
  }

  #matching(patterns: readonly string[]): Node[] {
    const schemas = [{ type: 'string' } as const, ...patterns.map((pattern) => ({ pattern }))];
    return schemas.map((schema) => this.finder.plain(schema));
  }

  get #parts(): Schema[] {
    return partsOf(this.#roots.flatMap(inPlaceOf));
  }

  get #patterns(): string[] {
    return [...new Set(this.#parts.flatMap((part) => Object.keys(part.patternProperties ?? {})))];
  }
}
