import { memoize } from '../data.ts';
import { combiner, type Combine } from '../schema/combine.ts';
import { nonNullBranch, type SchemaGraph } from '../schema/graph.ts';
import type { Schema } from '../schema/schema.ts';

/** A schema laid flat. Each union is a schema with nothing else in it. */
interface Pieces {
  readonly plain: readonly Schema[];
  readonly unions: readonly Schema[];
}

/** Takes schemas apart at their unions, and puts them together again with a branch chosen. */
export class Branches {
  readonly #graph: SchemaGraph;
  readonly #combine: Combine;

  constructor(graph: SchemaGraph) {
    this.#graph = graph;
    this.#combine = combiner(graph);
  }

  /** The unions that apply to the very value. "This or null" leaves no choice, and is none. */
  unionsOf(schema: Schema): readonly Schema[] {
    return this.#piecesOf(schema).unions;
  }

  branchesOf({ oneOf, anyOf, discriminator }: Schema): readonly Schema[] {
    const names = new Set(Object.values(discriminator?.mapping ?? {}));
    return oneOf ?? anyOf ?? [...names].map((name) => this.#graph.named(name));
  }

  /** The schema with `branch` in the place of `union`. */
  narrow(schema: Schema, union: Schema, branch: Schema): Schema {
    const [outer, inner] = [this.#piecesOf(schema), this.#piecesOf(branch)];
    return this.#combine('allOf', [
      ...outer.plain,
      ...inner.plain,
      ...[...inner.unions, ...outer.unions].filter((other) => other !== union),
    ]);
  }

  readonly #piecesOf = memoize((schema: Schema): Pieces => {
    const all = this.#graph.flatten(schema).map((part) => this.#ownPiecesOf(part));
    return {
      plain: all.flatMap(({ plain }) => plain),
      unions: [...new Set(all.flatMap(({ unions }) => unions))],
    };
  });

  readonly #own = new WeakMap<Schema, Pieces>();

  #ownPiecesOf(part: Schema): Pieces {
    const known = this.#own.get(part);
    if (known) return known;
    const { $ref: _ref, allOf: _allOf, oneOf, anyOf, discriminator, ...rest } = part;
    const choices: Schema[] = [
      { ...(oneOf && { oneOf }), ...(discriminator && { discriminator }) },
      { ...(anyOf && { anyOf }) },
    ].filter((choice) => !isEmpty(choice));
    const unions = choices.filter((choice) => {
      const only = nonNullBranch(choice);
      return !only || this.unionsOf(only).length > 0;
    });
    const plain = [rest, ...choices].filter((piece) => !isEmpty(piece) && !unions.includes(piece));
    // A piece is its own only piece, so that it is known again in a narrowed schema.
    for (const piece of plain) this.#own.set(piece, { plain: [piece], unions: [] });
    for (const piece of unions) this.#own.set(piece, { plain: [], unions: [piece] });
    this.#own.set(part, { plain, unions });
    return { plain, unions };
  }
}

function isEmpty(schema: Schema): boolean {
  return Object.keys(schema).length === 0;
}
