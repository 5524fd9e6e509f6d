import { withJson } from '@gen/core';
import type { Tree } from '@nx/devkit';
import { parse } from 'jsonc-parser';
import { readJson, setJson } from './json.ts';
import { addPackages, rebased, versionAmong } from './packages.ts';

export interface Manifest {
  readonly name?: string;
  readonly workspaces?: string[] | { packages?: string[] };
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly devDependencies?: Readonly<Record<string, string>>;
  readonly exports?: unknown;
}

const PNPM_WORKSPACE = 'pnpm-workspace.yaml';

/** A new package's manifest. Two copies of a framework in one workspace do not know each other's classes. */
export function withWorkspaceVersions(tree: Tree, root: string, manifest: string): string {
  const workspace = workspaceAround(tree, root);
  const installed = { ...workspace?.devDependencies, ...workspace?.dependencies };
  return Object.entries((parse(manifest) as Manifest | undefined)?.dependencies ?? {}).reduce(
    (text, [name, own]) => {
      const version = versionAmong(installed, name, own);
      return version === own ? text : withJson(text, ['dependencies', name], version);
    },
    manifest,
  );
}

function workspaceAround(tree: Tree, root: string): Manifest | undefined {
  return root === '.' || root.startsWith('..') ? undefined : readJson(tree, 'package.json');
}

/** Whether a new package in this folder will get its packages from the workspace's lockfile. */
export function joinsWorkspace(tree: Tree, root: string): boolean {
  const workspace = workspaceAround(tree, root);
  const hasMembers =
    workspace?.workspaces !== undefined ||
    /^packages:/m.test(tree.read(PNPM_WORKSPACE, 'utf-8') ?? '');
  return (
    workspace !== undefined &&
    !isIgnored(tree, root) &&
    (hasMembers || tree.exists('tsconfig.base.json'))
  );
}

/** Makes a new package part of the workspace, in that workspace's style. Returns the folder to install in. */
export function joinWorkspace(tree: Tree, root: string): string {
  const [workspace, own] = [
    workspaceAround(tree, root),
    readJson<Manifest>(tree, `${root}/package.json`),
  ];
  if (!workspace || !own) return root;

  const installed = { ...workspace.devDependencies, ...workspace.dependencies };
  if (isIgnored(tree, root)) return root;
  if (addToWorkspaces(tree, root)) return '.';
  if (!tree.exists('tsconfig.base.json')) return root;

  // With `paths`, the root has all the packages, and a library is imported by its alias.
  for (const kind of ['dependencies', 'devDependencies'] as const) {
    const missing = Object.entries(own[kind] ?? {})
      .filter(([name]) => !installed[name])
      .map(([name, version]) => [name, rebased(version, root)] as const);
    addPackages(tree, '.', kind, Object.fromEntries(missing));
  }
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

/** Pnpm fails on a build script that has no verdict. These packages come built, and work without theirs. */
export function skipBuildScripts(tree: Tree, names: readonly string[]): void {
  const yaml = tree.read(PNPM_WORKSPACE, 'utf-8');
  if (yaml === null) return;
  const end = yaml.includes('\r\n') ? '\r\n' : '\n';
  const text = /^allowBuilds:/m.test(yaml) ? yaml : `${yaml.trimEnd()}${end}allowBuilds:${end}`;
  const [head, indent = '  '] = /^allowBuilds:[ \t]*\r?\n(?=([ \t]+)|$)/m.exec(text) ?? [];
  const lines = names
    .filter((name) => !yaml.includes(name))
    .map((name) => `${indent}'${name}': false${end}`);
  if (head !== undefined && lines.length > 0)
    tree.write(
      PNPM_WORKSPACE,
      text.replace(head, () => head + lines.join('')),
    );
}

/** A project in a folder such as `tmp/` is a trial, and no reason to change the workspace. */
export function isIgnored(tree: Tree, root: string): boolean {
  const ignored = (tree.read('.gitignore', 'utf-8') ?? '')
    .split('\n')
    .map((line) => line.trim().replace(/^\/|\/$/g, ''));
  return root.startsWith('..') || ignored.includes(root.split('/')[0] as string);
}
