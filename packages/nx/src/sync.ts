import { join, relative } from 'node:path';
import {
  findProjects,
  formatDiagnostics,
  generate,
  workspaceFormatter,
  type Diagnostic,
  type FoundProject,
  type Target,
} from '@gen/core';
import type { Tree } from '@nx/devkit';
import { changeApplier } from './apply.ts';
import { fail } from './failure.ts';
import { readJson } from './json.ts';
import { treeHost } from './tree-host.ts';

export interface SyncResult {
  readonly outOfSyncMessage: string;
  readonly outOfSyncDetails: string[];
}

/** Generates the workspace's projects of these targets again. Nx takes any change to the tree as drift. */
export async function syncProjects(tree: Tree, targets: readonly Target[]): Promise<SyncResult> {
  const host = treeHost(tree);
  const batch = {};
  const errors: Diagnostic[] = [];
  const outOfSyncDetails: string[] = [];

  const projects = findProjects(tree.root, { host });
  warnOfUncovered(tree, projects, targets);
  for (const { directory, target: name, diagnostics } of projects) {
    errors.push(...diagnostics);
    const target = targets.find((one) => one.name === name);
    if (!target) continue;
    const root = relative(tree.root, directory);
    const format = workspaceFormatter(directory, tree.root);
    const result = await generate({ target, directory, cwd: tree.root, host, batch, format }).catch(
      fail,
    );
    errors.push(...result.diagnostics.filter(({ severity }) => severity === 'error'));
    result.changes.forEach(changeApplier(tree, root, result.changes));
    outOfSyncDetails.push(
      ...result.changes.map(({ action, path }) => `${action} ${join(root, path)}`),
    );
    for (const note of result.notes) console.warn(`${root}: ${note}`);
  }
  if (errors.length > 0) throw new Error(formatDiagnostics(errors));
  return {
    outOfSyncMessage: 'Generated code no longer matches its API description.',
    outOfSyncDetails,
  };
}

/** Nx would call the workspace up to date without having looked at these. The first plugin with a project says so. */
function warnOfUncovered(
  tree: Tree,
  projects: readonly FoundProject[],
  own: readonly Target[],
): void {
  const { globalGenerators = [] } =
    readJson<{ sync?: { globalGenerators?: string[] } }>(tree, 'nx.json')?.sync ?? {};
  const pluginOf = (target: string): string => target.slice(0, target.lastIndexOf(':'));
  const isCovered = (target = ''): boolean => globalGenerators.includes(`${pluginOf(target)}:sync`);
  const first = projects.find(({ target }) => isCovered(target));
  if (first && !own.some(({ name }) => name === first.target)) return;
  for (const { directory, target } of projects)
    if (target && !isCovered(target) && !own.some(({ name }) => name === target))
      console.warn(
        `${relative(tree.root, directory)} is not synced. Install ${pluginOf(target)}, and run nx g ${pluginOf(target)}:init.`,
      );
}
