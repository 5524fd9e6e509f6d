import { readApi, type OptionSchema } from '@gen/core';
import { EXIT } from '../exit.ts';
import type { Flags } from './command.ts';
import { printDiagnostics, READING, VERBOSE } from './shared.ts';

export const USAGE: string = 'ir SPEC';

export const SCHEMA: OptionSchema = {
  description: 'Prints the intermediate representation that targets generate from, as JSON.',
  properties: { ...READING, verbose: VERBOSE },
  required: ['spec'],
};

export async function run({ spec, verbose, ...options }: Flags): Promise<number> {
  const { api, diagnostics } = await readApi(spec as string, options);
  printDiagnostics(diagnostics, verbose === true);
  if (!api) return EXIT.unusable;
  console.log(JSON.stringify(api, null, 2));
  return EXIT.done;
}
