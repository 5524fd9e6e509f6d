import { existsSync, readFileSync } from 'node:fs';
import { join, posix, resolve } from 'node:path';
import { workspaceAround, type NeededPackages } from '@gen/core';
import type { Tree } from '@nx/devkit';
import { parse } from 'jsonc-parser';
import { readJson, setJson } from './json.ts';
import { treeHost } from './tree-host.ts';

export type Versions = Readonly<Record<string, string>>;
export type Section = 'dependencies' | 'devDependencies';

const MANIFEST = 'package.json';
const SECTIONS: readonly Section[] = ['dependencies', 'devDependencies'];

/** Adds packages to a manifest, in the order that package managers keep. */
export function addPackages(
  tree: Tree,
  folder: string,
  section: Section,
  versions: Versions,
): void {
  if (Object.keys(versions).length === 0) return;
  const path = posix.join(folder, MANIFEST);
  const all = { ...readJson<Record<Section, Versions>>(tree, path)?.[section], ...versions };
  const sorted = Object.entries(all).sort(([a], [b]) => a.localeCompare(b, 'en'));
  setJson(tree, path, [section], Object.fromEntries(sorted));
}

/** A further package of a framework takes the version of those that the workspace has. */
export function versionAmong(known: Versions, name: string, own: string): string {
  const scope = /^@(nestjs|angular)\//.exec(name)?.[0];
  const version = known[name] ?? (scope && known[`${scope}core`]);
  // A path means something else from another folder.
  return !version || /^(file|link):/.test(version) || own.startsWith('file:') ? own : version;
}

/** Puts what the project lacks into the manifest that its packages come from. Returns the folder to install in, if there was any. */
export function addMissingPackages(
  tree: Tree,
  root: string,
  needed: NeededPackages,
): string | undefined {
  if (needed.missing.length === 0) return undefined;
  const isMember = (folder: string): boolean =>
    workspaceAround(resolve(tree.root, folder), tree.root, treeHost(tree)).memberAt !== undefined;
  const hasLockfile = (folder: string): boolean =>
    tree
      .children(folder)
      .some((name) => /^(package-lock\.json|pnpm-lock\.yaml|yarn\.lock|bun\.lockb?)$/.test(name));
  // With tsconfig paths, a project may have a manifest that nothing installs from.
  const isInstalled = (folder: string): boolean =>
    tree.exists(posix.join(folder, MANIFEST)) &&
    (!tree.exists('tsconfig.base.json') || isMember(folder) || hasLockfile(folder));
  let home = root;
  while (home !== '.' && !isInstalled(home)) home = posix.dirname(home);
  if (!tree.exists(posix.join(home, MANIFEST))) return undefined;

  const known = packagesOf(tree.read(MANIFEST, 'utf-8'));
  for (const section of SECTIONS) {
    const missing = Object.entries(needed[section])
      .filter(([name]) => needed.missing.includes(name))
      .map(([name, own]) => [
        name,
        rebased(versionAmong(known, name, own), posix.relative(home, root)),
      ]);
    addPackages(tree, home, section, Object.fromEntries(missing) as Versions);
  }
  return isMember(home) ? '.' : home;
}

/** A `file:` version of the project at `path`, for a manifest further up. */
export function rebased(version: string, path: string): string {
  return version.replace(/(?<=^file:).*/, (folder) => posix.join(path, folder));
}

/** Whether this run has given a manifest in the tree other packages than it has on disk. */
export function changesPackages(tree: Tree, earlier: ReadonlySet<string>): boolean {
  return tree.listChanges().some(({ path, content }) => {
    if (posix.basename(path) !== MANIFEST || !content || earlier.has(path)) return false;
    const file = join(tree.root, path);
    const before = existsSync(file) && packagesOf(readFileSync(file, 'utf8'));
    return (
      !before ||
      Object.entries(packagesOf(content.toString())).some(([name, one]) => before[name] !== one)
    );
  });
}

export function packagesOf(manifest: string | null): Versions {
  const { dependencies, devDependencies } = (parse(manifest ?? '') ?? {}) as Partial<
    Record<Section, Versions>
  >;
  return { ...devDependencies, ...dependencies };
}
