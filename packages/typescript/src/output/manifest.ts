import { kebabCase, type OutputFile, type ProjectInfo } from '@gen/core';
import { userFile } from './files.ts';

export type Versions = Readonly<Record<string, string>>;

export interface Packages {
  readonly dependencies: Versions;
  readonly devDependencies: Versions;
}

export const TYPESCRIPT: Versions = { typescript: '^6.0.2' };

export function packageName({ name, packageName: given }: ProjectInfo): string {
  return given ?? (kebabCase(name).replace(/[^a-z\d-]|^-+/g, '') || 'api');
}

/** In the order that package managers keep. */
export function sortedVersions(versions: Versions): [string, string][] {
  return Object.entries(versions).sort(([a], [b]) => (a < b ? -1 : 1));
}

/** The manifest of a project that the workspace builds and tests. It has only what the sources need. */
export function memberManifest(
  project: ProjectInfo,
  sections: Readonly<Record<string, Versions>>,
): OutputFile {
  const manifest = {
    name: packageName(project),
    version: '0.0.1',
    private: true,
    ...Object.fromEntries(filledSections(sections)),
  };
  return userFile('package.json', `${JSON.stringify(manifest, null, 2)}\n`);
}

export function filledSections(sections: Readonly<Record<string, Versions>>): [string, Versions][] {
  return Object.entries(sections)
    .filter(([, versions]) => Object.keys(versions).length > 0)
    .map(([section, versions]) => [section, Object.fromEntries(sortedVersions(versions))]);
}
