import type { Schema } from '../schema/schema.ts';

type NumberKeyword = {
  [Key in keyof Schema]-?: Schema[Key] extends number | bigint | undefined ? Key : never;
}[keyof Schema];

export function highest(
  parts: readonly Schema[],
  keyword: NumberKeyword,
  fallback: number,
): number {
  return Math.max(fallback, ...parts.flatMap((part) => part[keyword] ?? []).map(Number));
}

export function lowest(parts: readonly Schema[], keyword: NumberKeyword): number {
  return Math.min(...parts.flatMap((part) => part[keyword] ?? []).map(Number));
}
