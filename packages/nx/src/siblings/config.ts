import { posix } from 'node:path';
import type { TargetConfiguration, Tree } from '@nx/devkit';
import { readJson, setJson } from '../json.ts';

type Targets = Readonly<Record<string, TargetConfiguration | undefined>>;

export interface Tsconfig {
  readonly compilerOptions?: Readonly<Record<string, unknown>>;
  readonly references?: readonly { readonly path: string }[];
}

export function writeJson(tree: Tree, path: string, value: object): void {
  tree.write(path, `${JSON.stringify(value, null, 2)}\n`);
}

/** Adds to a list in a JSON file, unless the item is in it. */
export function addToList(tree: Tree, path: string, key: string, item: unknown): void {
  const list = readJson<Record<string, unknown[]>>(tree, path)?.[key] ?? [];
  if (!list.some((one) => JSON.stringify(one) === JSON.stringify(item)))
    setJson(tree, path, [key, -1], item);
}

/** The tasks that a project names itself, in its `project.json` or else in its `package.json`. */
export function targetsOf(tree: Tree, root: string): Targets {
  const described = readJson<{ targets?: Targets }>(tree, posix.join(root, 'project.json'));
  const manifest = readJson<{ nx?: { targets?: Targets } }>(tree, posix.join(root, 'package.json'));
  return (described ?? manifest?.nx)?.targets ?? {};
}

/** Sets a task, or with more keys a part of it. */
export function setTarget(tree: Tree, root: string, keys: string[], value: unknown): void {
  const described = posix.join(root, 'project.json');
  if (tree.exists(described)) setJson(tree, described, ['targets', ...keys], value);
  else setJson(tree, posix.join(root, 'package.json'), ['nx', 'targets', ...keys], value);
}

/** Gives a project development packages. The version that the workspace has wins later. */
export function addTools(tree: Tree, root: string, tools: Readonly<Record<string, string>>): void {
  for (const [name, version] of Object.entries(tools))
    setJson(tree, `${root}/package.json`, ['devDependencies', name], version);
}

/** The path from a project to the workspace's root, as in `../../`. */
export function offsetOf(root: string): string {
  return '../'.repeat(root.split('/').length);
}
