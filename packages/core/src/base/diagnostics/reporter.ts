import type { Place } from '../ir/common.ts';
import type { DiagnosticCode } from './codes.ts';
import { diagnostic, type Diagnostic } from './diagnostic.ts';

/** Warnings that a broken reference causes, and that would only distract from it. */
const CONSEQUENCES = new Set([
  'path-parameter-mismatch',
  'undeclared-security-scheme',
  'unusable-discriminator',
]);

interface Spot {
  readonly place: Place;
}

/** Collects the faults of one run. A shared node is read many times, but reported once. */
export class Reporter {
  readonly #found = new Map<string, Diagnostic>();

  report(code: DiagnosticCode, at: Spot, message: string, first?: Spot): void {
    const found = diagnostic(code, message, at.place);
    this.add(
      first ? { ...found, related: { message: 'The first is here.', place: first.place } } : found,
    );
  }

  add(found: Diagnostic): void {
    const { code, place, position, message } = found;
    const key = [code, place?.file, place?.pointer, position?.line, message].join('\n');
    if (!this.#found.has(key)) this.#found.set(key, found);
  }

  get diagnostics(): Diagnostic[] {
    const all = [...this.#found.values()];
    const isBroken = all.some(
      ({ code }) => code.endsWith('-ref') || code === 'ref-loop' || code === 'syntax-error',
    );
    return isBroken ? all.filter(({ code }) => !CONSEQUENCES.has(code)) : all;
  }
}
