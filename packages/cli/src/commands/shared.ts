import { join } from 'node:path';
import {
  formatDiagnostics,
  READING_OPTIONS,
  type Change,
  type Diagnostic,
  type OptionDefinition,
} from '@gen/core';

export const VERBOSE: OptionDefinition = {
  type: 'boolean',
  description: 'List everything, with no repeats folded.',
};

/** The options of each command that reads one description. */
export const READING: Readonly<Record<string, OptionDefinition>> = {
  spec: { type: 'string', description: 'The description: a file or URL.' },
  ...READING_OPTIONS,
};

export function printDiagnostics(diagnostics: readonly Diagnostic[], verbose: boolean): void {
  if (diagnostics.length > 0) console.error(`${formatDiagnostics(diagnostics, { verbose })}\n`);
}

export function listChanges(directory: string, changes: readonly Change[]): void {
  for (const { action, path } of changes)
    console.log(`${action.toUpperCase()} ${join(directory, path)}`);
}

export function summarize(changes: readonly Change[], directory: string): string {
  const counts = (['create', 'update', 'delete'] as const)
    .map((action) => [changes.filter((change) => change.action === action).length, action] as const)
    .filter(([count]) => count > 0)
    .map(([count, action]) => `${count} ${count === 1 ? 'file' : 'files'} ${action}d`);
  return counts.length === 0
    ? `${directory} is up to date.`
    : `${directory}: ${counts.join(', ')}.`;
}
