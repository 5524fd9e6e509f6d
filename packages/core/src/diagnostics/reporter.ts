import type { Place } from '../ir/common.ts';
import type { DiagnosticCode } from './codes.ts';
import { diagnostic, hasErrors, type Diagnostic } from './diagnostic.ts';

/** Warnings that a broken reference causes, and that would only distract from it. */
const CONSEQUENCES = new Set([
  'path-parameter-mismatch',
  'undeclared-security-scheme',
  'unusable-discriminator',
]);

/** Collects the faults of one run. A shared node is read many times, but reported once. */
export class Reporter {
  readonly #found = new Map<string, Diagnostic>();

  report(code: DiagnosticCode, at: { readonly place: Place }, message: string): void {
    this.add(diagnostic(code, message, at.place));
  }

  add(found: Diagnostic): void {
    const key = [found.code, found.place?.file, found.place?.pointer, found.message].join('\n');
    if (!this.#found.has(key)) this.#found.set(key, found);
  }

  get diagnostics(): Diagnostic[] {
    const all = [...this.#found.values()];
    return hasErrors(all) ? all.filter(({ code }) => !CONSEQUENCES.has(code)) : all;
  }
}
