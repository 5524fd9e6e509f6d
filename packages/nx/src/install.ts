import { execSync } from 'node:child_process';
import { resolve } from 'node:path';
import {
  detectPackageManager,
  getPackageManagerCommand,
  type GeneratorCallback,
  type Tree,
} from '@nx/devkit';

/**
 * Installs a new project's packages. Run in the project's folder, a package manager finds the
 * workspace if the project is a member, and installs the project by itself if not.
 */
export function installTask(tree: Tree, directory: string): GeneratorCallback {
  return () => {
    const { install } = getPackageManagerCommand(detectPackageManager(tree.root), tree.root);
    execSync(install, { cwd: resolve(tree.root, directory), stdio: 'inherit', windowsHide: true });
  };
}
