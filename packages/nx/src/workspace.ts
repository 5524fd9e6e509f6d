import { execSync } from 'node:child_process';
import { posix, resolve } from 'node:path';
import type { Tree } from '@nx/devkit';
import { readJson, setJson } from './json.ts';

export interface Manifest {
  readonly name?: string;
  readonly workspaces?: string[] | { packages?: string[] };
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
  readonly exports?: unknown;
}

const PNPM_WORKSPACE = 'pnpm-workspace.yaml';
const LOCKFILES = {
  'pnpm-lock.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
};

/** Makes a new package part of the workspace, in that workspace's style. Returns the folder to install in. */
export function joinWorkspace(tree: Tree, root: string): string {
  const path = `${root}/package.json`;
  const [workspace, own] = [
    readJson<Manifest>(tree, 'package.json'),
    readJson<Manifest>(tree, path),
  ];
  if (!workspace || !own || root === '.' || root.startsWith('..')) return root;

  const installed = { ...workspace.devDependencies, ...workspace.dependencies };
  // Two copies of a framework in one workspace do not know each other's classes.
  for (const name of Object.keys(own.dependencies ?? {}))
    if (
      installed[name] &&
      !/^(file|link):/.test(installed[name]) &&
      !own.dependencies?.[name]?.startsWith('file:')
    )
      setJson(tree, path, ['dependencies', name], installed[name]);
  if (isIgnored(tree, root)) return root;
  if (addToWorkspaces(tree, root)) return '.';
  if (!tree.exists('tsconfig.base.json')) return root;

  // With `paths`, the root has all the packages, and a library is imported by its alias.
  for (const kind of ['dependencies', 'devDependencies'] as const)
    for (const [name, version] of Object.entries(own[kind] ?? {}))
      if (!installed[name])
        setJson(
          tree,
          'package.json',
          [kind, name],
          version.replace(/(?<=^file:).*/, (folder) => posix.join(root, folder)),
        );
  const aliases = readJson<{ compilerOptions?: { paths?: Record<string, unknown> } }>(
    tree,
    'tsconfig.base.json',
  )?.compilerOptions?.paths;
  if (own.name && own.exports && tree.exists(`${root}/src/index.ts`) && !aliases?.[own.name])
    setJson(
      tree,
      'tsconfig.base.json',
      ['compilerOptions', 'paths', own.name],
      [`./${root}/src/index.ts`],
    );
  return '.';
}

/** Lists a folder among the package manager's workspaces, unless a pattern covers it. False where there are none. */
export function addToWorkspaces(tree: Tree, root: string): boolean {
  const covers = (pattern: string): boolean =>
    new RegExp(
      `^${pattern
        .replace(/^\.\/|\/$/g, '')
        .replace(/[.+?^${}()|[\]\\]/g, '\\$&')
        .replace(/\*\*?/g, (stars) => (stars === '*' ? '[^/]+' : '.*'))}$`,
    ).test(root);
  const yaml = tree.read(PNPM_WORKSPACE, 'utf-8') ?? '';
  const [head, indent = '  '] = /^packages:[ \t]*\r?\n(?=([ \t]*)-)/m.exec(yaml) ?? [];
  if (head !== undefined) {
    const listed = [...yaml.matchAll(/^\s*-\s*['"]?([^'"\s]+)/gm)].map(
      ([, pattern = '']) => pattern,
    );
    if (!listed.some(covers))
      tree.write(
        PNPM_WORKSPACE,
        yaml.replace(head, () => `${head}${indent}- ${JSON.stringify(root)}\n`),
      );
    return true;
  }
  const { workspaces } = readJson<Manifest>(tree, 'package.json') ?? {};
  if (!workspaces) return false;
  const patterns = Array.isArray(workspaces) ? workspaces : (workspaces.packages ?? []);
  if (!patterns.some(covers))
    setJson(
      tree,
      'package.json',
      Array.isArray(workspaces) ? ['workspaces', -1] : ['workspaces', 'packages', -1],
      root,
    );
  return true;
}

/** Runs the workspace's package manager: `install`, or `run build`. */
export function runPackageManager(tree: Tree, command: string, folder: string): void {
  const manager =
    Object.entries(LOCKFILES).find(([lockfile]) => tree.exists(lockfile))?.[1] ?? 'npm';
  execSync(`${manager} ${command}`, {
    cwd: resolve(tree.root, folder),
    stdio: 'inherit',
    windowsHide: true,
  });
}

/** A project in a folder such as `tmp/` is a trial, and no reason to change the workspace. */
export function isIgnored(tree: Tree, root: string): boolean {
  const ignored = (tree.read('.gitignore', 'utf-8') ?? '')
    .split('\n')
    .map((line) => line.trim().replace(/^\/|\/$/g, ''));
  return root.startsWith('..') || ignored.includes(root.split('/')[0] as string);
}
