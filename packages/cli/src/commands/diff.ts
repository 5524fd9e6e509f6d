import { READING_OPTIONS, type Diagnostic, type OptionSchema } from '@gen/core';
import { diff } from '@gen/lint';
import { amount, FORMAT, report } from '../findings/report.ts';
import type { Flags } from './command.ts';

export const USAGE: string = 'diff OLD NEW';
export const POSITIONALS: readonly string[] = ['old', 'new'];

export const SCHEMA: OptionSchema = {
  description:
    'Lists the changes between two descriptions, and exits with 1 if one breaks a caller.',
  properties: {
    old: { type: 'string', description: 'The description as it was: a file or URL.' },
    new: { type: 'string', description: 'The description as it is.' },
    ignore: { type: 'string', description: 'A file that accepts known breaks by their ids.' },
    ...READING_OPTIONS,
    format: FORMAT,
  },
  required: ['old', 'new'],
};

export async function run({ old, new: current, format, ...options }: Flags): Promise<number> {
  const result = await diff(old as string, current as string, options);
  return report(result, format, () => summaryOf(result.diagnostics));
}

function summaryOf(diagnostics: readonly Diagnostic[]): string {
  const count = (test: (one: Diagnostic) => boolean): number => diagnostics.filter(test).length;
  const errors = count(({ severity }) => severity === 'error');
  const undecided = count(({ severity, code }) => severity === 'error' && code === 'undecided');
  const notes = count(({ severity }) => severity === 'note');
  const accepted = count(({ hint }) => hint.startsWith('Accepted:'));
  const stale = count(({ code }) => code === 'stale-ignore');
  const changes = [
    amount(errors - undecided, 'breaking change'),
    ...(undecided > 0 ? [`${undecided} undecided`] : []),
    ...(accepted > 0 ? [`${accepted} accepted`] : []),
    amount(notes - accepted, 'other change'),
  ];
  const summary = errors + notes === 0 ? 'No changes.' : `${changes.join(', ')}.`;
  return stale === 0 ? summary : `${summary} The ignore file has ${amount(stale, 'stale id')}.`;
}
