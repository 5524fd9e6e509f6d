import { limitExceeded, type Limits } from '../http/limits.ts';
import type { Encoding, Style } from '../operation.ts';
import type { Schema } from '../schema/schema.ts';
import type { Converter, Leaf, Tree } from './converter.ts';
import { delimitedReader } from './delimited.ts';
import type { Pairs } from './pairs.ts';
import { excerptOf, Malformed, type Unescape } from './text.ts';

/** Reads one named value from pairs. It adds the keys that it uses to `used`. */
export type FieldReader = (pairs: Pairs<Leaf>, used?: Set<string>) => unknown;

export interface Field {
  readonly name: string;
  readonly schema: Schema;
  readonly style: Style;
  readonly explode: boolean;
  readonly as: Encoding['as'];
  readonly unescape: Unescape;
  /** Whether a key is this field's, and no other's. */
  readonly owns: (key: string) => boolean;
  readonly inForm?: boolean;
}

export function fieldReader(field: Field, converter: Converter): FieldReader {
  const { name, schema, style, explode, as, unescape } = field;
  const { kinds } = converter.outlineOf(schema);
  const open = (leaf: Leaf): Leaf => (typeof leaf === 'string' ? unescape(leaf) : leaf);
  const own =
    (convert: (leaves: Leaf[]) => unknown): FieldReader =>
    (pairs, used) => {
      const leaves = pairs.get(name);
      used?.add(name);
      return leaves && convert(leaves);
    };
  const readOne = kinds?.has('array') ? undefined : converter.leafReader(schema);
  const repeated = own((leaves) =>
    readOne && leaves.length === 1 && typeof leaves[0] === 'string'
      ? readOne(unescape(leaves[0]))
      : converter.repeated(leaves.map(open), schema),
  );

  if (as === 'json') return own((leaves) => fromJson(leaves.map(open), schema, converter));
  if (as !== undefined) return repeated;
  if (style === 'deepObject') {
    return (pairs, used) => {
      const tree = bracketTree(pairs, field, open, converter.limits, used);
      return tree ? converter.tree(tree, schema, field.inForm) : repeated(pairs, used);
    };
  }
  if (!kinds?.has('array') && !kinds?.has('object')) return repeated;
  if (explode) {
    if (!kinds.has('object')) return repeated;
    const spread = explodedObjectReader(field, open, converter);
    const isOwnKey =
      converter.outlineOf(schema).properties.has(name) ||
      (isOpen(schema, converter) && kinds.size === 1);
    return (pairs, used) =>
      !isOwnKey && pairs.has(name) ? repeated(pairs, used) : spread(pairs, used);
  }

  const readText = delimitedReader(schema, { style, explode, unescape }, converter);
  return own((leaves) => {
    if (!leaves.every((leaf) => typeof leaf === 'string'))
      return converter.repeated(leaves.map(open), schema);
    if (leaves.length > 1 && !kinds.has('array')) throw new Malformed('must be given only once');
    return leaves.length === 1 ? readText(leaves[0] as string) : leaves.flatMap(readText);
  });
}

function isOpen(schema: Schema, converter: Converter): boolean {
  const { properties, rest } = converter.outlineOf(schema);
  return rest !== undefined || properties.size === 0;
}

/** An exploded object has no key of its own: `R=100&G=200`. */
function explodedObjectReader(
  { name, schema, owns, inForm }: Field,
  open: (leaf: Leaf) => Leaf,
  converter: Converter,
): FieldReader {
  return (pairs, used) => {
    const tree = new Map<string, Tree>();
    for (const [key, leaves] of pairs) {
      if (!owns(key) || (inForm && key.startsWith(`${name}[`))) continue;
      tree.set(key, leaves.map(open));
      used?.add(key);
    }
    return tree.size === 0 ? undefined : converter.tree(tree, schema, inForm);
  };
}

/** Gathers `name[a][b]=1` and its kin. */
function bracketTree(
  pairs: Pairs<Leaf>,
  { name, owns }: Field,
  open: (leaf: Leaf) => Leaf,
  limits: Limits,
  used?: Set<string>,
): Tree | undefined {
  const root = new Map<string, Tree>();
  for (const [key, leaves] of pairs) {
    if (!key.startsWith(`${name}[`) || !key.endsWith(']') || !owns(key)) continue;
    const path = key.slice(name.length + 1, -1).split('][');
    if (path.length > limits.nesting) throw limitExceeded(limits, 'nesting');
    let branch = root;
    for (const [index, step] of path.entries()) {
      const existing = branch.get(step);
      const isLast = index === path.length - 1;
      if (existing && (isLast || Array.isArray(existing)))
        throw new Malformed(`has both a value and nested keys at "${excerptOf(step)}"`);
      const next = existing ?? (isLast ? leaves.map(open) : new Map<string, Tree>());
      branch.set(step, next);
      if (!Array.isArray(next)) branch = next;
    }
    used?.add(key);
  }
  return root.size === 0 ? undefined : root;
}

/** A list may come as one JSON text, or as one for each item. */
function fromJson(leaves: readonly Leaf[], schema: Schema, converter: Converter): unknown {
  const { kinds } = converter.outlineOf(schema);
  const values = leaves.map((leaf) => (typeof leaf === 'string' ? converter.json(leaf) : leaf));
  const [first] = values;
  if (kinds?.has('array') && (values.length > 1 || (kinds.size === 1 && !Array.isArray(first))))
    return values;
  if (values.length > 1) throw new Malformed('must be given only once');
  // Authors also write `type: string` for "a string that holds JSON".
  return kinds?.size === 1 && kinds.has('string') && typeof first !== 'string' ? leaves[0] : first;
}
