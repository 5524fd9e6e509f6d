import { existsSync, realpathSync } from 'node:fs';
import { readApi, type OptionSchema, type ReadOptions } from '@gen/core';
import { EXIT, UsageError } from '../exit.ts';
import type { Flags } from './command.ts';
import { checkDestination, deliver, WRITING, type Destination } from './document-file.ts';
import { printDiagnostics, READING, VERBOSE } from './shared.ts';

export const USAGE: string = 'bundle SPEC';

export const SCHEMA: OptionSchema = {
  description: 'Writes a description as one document, after its overlays and filters.',
  properties: { ...READING, ...WRITING, verbose: VERBOSE },
  required: ['spec'],
};

export async function run({ spec, verbose, ...flags }: Flags): Promise<number> {
  const options = flags as Destination & ReadOptions;
  checkDestination(options);
  const { document, diagnostics, inputs } = await readApi(spec as string, options);
  printDiagnostics(diagnostics, verbose === true);
  if (!document) return EXIT.unusable;
  const { out } = options;
  if (out && !options.check && inputs.map(realPathOf).includes(realPathOf(out)))
    throw new UsageError(`${out} is a part of the description, so it is not overwritten.`);
  return deliver(document(), options);
}

function realPathOf(file: string): string {
  return existsSync(file) ? realpathSync.native(file) : file;
}
