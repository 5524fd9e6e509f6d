import { join, relative, resolve } from 'node:path';
import { formatDiagnostics, generate, type Target } from '@gen/core';
import { logger, type GeneratorCallback, type Tree } from '@nx/devkit';
import { installTask } from './install.ts';
import { treeHost } from './tree-host.ts';

/** What every generator takes, beside its target's own options. Paths start from the workspace root. */
export interface NxGeneratorOptions {
  readonly spec?: string;
  readonly directory: string;
  readonly force?: boolean;
  readonly skipInstall?: boolean;
  readonly [option: string]: unknown;
}

export type NxGenerator = (
  tree: Tree,
  options: NxGeneratorOptions,
) => Promise<GeneratorCallback | undefined>;

/** Makes an Nx generator of a target. It writes only to the tree, so `--dry-run` works. */
export function toNxGenerator(target: Target): NxGenerator {
  return async (tree, { spec, directory, force = false, skipInstall = false, ...options }) => {
    const { ok, diagnostics, changes, notes } = await generate({
      target,
      spec,
      directory,
      options,
      force,
      cwd: tree.root,
      host: treeHost(tree),
    });
    const report = formatDiagnostics(diagnostics, {
      verbose: process.env['NX_VERBOSE_LOGGING'] === 'true',
    });
    if (!ok) refuse(report);
    if (report !== '') logger.warn(`${report}\n`);

    const root = relative(tree.root, resolve(tree.root, directory));
    for (const change of changes) {
      if (change.action === 'delete') tree.delete(join(root, change.path));
      else tree.write(join(root, change.path), change.content);
    }
    for (const note of notes) logger.info(note);
    return !skipInstall && changes.some(({ path }) => path === 'package.json')
      ? installTask(tree, root)
      : undefined;
  };
}

function refuse(report: string): never {
  // Nx ends with 1 on any error, but unusable input is 2, as it is with `gen`.
  process.once('exit', (code) => {
    if (code === 1) process.exitCode = 2;
  });
  throw new Error(`Nothing was written.\n\n${report}`);
}
