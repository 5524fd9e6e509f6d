import { posix } from 'node:path';
import type { Tree } from '@nx/devkit';
import { addPackages } from '../packages.ts';
import { addToList } from './config.ts';
import { listProjects } from './list.ts';

/** With references, a project has to declare each library that it imports. An alias needs nothing. */
export function dependOn(tree: Tree, root: string, name: unknown): void {
  if (typeof name !== 'string' || !tree.exists(`${root}/package.json`)) return;
  const library = listProjects(tree).find(({ packageName }) => packageName === name);
  if (!library) return;
  // Only npm and the first Yarn lack the protocol, and they link a member by its name.
  const hasProtocol = ['pnpm-workspace.yaml', '.yarnrc.yml', 'bun.lock'].some((file) =>
    tree.exists(file),
  );
  addPackages(tree, root, 'dependencies', { [name]: hasProtocol ? 'workspace:*' : '*' });
  const folder = posix.relative(root, library.root);
  const path = tree.exists(`${library.root}/tsconfig.lib.json`)
    ? `${folder}/tsconfig.lib.json`
    : folder;
  const config = ['tsconfig.app.json', 'tsconfig.lib.json'].find((file) =>
    tree.exists(`${root}/${file}`),
  );
  if (config) addToList(tree, `${root}/${config}`, 'references', { path });
}
