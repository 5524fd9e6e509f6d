import { statSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import {
  findProjects,
  generate,
  workspaceFormatter,
  type Diagnostic,
  type FoundProject,
  type GenerateResult,
  type OptionSchema,
} from '@gen/core';
import { EXIT, UsageError } from '../exit.ts';
import { reportFailure } from '../failure.ts';
import { loadTarget, findPlugin } from '../plugins.ts';
import { Witness } from '../stamp/evidence.ts';
import { Stamps } from '../stamp/stamp.ts';
import { watch } from '../watch.ts';
import { write } from '../write.ts';
import type { Flags } from './command.ts';
import { listChanges, printDiagnostics, summarize, VERBOSE } from './shared.ts';

export const USAGE: string = 'sync [DIR]';
export const POSITIONALS: readonly string[] = ['directory'];

export const SCHEMA: OptionSchema = {
  description: 'Generates every project under a folder again, from its gen.config.json.',
  properties: {
    directory: { type: 'string', description: 'Where to look for projects.', default: '.' },
    check: {
      type: 'boolean',
      description: 'Write nothing. List what is stale, and exit with 1 if anything is.',
    },
    watch: {
      type: 'boolean',
      description: 'Go on, and sync whenever a description or a config changes.',
    },
    verbose: VERBOSE,
  },
};

/** The hashes of the files that one pass over the projects has read. */
type Batch = Map<string, string | null>;

interface Settings {
  readonly check: boolean;
  readonly verbose: boolean;
  /** Whether to generate even where a stamp says that nothing has changed. */
  readonly warmsUp?: boolean;
}

export async function run(flags: Flags): Promise<number> {
  const given = (flags['directory'] as string | undefined) ?? '.';
  const settings = { check: flags['check'] === true, verbose: flags['verbose'] === true };
  if (!statSync(given, { throwIfNoEntry: false })?.isDirectory())
    throw new UsageError(`There is no folder ${given}.`);
  const find = (): FoundProject[] => findProjects(resolve(given), { cwd: process.cwd() });
  const projects = find();
  if (projects.length === 0)
    throw new UsageError(`There is no gen.config.json in or under ${given}.`);

  if (flags['watch'] !== true) return (await syncAll(projects, settings)).code;
  // The first pass fills the caches, so that the first edit is as quick as the others.
  let passes = 0;
  await watch(async () => {
    const { code, inputs } = await syncAll(find(), { ...settings, warmsUp: passes++ === 0 });
    if (code === EXIT.fault) return undefined;
    console.log('Watching for changes. Press Ctrl+C to stop.');
    return inputs;
  });
  return EXIT.fault;
}

/** A project that fails does not hold up the others. */
async function syncAll(
  projects: readonly FoundProject[],
  settings: Settings,
): Promise<{ code: number; inputs: string[] }> {
  const batch: Batch = new Map();
  const printed = new Set<string>();
  // A shared description has its diagnostics printed once.
  const isNew = (one: Diagnostic): boolean =>
    !one.place || printed.size < printed.add(JSON.stringify(one)).size;
  const inputs = projects.map(({ directory }) => join(directory, 'gen.config.json'));
  let code: number = EXIT.done;

  for (const project of projects) {
    const name = relative('.', project.directory) || '.';
    try {
      const { result, stamp } = await plan(project, batch, settings);
      inputs.push(...result.inputs);
      printDiagnostics(result.diagnostics.filter(isNew), settings.verbose);
      if (!result.ok) throw new UsageError('Nothing was written.');
      code = Math.max(code, await finish(name, result, settings));
      if (!settings.check || result.changes.length === 0) stamp?.();
    } catch (error) {
      code = Math.max(code, reportFailure(error, { verbose: settings.verbose, project: name }));
    }
  }
  return { code, inputs };
}

/** `stamp` notes the result for the next run, and is for when the project agrees with it. */
async function plan(
  { directory, target, diagnostics }: FoundProject,
  batch: Batch,
  { warmsUp }: Settings,
): Promise<{ result: GenerateResult; stamp?: () => void }> {
  if (target === undefined)
    return { result: { ok: false, diagnostics, changes: [], notes: [], inputs: [] } };
  const stamps = new Stamps(findPlugin(target, directory));
  const recalled = !warmsUp && stamps.recall(directory);
  if (recalled) return { result: recalled };

  const host = new Witness(batch);
  const format = workspaceFormatter(directory, process.cwd());
  const result = await generate({
    target: await loadTarget(target, directory),
    directory,
    batch,
    format,
    host,
  });
  return { result, stamp: () => stamps.keep(directory, result, host) };
}

async function finish(
  name: string,
  { changes, notes }: GenerateResult,
  { check, verbose }: Settings,
): Promise<number> {
  if (check || verbose) listChanges(name, changes);
  if (!check) await write(name, changes);
  const isStale = check && changes.length > 0;
  console.log(isStale ? `${name} is stale. Run gen sync.` : summarize(changes, name));
  for (const note of notes) console.log(note);
  return isStale ? EXIT.findings : EXIT.done;
}
