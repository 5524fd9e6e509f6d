import { join } from 'node:path';
import type { Host } from '../../base/files/host.ts';
import { posixPath } from '../../base/files/paths.ts';
import { isFields, type Fields } from '../../base/values/fields.ts';
import { findProjects } from './discover.ts';

export const MANIFEST = 'package.json';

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

export function declaredIn({ dependencies, devDependencies, peerDependencies }: Fields): string[] {
  return [dependencies, devDependencies, peerDependencies].filter(isFields).flatMap(Object.keys);
}

export function manifestIn(folder: string, host: Host): Fields {
  try {
    return parseManifest(new TextDecoder().decode(host.read(join(folder, MANIFEST))));
  } catch {
    return {};
  }
}

/** A manifest that is missing or broken declares nothing. */
export function parseManifest(text: string): Fields {
  try {
    const manifest: unknown = JSON.parse(text);
    return isFields(manifest) ? manifest : {};
  } catch {
    return {};
  }
}
