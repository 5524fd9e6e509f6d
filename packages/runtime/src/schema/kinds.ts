import type { JsonType } from './schema.ts';

/** The kinds of value, as bits. */
export const KIND = {
  null: 1,
  boolean: 2,
  integer: 4,
  fraction: 8,
  string: 16,
  array: 32,
  object: 64,
  file: 128,
  /** What JSON can't hold, such as the infinity that `1e999` is read as. */
  other: 256,
} as const;

export const ANY_KIND = 511;
export const NUMERIC: number = KIND.integer | KIND.fraction;
export const CONTAINER: number = KIND.array | KIND.object;

export function kindOf(value: unknown): number {
  if (typeof value === 'string') return KIND.string;
  if (typeof value === 'number')
    return Number.isInteger(value)
      ? KIND.integer
      : Number.isFinite(value)
        ? KIND.fraction
        : KIND.other;
  if (typeof value === 'boolean') return KIND.boolean;
  if (typeof value !== 'object') return typeof value === 'bigint' ? KIND.integer : KIND.other;
  if (value === null) return KIND.null;
  if (Array.isArray(value)) return KIND.array;
  // Node loads `Blob` only when it is named.
  return Symbol.toStringTag in value && (value instanceof Blob || ArrayBuffer.isView(value))
    ? KIND.file
    : KIND.object;
}

/** The kinds that a list of types allows. A binary string may be a file. */
export function kindsOf(types: readonly JsonType[], isBinary: boolean): number {
  let kinds = 0;
  for (const type of types) kinds |= type === 'number' ? NUMERIC : KIND[type];
  return isBinary && kinds & KIND.string ? kinds | KIND.file : kinds;
}
