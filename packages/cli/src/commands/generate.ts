import { resolve } from 'node:path';
import { generate, workspaceAround, workspaceFormatter, type OptionSchema } from '@gen/core';
import { EXIT } from '../exit.ts';
import { parseFlags, wantsHelp } from '../flags.ts';
import { commandHelp } from '../help.ts';
import { requiredFlags, withPlacement } from '../placement.ts';
import { loadTarget, findPlugin } from '../plugins.ts';
import { Witness } from '../stamp/evidence.ts';
import { Stamps } from '../stamp/stamp.ts';
import { write } from '../write.ts';
import { listChanges, printDiagnostics, summarize, VERBOSE } from './shared.ts';

/** Flags that Nx gives every generator. */
const SHELL_OPTIONS: OptionSchema['properties'] = {
  dryRun: { type: 'boolean', description: 'List the changes, and write nothing.' },
  verbose: VERBOSE,
};

/** The flags of swagger-to, for those who come from that tool. */
function withoutAlias(argument: string): string {
  return argument
    .replace(/^--swagger_path(?==|$)/, '--spec')
    .replace(/^--outdir(?==|$)/, '--directory')
    .replace(/^--no_samples$/, '--scaffold=false');
}

export async function runGenerator(command: string, args: readonly string[]): Promise<number> {
  const stamps = new Stamps(findPlugin(command, process.cwd()));
  const target = await loadTarget(command, process.cwd());
  const schema = {
    ...target.schema,
    required: requiredFlags(target.schema, args),
    properties: { ...target.schema.properties, ...SHELL_OPTIONS },
  };
  if (wantsHelp(args)) {
    console.log(commandHelp(`${command} [SPEC] --directory DIR [OPTIONS]`, schema));
    return EXIT.done;
  }

  const {
    spec,
    directory: given,
    force,
    dryRun,
    verbose,
    skipInstall: _skipInstall,
    ...options
  } = parseFlags(args.map(withoutAlias), schema);
  const directory = (given as string | undefined) ?? '.';
  const host = new Witness();
  const result = await generate({
    ...withPlacement(target, options),
    directory,
    spec: spec as string | undefined,
    force: force === true,
    format: workspaceFormatter(resolve(directory), process.cwd()),
    addsIgnores: true,
    host,
  });
  const { ok, diagnostics, changes, notes } = result;
  printDiagnostics(diagnostics, verbose === true);
  if (!ok) {
    console.error('Nothing was written.');
    return EXIT.unusable;
  }

  if (dryRun === true || verbose === true) listChanges(directory, changes);
  if (dryRun !== true) {
    await write(directory, changes);
    // Some notes are the generator's alone, and a sync must not repeat them.
    if (notes.length === 0) stamps.keep(resolve(directory), result, host);
  }
  console.log(
    dryRun === true ? 'This was a dry run, so nothing was written.' : summarize(changes, directory),
  );
  for (const note of notes) console.log(note);
  if (dryRun !== true && changes.some(({ path }) => path === 'package.json')) {
    const { packageManager } = workspaceAround(resolve(directory), process.cwd());
    console.log(`Next: run ${packageManager} install in ${directory}, and see its README.md.`);
  } else if (dryRun !== true && changes.some(({ path }) => path === 'README.md'))
    console.log(`Next: see the README.md in ${directory}.`);
  return EXIT.done;
}
