import { posix } from 'node:path';
import type { Tree } from '@nx/devkit';
import { readJson } from '../json.ts';

const NOT_SOURCE = /^(\..*|node_modules|dist|out-tsc|tmp|coverage|elm-stuff)$/;

export interface Project {
  readonly root: string;
  readonly name: string;
  readonly packageName: string | undefined;
}

/** The projects in the tree. Nx's graph would not know those that this run has made so far. */
export function listProjects(tree: Tree, root: string = '.'): Project[] {
  const children = tree.children(root);
  const inner = children
    .filter((child) => !NOT_SOURCE.test(child) && !tree.isFile(posix.join(root, child)))
    .flatMap((child) => listProjects(tree, posix.join(root, child)));
  const read = <Value>(file: string): Value | undefined =>
    children.includes(file) ? readJson<Value>(tree, posix.join(root, file)) : undefined;
  const described = read<{ name?: string }>('project.json');
  const manifest = read<{ name?: string; nx?: { name?: string } }>('package.json');
  const isProject =
    described !== undefined ||
    children.includes('gen.config.json') ||
    (root === '.' ? manifest?.nx : manifest) !== undefined;
  if (!isProject) return inner;
  const name =
    described?.name ??
    manifest?.nx?.name ??
    manifest?.name ??
    (described ? posix.basename(root) : nameByPath(root));
  return [{ root, name, packageName: manifest?.name }, ...inner];
}

/** For a project that has no file to name it. */
export function nameByPath(root: string): string {
  return root === '.' ? 'api' : root.replaceAll('/', '-');
}
