import type { CheckResult, Diagnostic, OptionDefinition } from '@gen/core';
import { EXIT } from '../exit.ts';
import { FORMATS } from './formats.ts';

export const FORMAT: OptionDefinition = {
  type: 'string',
  enum: Object.keys(FORMATS),
  description: 'How to print the findings.',
  default: 'text',
};

export type Counts = Readonly<Record<Diagnostic['severity'], number>>;

/** Prints findings in the order of their files, and returns the exit code. */
export function report(
  { isReadable, diagnostics }: CheckResult,
  format: unknown = 'text',
  summarize: (counts: Counts) => string,
): number {
  const count = (severity: string): number =>
    diagnostics.filter((one) => one.severity === severity).length;
  const counts = { error: count('error'), warning: count('warning'), note: count('note') };
  const text = FORMATS[format as keyof typeof FORMATS](diagnostics.toSorted(byPlace));
  if (format === 'text' && !isReadable) console.error('%s', text);
  else if (format === 'text') console.log('%s', `${text}${text && '\n\n'}${summarize(counts)}`);
  else if (text !== '') console.log('%s', text);
  return !isReadable ? EXIT.unusable : counts.error > 0 ? EXIT.findings : EXIT.done;
}

export function amount(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function byPlace(one: Diagnostic, other: Diagnostic): number {
  const [file, otherFile] = [one.place?.file ?? '', other.place?.file ?? ''];
  if (file !== otherFile) return file < otherFile ? -1 : 1;
  return (
    (one.position?.line ?? 0) - (other.position?.line ?? 0) ||
    (one.position?.column ?? 0) - (other.position?.column ?? 0)
  );
}
