import { READING_OPTIONS, type OptionSchema } from '@gen/core';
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
    ...READING_OPTIONS,
    format: FORMAT,
  },
  required: ['old', 'new'],
};

export async function run({ old, new: current, format, ...options }: Flags): Promise<number> {
  return report(await diff(old as string, current as string, options), format, ({ error, note }) =>
    error + note === 0
      ? 'No changes.'
      : `${amount(error, 'breaking change')}, ${amount(note, 'other change')}.`,
  );
}
