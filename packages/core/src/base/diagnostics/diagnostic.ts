import type { Place } from '../ir/common.ts';
import { ERRORS, FAULTS, WARNINGS, type DiagnosticCode } from './codes.ts';

/** One fault, as data. */
export interface Diagnostic {
  /** A `note` is no fault, such as a change that breaks nothing. */
  readonly severity: 'error' | 'warning' | 'note';
  readonly code: string;
  /** What names this very finding from run to run. Only `gen diff` gives one. */
  readonly id?: string;
  readonly message: string;
  /** A way to mend it. */
  readonly hint: string;
  /** Absent when the fault is in no file, like a wrong option. */
  readonly place?: Place;
  /** Absent when there is no text to point into. */
  readonly position?: Position;
  /** The other place of a clash. */
  readonly related?: {
    readonly message: string;
    readonly place: Place;
    readonly position?: Position;
  };
}

export interface Position {
  /** From 1. */
  readonly line: number;
  /** From 1. */
  readonly column: number;
  /** The line, or the part of a long line around the column. */
  readonly excerpt: string;
  /** Where in `excerpt` the column falls, from 0. */
  readonly caret: number;
}

const HINTS: Record<DiagnosticCode, string> = { ...ERRORS, ...WARNINGS, ...FAULTS };

export function diagnostic(code: DiagnosticCode, message: string, place?: Place): Diagnostic {
  return {
    severity: code in WARNINGS ? 'warning' : 'error',
    code,
    message,
    hint: HINTS[code],
    ...(place && { place }),
  };
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}
