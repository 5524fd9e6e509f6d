import { relative, resolve, sep } from 'node:path';
import { readApi, readData, type CheckResult, type Diagnostic, type ReadOptions } from '@gen/core';
import { applyIgnoreFile, faultsOf } from './ignore.ts';
import type { Description } from './schemas/side.ts';
import { AGES, both } from './values/sides.ts';
import { changesBetween } from './wire/operations.ts';

export interface DiffOptions extends ReadOptions {
  /** A YAML or JSON file that accepts known breaks by their ids. */
  readonly ignore?: string;
}

const UNDECIDED = 'Check it by hand. If it breaks no caller, accept its id in an ignore file.';

/**
 * The changes on the wire between two descriptions. One that breaks a caller is an error, and so is
 * one that can't be decided. Any other is a note.
 */
export async function diff(
  oldSpec: string,
  newSpec: string,
  { ignore, ...options }: DiffOptions = {},
): Promise<CheckResult> {
  const file = ignore === undefined ? undefined : readData(ignore, options);
  const faults = file ? faultsOf(file) : [];
  if (faults.length > 0) return { isReadable: false, diagnostics: faults };

  const specs = { old: oldSpec, new: newSpec };
  const read = { old: await readApi(oldSpec, options), new: await readApi(newSpec, options) };
  if (!read.old.api || !read.new.api) {
    const all = [...read.old.diagnostics, ...read.new.diagnostics];
    return { isReadable: false, diagnostics: all.filter(({ severity }) => severity === 'error') };
  }
  const changes = changesBetween(
    both((age) => ({ ...read[age], file: nameOf(specs[age], options) }) as Description),
  );
  const diagnostics = AGES.flatMap((age) =>
    read[age].locate(
      changes
        .filter(({ side }) => side === age)
        .map(({ id, code, isBreaking, message, place }): Diagnostic => ({
          severity: isBreaking ? 'error' : 'note',
          code,
          id,
          message,
          hint: code === 'undecided' ? UNDECIDED : '',
          place,
        })),
    ),
  );
  return { isReadable: true, diagnostics: file ? applyIgnoreFile(file, diagnostics) : diagnostics };
}

/** A description's main file, as places name it. */
function nameOf(spec: string, { cwd = process.cwd() }: ReadOptions): string {
  return /^https?:/i.test(spec) ? spec : relative(cwd, resolve(cwd, spec)).replaceAll(sep, '/');
}
