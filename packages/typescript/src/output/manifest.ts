import { kebabCase, type ProjectInfo } from '@gen/core';

export type Versions = Readonly<Record<string, string>>;

export interface Packages {
  readonly dependencies: Versions;
  readonly devDependencies: Versions;
}

export const TYPESCRIPT: Versions = { typescript: '^6.0.2' };

export function packageName({ name }: ProjectInfo): string {
  return kebabCase(name).replace(/[^a-z\d-]|^-+/g, '') || 'api';
}

/** In the order that package managers keep. */
export function sortedVersions(versions: Versions): [string, string][] {
  return Object.entries(versions).sort(([a], [b]) => (a < b ? -1 : 1));
}
