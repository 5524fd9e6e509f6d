import { join, relative } from 'node:path';
import {
  findProjects,
  formatDiagnostics,
  generate,
  type Change,
  type Diagnostic,
  type Target,
} from '@gen/core';
import type { Tree } from '@nx/devkit';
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

  for (const { directory, target: name, diagnostics } of findProjects(tree.root, { host })) {
    errors.push(...diagnostics);
    const target = targets.find((one) => one.name === name);
    if (!target) continue;
    const root = relative(tree.root, directory);
    const result = await generate({ target, directory, cwd: tree.root, host, batch });
    errors.push(...result.diagnostics.filter(({ severity }) => severity === 'error'));
    applyChanges(tree, root, result.changes);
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

export function applyChanges(tree: Tree, root: string, changes: readonly Change[]): void {
  for (const change of changes) {
    if (change.action === 'delete') tree.delete(join(root, change.path));
    else tree.write(join(root, change.path), change.content);
  }
}
