import type { Schema } from '../schema/schema.ts';
import type { Converter, Leaf } from './converter.ts';
import type { Pairs } from './pairs.ts';
import { Malformed } from './text.ts';

/** Whether an empty value stands for `null`, as it does where a client must send one and no text may be empty. */
export function isNullWhenEmpty(schema: Schema, converter: Converter): boolean {
  const { kinds, isOnlyFile } = converter.outlineOf(schema);
  return kinds?.has('null') === true && (isOnlyFile || !converter.fits(schema, ''));
}

export function isOnlyEmpty(leaves: readonly Leaf[] | undefined): boolean {
  return leaves?.length === 1 && leaves[0] === '';
}

export function withoutEmpty(pairs: Pairs): Pairs {
  const filled = [...pairs].map(([key, values]) => [key, values.filter(Boolean)] as const);
  return new Map(filled.filter(([, values]) => values.length > 0));
}

/** Reads an optional field of a form. A browser sends the inputs that were left empty too, which count only where they can. */
export function readOptional(
  leaves: Leaf[],
  schema: Schema,
  converter: Converter,
  read: (leaves: Leaf[]) => unknown,
): unknown {
  if (!leaves.includes('')) return read(leaves);
  try {
    const value = read(leaves);
    if (value !== null && converter.fits(schema, value)) return value;
  } catch (error) {
    if (!(error instanceof Malformed)) throw error;
  }
  const filled = leaves.filter((leaf) => leaf !== '');
  return filled.length === 0 ? undefined : read(filled);
}
