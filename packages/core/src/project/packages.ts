import { dirname, join } from 'node:path';
import type { TargetOutput } from '../kit/target.ts';
import { isFields, type Fields } from '../load/cursor.ts';
import { findProjects } from './discover.ts';
import type { Host } from './host.ts';
import { posixPath } from './paths.ts';
import type { Change } from './plan.ts';

/** Says how to install what the project lacks. Its `package.json` is the user's, so Gen does not edit it. */
export function packageNotes(
  { packages = {}, devPackages = {} }: TargetOutput,
  changes: readonly Change[],
  directory: string,
  host: Host,
): string[] {
  if (changes.some(({ path }) => path === 'package.json')) return [];
  const declared = new Set<string>();
  for (
    let folder = directory, last = '';
    folder !== last;
    [last, folder] = [folder, dirname(folder)]
  ) {
    for (const name of declaredIn(folder, host)) declared.add(name);
  }
  return Object.entries({ 'npm install': packages, 'npm install --save-dev': devPackages }).flatMap(
    ([command, versions]) => {
      const missing = Object.entries(versions)
        .filter(([name]) => !declared.has(name))
        .map(([name, version]) => `"${name}@${version}"`);
      return missing.length === 0
        ? []
        : `The generated code needs more packages: ${command} ${missing.join(' ')}`;
    },
  );
}

/** The path from `directory` to the project under `cwd` that is the package `name`. */
export function findPackage(
  name: string,
  directory: string,
  cwd: string,
  host: Host,
): string | undefined {
  const found = findProjects(cwd, { host }).find(
    (project) =>
      project.directory !== directory && manifestIn(project.directory, host)['name'] === name,
  );
  return found && posixPath(directory, found.directory);
}

function declaredIn(folder: string, host: Host): string[] {
  const { dependencies, devDependencies } = manifestIn(folder, host);
  return [dependencies, devDependencies].filter(isFields).flatMap(Object.keys);
}

function manifestIn(folder: string, host: Host): Fields {
  try {
    const manifest: unknown = JSON.parse(
      new TextDecoder().decode(host.read(join(folder, 'package.json'))),
    );
    return isFields(manifest) ? manifest : {};
  } catch {
    // A manifest that is missing or broken declares nothing.
    return {};
  }
}
