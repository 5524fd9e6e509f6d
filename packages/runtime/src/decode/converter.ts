import { setOwn, type Fields } from '../data.ts';
import type { Limits } from '../http/limits.ts';
import type { Int64 } from '../int64/int64.ts';
import { stringifyJson } from '../json.ts';
import { ANY, type SchemaGraph } from '../schema/graph.ts';
import { outlineSchemas, type Outline } from '../schema/outline.ts';
import type { Schema } from '../schema/schema.ts';
import type { Validator } from '../schema/validator.ts';
import { Branches } from './branches.ts';
import { readOptional } from './empty.ts';
import { mayBeJson } from './json-shape.ts';
import { BranchSearch, peekAt, sizeOf, type Source } from './search.ts';
import { checkNesting, Malformed } from './text.ts';

/** Unescaped text, or a file. */
export type Leaf = string | File;

/** The values of one key, or what its `[nested]` keys hold. */
export type Tree = Leaf[] | Map<string, Tree>;

const LONG_LIST = 1000;
const INTEGER = /^-?\d+$/;
const NUMBER = /^-?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

/**
 * Turns text into the type that a schema declares. Text that is not of that type is passed on as
 * it is, so that the validator refuses it with the usual words.
 */
export class Converter {
  readonly limits: Limits;
  readonly outlineOf: (schema: Schema) => Outline;
  readonly graph: SchemaGraph;
  readonly branches: Branches;
  readonly #validator: Validator;
  readonly #int64: Int64 | undefined;
  /** Set while a value with a union is being read. */
  #search: BranchSearch | undefined;

  constructor(validator: Validator, limits: Limits, int64: Int64 | undefined) {
    this.#int64 = int64;
    this.limits = limits;
    this.outlineOf = outlineSchemas(validator.graph);
    this.graph = validator.graph;
    this.branches = new Branches(validator.graph);
    this.#validator = validator;
  }

  fits(schema: Schema, value: unknown): boolean {
    return this.#validator.checkOf(schema)(value);
  }

  /** Whether an object needs a key in every branch. */
  demands(schema: Schema, key: string): boolean {
    return this.graph.conjuncts(schema).some(({ required }) => required?.includes(key));
  }

  /** Whether an object's key may be one that does not travel. */
  hides(schema: Schema, key: string): boolean {
    return this.graph.mayHide(schema, key, this.#validator.direction);
  }

  /** Reads a source by the types of the branch that it is of. */
  byBranch(schema: Schema, source: Source): unknown {
    if (this.#search) return this.#search.read(source, schema);
    this.#search = new BranchSearch(this, this.#validator.inquiry());
    try {
      return this.#search.read(source, schema);
    } finally {
      this.#search = undefined;
    }
  }

  json(text: string): unknown {
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch {
      throw new Malformed('is not valid JSON');
    }
    if (text.length > this.limits.nesting * 2) checkNesting(value, this.limits);
    return this.#int64 ? this.#int64.parseJson(text, value) : value;
  }

  leaf(leaf: Leaf, schema: Schema): unknown {
    return this.#leaf(leaf, schema, this.outlineOf(schema));
  }

  #leaf(leaf: Leaf, schema: Schema, { kinds }: Outline): unknown {
    if (typeof leaf !== 'string' || !kinds) return leaf;
    const value = this.#parse(leaf, kinds);
    if (value === undefined) return leaf;
    if (!kinds.has('string')) return value;
    // Where they are valid as text too, `007` and `null` stay text, as nothing may be lost.
    const isFaithful =
      value !== null && (typeof value === 'object' || stringifyJson(value) === leaf);
    return this.fits(schema, value) && (isFaithful || !this.fits(schema, leaf)) ? value : leaf;
  }

  /** `leaf` for one schema, with a short way for the commonest. */
  leafReader(schema: Schema): (text: string) => unknown {
    const outline = this.outlineOf(schema);
    const { kinds } = outline;
    const only = kinds?.size === 1 ? [...kinds][0] : undefined;
    if (only === 'string') return (text) => text;
    if (only === 'integer' && !this.#int64)
      return (text) => (INTEGER.test(text) ? Number(text) : text);
    return (text) => this.#leaf(text, schema, outline);
  }

  /** The values of a key that may be repeated. */
  repeated(leaves: readonly Leaf[], schema: Schema): unknown {
    if (!this.outlineOf(schema).kinds?.has('array') || this.branches.unionsOf(schema).length === 0)
      return this.repeatedAsIs(leaves, schema);
    const read = (branch: Schema): unknown => this.repeatedAsIs(leaves, branch);
    return this.byBranch(schema, { identity: leaves, size: sizeOf(leaves), read });
  }

  /** `repeated`, for a caller that tries the branches of a union by itself. */
  repeatedAsIs(leaves: readonly Leaf[], schema: Schema): unknown {
    const { kinds } = this.outlineOf(schema);
    const [first = ''] = leaves;
    if (!kinds?.has('array')) {
      if (leaves.length > 1 && kinds) throw new Malformed('must be given only once');
      return leaves.length > 1 ? leaves : this.leaf(first, schema);
    }
    if (leaves.length === 1 && [...kinds].some((kind) => kind !== 'array' && kind !== 'null')) {
      const single = this.leaf(first, schema);
      if (this.fits(schema, single)) return single;
    }
    return this.#items(leaves, schema);
  }

  #items(leaves: readonly Leaf[], schema: Schema): unknown[] {
    const { prefixItems, items = ANY } = this.outlineOf(schema);
    const read = this.leafReader(items);
    // A long list is mostly of short texts, and there are few of those.
    const known = new Map<string, unknown>();
    return leaves.map((leaf, index) => {
      if (typeof leaf !== 'string') return leaf;
      if (index < prefixItems.length) return this.leaf(leaf, prefixItems[index] as Schema);
      if (index < LONG_LIST || leaf.length > 3) return read(leaf);
      const value = known.get(leaf) ?? read(leaf);
      if (typeof value !== 'object') known.set(leaf, value);
      return value;
    });
  }

  /** With `inForm`, an optional property that can't be empty is absent when it is. */
  tree(tree: Tree, schema: Schema, inForm: boolean = false): unknown {
    if (Array.isArray(tree)) return this.repeated(tree, schema);
    if (!this.#search && this.branches.unionsOf(schema).length === 0)
      return this.#nested(tree, schema, inForm);
    return this.byBranch(schema, {
      identity: tree,
      size: sizeOf(tree.values()),
      peek: (key) => peekAt(tree.get(key)),
      read: (branch) => this.#nested(tree, branch, inForm),
    });
  }

  #nested(tree: Map<string, Tree>, schema: Schema, inForm: boolean): unknown {
    const { kinds } = this.outlineOf(schema);
    const appended = tree.size === 1 ? tree.get('') : undefined;
    if (Array.isArray(appended) && (kinds?.has('array') ?? true))
      return this.#items(appended, schema);
    if (kinds?.has('array') && [...tree.keys()].every((key) => /^\d*$/.test(key))) {
      const ordered = [...tree].sort(([a], [b]) => Number(a) - Number(b));
      return ordered
        .map(([, item], index) => this.tree(item, this.itemOf(schema, index), inForm))
        .filter((item) => item !== undefined);
    }
    const fields: Fields = {};
    for (const [key, child] of tree) {
      const property = this.propertyOf(schema, key);
      const value =
        inForm && Array.isArray(child) && !this.demands(schema, key)
          ? readOptional(child, property, this, (leaves) => this.repeated(leaves, property))
          : this.tree(child, property, inForm);
      if (value !== undefined) setOwn(fields, key, value);
    }
    // An object whose inputs were all left empty was left out.
    return inForm && Object.keys(fields).length === 0 ? undefined : fields;
  }

  itemOf(schema: Schema, index: number): Schema {
    const { prefixItems, items } = this.outlineOf(schema);
    return prefixItems[index] ?? items ?? ANY;
  }

  propertyOf(schema: Schema, key: string): Schema {
    const { properties, rest } = this.outlineOf(schema);
    return properties.get(key) ?? rest ?? ANY;
  }

  #parse(text: string, kinds: NonNullable<Outline['kinds']>): unknown {
    if (kinds.has('number') ? NUMBER.test(text) : kinds.has('integer') && INTEGER.test(text))
      return this.#int64?.parseNumber(text) ?? Number(text);
    if (kinds.has('boolean') && (text === 'true' || text === 'false')) return text === 'true';
    if (kinds.has('null') && (text === '' || text === 'null')) return null;
    if (
      !(kinds.has('object') && /^\s*\{/.test(text)) &&
      !(kinds.has('array') && /^\s*\[/.test(text))
    )
      return undefined;
    if (kinds.has('string') && !mayBeJson(text)) return undefined;
    try {
      return this.json(text);
    } catch (error) {
      if (error instanceof Malformed && kinds.has('string')) return undefined;
      throw error;
    }
  }
}
