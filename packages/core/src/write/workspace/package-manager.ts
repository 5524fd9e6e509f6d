import { posixPath } from '../../base/files/paths.ts';
import { isFields } from '../../base/values/fields.ts';
import type { Folder } from './folders.ts';
import { matchesGlob } from './glob.ts';

export type PackageManager = 'npm' | 'pnpm' | 'yarn' | 'bun';

/** How a project's packages are installed. */
export interface Workspace {
  readonly packageManager: PackageManager;
  /** Whether it is Yarn 2 or later, whose commands differ. */
  readonly isModernYarn: boolean;
  /** The project's path from the root whose lockfile has its packages. Absent if it has its own. */
  readonly memberAt?: string;
  /** For a project that the workspace builds. Paths start from the root. */
  readonly build?: {
    readonly command: string;
    readonly entry: string;
    /** Whether the entry's folder gets a manifest and a lockfile, with only what it needs. */
    readonly isPruned: boolean;
  };
}

const SIGNS: Readonly<Record<string, PackageManager>> = {
  'pnpm-lock.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
  'package-lock.json': 'npm',
  'pnpm-workspace.yaml': 'pnpm',
};

/** `folders` start with the project's own. */
export function workspaceOf(folders: readonly Folder[]): Workspace {
  const pathIn = ({ path }: Folder): string => posixPath(path, (folders[0] as Folder).path);
  const home = folders.find((folder) => managerOf(folder) !== undefined);
  const root = folders.slice(1).find((folder) => isMember(folder, pathIn(folder)));
  return {
    packageManager: (home && managerOf(home)) ?? 'npm',
    isModernYarn:
      home !== undefined && (home.has('.yarnrc.yml') || /^yarn@(?!1\.)/.test(pinOf(home))),
    ...(root && { memberAt: pathIn(root) }),
  };
}

function pinOf(folder: Folder): string {
  const pin = folder.json('package.json')['packageManager'];
  return typeof pin === 'string' ? pin : '';
}

function managerOf(folder: Folder): PackageManager | undefined {
  return (
    Object.values(SIGNS).find((name) => pinOf(folder).startsWith(`${name}@`)) ??
    Object.entries(SIGNS).find(([file]) => folder.has(file))?.[1]
  );
}

/** Whether the package manager's workspaces in `root` take in the folder at `path`. */
function isMember(root: Folder, path: string): boolean {
  const { workspaces } = root.json('package.json');
  const listed = /^packages:.*(\r?\n([ \t#-].*)?)*/m.exec(root.text('pnpm-workspace.yaml') ?? '');
  const patterns: unknown = listed
    ? listed[0].replace(/^packages:|#.*/gm, '').match(/[^\s'",[\]-][^\s'",[\]]*/g)
    : isFields(workspaces)
      ? workspaces['packages']
      : workspaces;
  const all = Array.isArray(patterns) ? patterns.map(String) : [];
  return (
    all.some((one) => matchesGlob(one, path)) &&
    !all.some((one) => one.startsWith('!') && matchesGlob(one.slice(1), path))
  );
}

/** The command that adds packages to the `package.json` in `folder`. */
export function addCommand(
  manager: PackageManager,
  folder: Folder | undefined,
  isDev: boolean,
): string {
  const isPnpmRoot = manager === 'pnpm' && folder?.has('pnpm-workspace.yaml') === true;
  const dev = manager === 'npm' || manager === 'pnpm' ? '--save-dev' : '--dev';
  return [manager, manager === 'npm' ? 'install' : 'add']
    .concat(isDev ? dev : [], isPnpmRoot ? '--workspace-root' : [])
    .join(' ');
}
