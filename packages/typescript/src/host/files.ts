import { createRequire } from 'node:module';
import type { NewProject } from '@gen/core';
import type * as Jsonc from 'jsonc-parser';

const HIGHEST_FOLDER = 12;

/** The first of these files in the project's folder, or else in the nearest one above it. */
export function nearest({ read }: NewProject, names: readonly string[]): string | undefined {
  for (let height = 0; height <= HIGHEST_FOLDER; height++) {
    const found = names
      .map((name) => '../'.repeat(height) + name)
      .find((path) => read(path) !== undefined);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** A JSON file that may have comments. What is missing or is no object gives nothing. */
export function readJson<Value>(
  { read }: Pick<NewProject, 'read'>,
  path: string,
): Value | undefined {
  const text = read(path);
  if (text === undefined) return undefined;
  // Few runs come here, so the others don't pay for loading it.
  const { parse } = createRequire(import.meta.url)('jsonc-parser') as typeof Jsonc;
  const value: unknown = parse(text.replace(/^\uFEFF/, ''), [], { allowTrailingComma: true });
  return typeof value === 'object' && value !== null ? (value as Value) : undefined;
}
