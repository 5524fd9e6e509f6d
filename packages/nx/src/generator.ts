import { resolve } from 'node:path';
import { formatDiagnostics, generate, workspaceFormatter, type Target } from '@gen/core';
import type { GeneratorCallback, Tree } from '@nx/devkit';
import { fail, isVerbose, refuse } from './failure.ts';
import { finishProject, inWorkspace } from './project.ts';
import type { NxProjectKind } from './siblings/kind.ts';
import { placementOf } from './siblings/placement.ts';
import { prepareProject } from './siblings/prepare.ts';
import { prepareRuntime } from './siblings/runtime.ts';
import { treeHost } from './tree-host.ts';
import { isIgnored } from './workspace.ts';

/** What every generator takes, beside its target's own options. Paths start from the workspace root. */
export interface NxGeneratorOptions {
  readonly spec?: string;
  /** It may be left out where the target takes `project`. */
  readonly directory?: string;
  readonly force?: boolean;
  readonly skipInstall?: boolean;
  readonly [option: string]: unknown;
}

export type NxGenerator = (
  tree: Tree,
  options: NxGeneratorOptions,
) => Promise<GeneratorCallback | undefined>;

/**
 * Makes an Nx generator of a target. It writes only to the tree, so `--dry-run` works. With a `kind`,
 * a new project is made like the workspace's others of that kind.
 */
export function toNxGenerator(target: Target, kind?: NxProjectKind): NxGenerator {
  return (tree, options) => generateInto(tree, target, kind, options).catch(fail);
}

async function generateInto(
  tree: Tree,
  target: Target,
  kind: NxProjectKind | undefined,
  { spec, directory, force = false, skipInstall = false, ...given }: NxGeneratorOptions,
): Promise<GeneratorCallback | undefined> {
  const earlier = new Set(tree.listChanges().map(({ path }) => path));
  const placement = await placementOf(tree, target.schema, directory, given);
  const { root } = placement;
  const runtime = kind && (await prepareRuntime(tree, placement));
  const prepared = await prepareProject(tree, target, kind, placement, force);
  const format = workspaceFormatter(resolve(tree.root, root), tree.root);
  const result = await generate({
    target: inWorkspace(tree, root, prepared.target),
    // A prompt that is left empty gives an empty text.
    spec: spec === '' ? undefined : spec,
    directory: root,
    options: prepared.options,
    force,
    format,
    addsIgnores: true,
    managesPackages: !isIgnored(tree, root),
    cwd: tree.root,
    host: treeHost(tree),
  });
  const report = formatDiagnostics(result.diagnostics, { verbose: isVerbose() });
  if (!result.ok) refuse(report);
  if (report !== '') console.warn(`${report}\n`);
  return finishProject(tree, root, result, {
    plugin: target.name.slice(0, target.name.lastIndexOf(':')),
    skipInstall,
    format,
    earlier,
    adjust() {
      prepared.adjust?.();
      runtime?.link();
    },
  });
}
