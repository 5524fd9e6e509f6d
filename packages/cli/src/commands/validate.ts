import { validateApi, type OptionSchema } from '@gen/core';
import { amount, FORMAT, report } from '../findings/report.ts';
import type { Flags } from './command.ts';
import { READING } from './shared.ts';

export const USAGE: string = 'validate SPEC';

export const SCHEMA: OptionSchema = {
  description: 'Holds a description to the specification of its version.',
  properties: { ...READING, format: FORMAT },
  required: ['spec'],
};

export async function run({ spec, format, ...options }: Flags): Promise<number> {
  return report(await validateApi(spec as string, options), format, ({ error }) =>
    error === 0 ? `${spec as string} is valid.` : `${amount(error, 'error')}.`,
  );
}
