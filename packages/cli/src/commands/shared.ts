import { formatDiagnostics, type Diagnostic, type OptionDefinition } from '@gen/core';

export const VERBOSE: OptionDefinition = {
  type: 'boolean',
  description: 'List everything, with no repeats folded.',
};

export function printDiagnostics(diagnostics: readonly Diagnostic[], verbose: boolean): void {
  if (diagnostics.length > 0) console.error(`${formatDiagnostics(diagnostics, { verbose })}\n`);
}
