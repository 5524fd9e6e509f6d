import type { Diagnostic } from '../../base/diagnostics/diagnostic.ts';
import type { SourceText } from '../../base/diagnostics/locate.ts';

/** One file of a description, parsed. */
export interface Source extends SourceText {
  readonly url: string;
  readonly value: unknown;
  /** Set where it is certain to have no `$id`, which spares every object a look for one. */
  readonly lacksIds?: boolean;
  /** Set where it has an unquoted scalar such as `1.10`, whose value does not give its text back. */
  readonly hasSpellings?: boolean;
  readonly warnings: readonly Diagnostic[];
}
