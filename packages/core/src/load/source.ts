import type { Diagnostic } from '../diagnostics/diagnostic.ts';

/** One file of a description, parsed. */
export interface Source {
  readonly url: string;
  /** How diagnostics and places call it. */
  readonly name: string;
  readonly text: string;
  readonly syntax: 'json' | 'yaml' | 'text';
  readonly value: unknown;
  /** Set where it is certain to have no `$id`, which spares every object a look for one. */
  readonly lacksIds?: boolean;
  /** Set where it has an unquoted scalar such as `1.10`, whose value does not give its text back. */
  readonly hasSpellings?: boolean;
  readonly warnings: readonly Diagnostic[];
}

/** Stops the reading of one file. */
export class LoadFailure extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}
