import { readApi, type OptionSchema } from '@gen/core';
import { EXIT } from '../exit.ts';
import { parseFlags, wantsHelp } from '../flags.ts';
import { commandHelp } from '../help.ts';
import { printDiagnostics, READING, VERBOSE } from './shared.ts';

export const SCHEMA: OptionSchema = {
  description: 'Prints the intermediate representation that targets generate from, as JSON.',
  properties: {
    ...READING,
    verbose: VERBOSE,
  },
  required: ['spec'],
};

export async function run(args: readonly string[]): Promise<number> {
  if (wantsHelp(args)) {
    console.log(commandHelp('ir SPEC [OPTIONS]', SCHEMA));
    return EXIT.done;
  }
  const { spec, allowRemoteRefs, verbose } = parseFlags(args, SCHEMA);
  const { api, diagnostics } = await readApi(spec as string, {
    allowRemoteRefs: allowRemoteRefs === true,
  });
  printDiagnostics(diagnostics, verbose === true);
  if (!api) return EXIT.unusable;
  console.log(JSON.stringify(api, null, 2));
  return EXIT.done;
}
