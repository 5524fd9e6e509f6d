import { relative, resolve, sep } from 'node:path';
import { formatDiagnostics, generate, type Target } from '@gen/core';
import type { GeneratorCallback, Tree } from '@nx/devkit';
import { registerPlugin } from './init.ts';
import { applyChanges } from './sync.ts';
import { treeHost } from './tree-host.ts';
import { isIgnored, joinWorkspace, runPackageManager } from './workspace.ts';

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
      // A prompt that is left empty gives an empty text.
      spec: spec === '' ? undefined : spec,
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
    if (report !== '') console.warn(`${report}\n`);

    const root = relative(tree.root, resolve(tree.root, directory)).split(sep).join('/') || '.';
    applyChanges(tree, root, changes);
    for (const note of notes) console.log(note);
    if (!isIgnored(tree, root))
      registerPlugin(tree, target.name.slice(0, target.name.lastIndexOf(':')));
    if (!changes.some(({ path }) => path === 'package.json')) return undefined;
    const home = joinWorkspace(tree, root);
    return skipInstall ? undefined : () => runPackageManager(tree, 'install', home);
  };
}

export function refuse(report: string): never {
  // Nx ends with 1 on any error, but unusable input is 2, as it is with `gen`.
  process.once('exit', (code) => {
    if (code === 1) process.exitCode = 2;
  });
  throw new Error(`Nothing was written.\n\n${report}`);
}
