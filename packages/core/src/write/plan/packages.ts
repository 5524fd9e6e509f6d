import { dirname } from 'node:path';
import type { Change } from '../../base/files/change.ts';
import type { Host } from '../../base/files/host.ts';
import { posixPath } from '../../base/files/paths.ts';
import { isFields } from '../../base/values/fields.ts';
import type { TargetOutput } from '../kit/target.ts';
import { CONFIG_FILE } from '../project/config.ts';
import { MANIFEST, declaredIn, manifestIn, parseManifest } from '../project/manifests.ts';
import { foldersAround } from '../workspace/folders.ts';
import { addCommand, workspaceOf } from '../workspace/package-manager.ts';
import type { Site } from '../workspace/site.ts';

type Versions = Readonly<Record<string, string>>;

/** The npm packages that a project's code needs. */
export interface NeededPackages {
  readonly dependencies: Versions;
  readonly devDependencies: Versions;
  /** The names of those that no `package.json` in or above the project has. */
  readonly missing: readonly string[];
  /** Whether the run writes the project's own `package.json`, or finishes a run that did. */
  readonly hasNewManifest: boolean;
}

const KINDS = ['dependencies', 'devDependencies'] as const;

/** `manifests` are the scaffold's, before and after a change of options. */
export function neededPackages(
  output: TargetOutput,
  changes: readonly Change[],
  directory: string,
  host: Host,
  [was, is]: readonly [string, string] = ['{}', '{}'],
): NeededPackages {
  const dependencies = { ...addedTo(was, is, 'dependencies'), ...output.packages };
  const devDependencies = { ...addedTo(was, is, 'devDependencies'), ...output.devPackages };
  const hasNewManifest =
    output.files.some(({ path }) => path === MANIFEST) &&
    changes.some(
      ({ path, action }) => path === MANIFEST || (path === CONFIG_FILE && action === 'create'),
    );
  const missing = new Set(
    hasNewManifest ? [] : Object.keys({ ...dependencies, ...devDependencies }),
  );
  for (
    let folder = directory, last = '';
    folder !== last && missing.size > 0;
    [last, folder] = [folder, dirname(folder)]
  ) {
    for (const name of declaredIn(manifestIn(folder, host))) missing.delete(name);
  }
  return { dependencies, devDependencies, missing: [...missing], hasNewManifest };
}

/** Says how to install what the project lacks. */
export function packageNotes(
  { dependencies, devDependencies, missing }: NeededPackages,
  { directory, cwd, host }: Site,
): string[] {
  if (missing.length === 0) return [];
  const folders = foldersAround(directory, cwd, host);
  const { packageManager } = workspaceOf(folders);
  const home = folders.find((folder) => folder.has(MANIFEST));
  const place = home && home.path !== cwd ? ` in ${posixPath(cwd, home.path)}` : '';
  return [dependencies, devDependencies].flatMap((versions) => {
    const command = addCommand(packageManager, home, versions === devDependencies);
    const named = Object.entries(versions)
      .filter(([name]) => missing.includes(name))
      .map(([name, version]) => `"${name}@${version}"`);
    return named.length === 0
      ? []
      : `The generated code needs more packages${place}: ${command} ${named.join(' ')}`;
  });
}

/** The manifest `is` without the packages that it adds to `was`, since those are told of with the others. */
export function withoutNewPackages(was: string, is: string): string {
  const added = KINDS.flatMap((kind) => Object.keys(addedTo(was, is, kind)));
  let section = '';
  return is
    .split('\n')
    .filter((line) => {
      section = /"(\w+)": \{$/.exec(line)?.[1] ?? section;
      // No install command adds a peer.
      if (section === 'peerDependencies') return true;
      return !added.some((name) => line.trim().startsWith(`"${name}":`));
    })
    .join('\n');
}

function addedTo(was: string, is: string, kind: (typeof KINDS)[number]): Versions {
  const had = declaredIn(parseManifest(was));
  const versions = parseManifest(is)[kind];
  return Object.fromEntries(
    Object.entries(isFields(versions) ? versions : {}).filter(([name]) => !had.includes(name)),
  ) as Versions;
}
