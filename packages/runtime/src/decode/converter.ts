import { setOwn, type Fields } from '../data.ts';
import { ANY } from '../schema/graph.ts';
import { outlineSchemas, type Outline } from '../schema/outline.ts';
import type { Schema } from '../schema/schema.ts';
import type { Validator } from '../schema/validator.ts';
import type { Limits } from '../server/limits.ts';
import { checkNesting, Malformed } from './text.ts';
import type { Int64 } from '../int64/int64.ts';
import { stringifyJson } from '../json.ts';

/** Unescaped text, or a file. */
export type Leaf = string | File;

/** The values of one key, or what its `[nested]` keys hold. */
export type Tree = Leaf[] | Map<string, Tree>;

const INTEGER = /^-?\d+$/;
const NUMBER = /^-?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

/**
 * Turns text into the type that a schema declares. Text that is not of that type is passed on as
 * it is, so that the validator refuses it with the usual words.
 */
export class Converter {
  readonly limits: Limits;
  readonly outlineOf: (schema: Schema) => Outline;
  readonly #validator: Validator;
  readonly #int64: Int64 | undefined;

  constructor(validator: Validator, limits: Limits, int64: Int64 | undefined) {
    this.#int64 = int64;
    this.limits = limits;
    this.outlineOf = outlineSchemas(validator.graph);
    this.#validator = validator;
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
    const { kinds } = this.outlineOf(schema);
    if (typeof leaf !== 'string' || !kinds) return leaf;
    const value = this.#parse(leaf, kinds);
    if (value === undefined) return leaf;
    if (!kinds.has('string')) return value;
    // Where text is allowed too, `007` and `null` stay text, as nothing may be lost.
    const isFaithful =
      value !== null && (typeof value === 'object' || stringifyJson(value) === leaf);
    return isFaithful && this.#validator.checkOf(schema)(value) ? value : leaf;
  }

  /** `leaf` for one schema, with a short way for the commonest. */
  leafReader(schema: Schema): (text: string) => unknown {
    const { kinds } = this.outlineOf(schema);
    const only = kinds?.size === 1 ? [...kinds][0] : undefined;
    if (only === 'string') return (text) => text;
    if (only === 'integer' && !this.#int64)
      return (text) => (INTEGER.test(text) ? Number(text) : text);
    return (text) => this.leaf(text, schema);
  }

  /** The values of a key that may be repeated. */
  repeated(leaves: readonly Leaf[], schema: Schema): unknown {
    const { kinds } = this.outlineOf(schema);
    const [first = ''] = leaves;
    if (!kinds?.has('array')) {
      if (leaves.length > 1 && kinds) throw new Malformed('must be given only once');
      return leaves.length > 1 ? leaves : this.leaf(first, schema);
    }
    if (leaves.length === 1 && [...kinds].some((kind) => kind !== 'array' && kind !== 'null')) {
      const single = this.leaf(first, schema);
      if (this.#validator.checkOf(schema)(single)) return single;
    }
    return leaves.map((leaf, index) => this.leaf(leaf, this.itemOf(schema, index)));
  }

  tree(tree: Tree, schema: Schema): unknown {
    if (Array.isArray(tree)) return this.repeated(tree, schema);
    const { kinds } = this.outlineOf(schema);
    const appended = tree.size === 1 ? tree.get('') : undefined;
    if (Array.isArray(appended) && (kinds?.has('array') ?? true)) {
      return appended.map((leaf, index) => this.leaf(leaf, this.itemOf(schema, index)));
    }
    if (kinds?.has('array') && [...tree.keys()].every((key) => /^\d*$/.test(key))) {
      const ordered = [...tree].sort(([a], [b]) => Number(a) - Number(b));
      return ordered.map(([, item], index) => this.tree(item, this.itemOf(schema, index)));
    }
    const fields: Fields = {};
    for (const [key, child] of tree)
      setOwn(fields, key, this.tree(child, this.propertyOf(schema, key)));
    return fields;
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
    if (kinds.has('null') && text === 'null') return null;
    if (
      !(kinds.has('object') && /^\s*\{/.test(text)) &&
      !(kinds.has('array') && /^\s*\[/.test(text))
    )
      return undefined;
    try {
      return this.json(text);
    } catch (error) {
      if (error instanceof Malformed && kinds.has('string')) return undefined;
      throw error;
    }
  }
}
