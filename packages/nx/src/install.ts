import { execSync } from 'node:child_process';
import { resolve } from 'node:path';
import { workspaceAround, type PackageManager } from '@gen/core';
import type { Tree } from '@nx/devkit';
import { treeHost } from './tree-host.ts';

function packageManagerOf(tree: Tree, folder: string): PackageManager {
  return workspaceAround(resolve(tree.root, folder), tree.root, treeHost(tree)).packageManager;
}

/** Runs the package manager in a folder, as in `run build`. */
export function runPackageManager(tree: Tree, command: string, folder: string): void {
  execSync(`${packageManagerOf(tree, folder)} ${command}`, {
    cwd: resolve(tree.root, folder),
    env: { ...process.env, YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' },
    stdio: 'inherit',
    windowsHide: true,
  });
}

/** With `CI=true`, pnpm and Yarn would refuse to change the lockfile. */
export function installIn(tree: Tree, folder: string): void {
  const isPnpm = packageManagerOf(tree, folder) === 'pnpm';
  runPackageManager(tree, isPnpm ? 'install --no-frozen-lockfile' : 'install', folder);
}
