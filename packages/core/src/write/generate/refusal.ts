import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts';

/** Ends a run with nothing to write. */
export class Refusal extends Error {
  readonly diagnostics: readonly Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[]) {
    super('The run was refused.');
    this.diagnostics = diagnostics;
  }
}
