import type { OptionSchema } from '@gen/core';
import { lint } from '@gen/lint';
import { EXIT } from '../exit.ts';
import { amount, FORMAT, report } from '../findings/report.ts';
import type { Flags } from './command.ts';
import { READING } from './shared.ts';

export const USAGE: string = 'lint SPEC';

export const SCHEMA: OptionSchema = {
  description: 'Holds a description to rules of style.',
  properties: {
    ...READING,
    config: { type: 'string', description: 'The config, if it is not the nearest gen.lint.json.' },
    preset: {
      type: 'string',
      enum: ['recommended', 'swagger-to'],
      description: "Takes the place of the config's extends.",
    },
    strict: { type: 'boolean', description: 'Exit with 1 on a warning too.' },
    format: FORMAT,
  },
  required: ['spec'],
};

export async function run({ spec, format, strict, ...options }: Flags): Promise<number> {
  const result = await lint(spec as string, options);
  const code = report(result, format, ({ error, warning }) =>
    error + warning === 0
      ? 'No findings.'
      : `${amount(error, 'error')}, ${amount(warning, 'warning')}.`,
  );
  return strict === true && result.diagnostics.length > 0 ? Math.max(code, EXIT.findings) : code;
}
