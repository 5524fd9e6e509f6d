import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '@gen/harness';

export interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly private?: boolean;
  readonly exports?: Readonly<Record<string, string | { readonly types: string }>>;
  readonly dependencies?: Readonly<Record<string, string>>;
}

export interface Package {
  readonly folder: string;
  readonly manifest: Manifest;
}

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}

/** Everything in `packages/`, by name. */
export const PACKAGES: ReadonlyMap<string, Package> = new Map(
  readdirSync(join(ROOT, 'packages')).map((name) => {
    const folder = join(ROOT, 'packages', name);
    const manifest = readManifest(folder);
    return [manifest.name, { folder, manifest }];
  }),
);

export const PUBLISHED: readonly Package[] = [...PACKAGES.values()].filter(
  ({ manifest }) => !manifest.private,
);

/** The `@gen` packages that a package needs, at any depth. */
export function ownDependenciesOf(root: Package): Package[] {
  const found = new Set([root]);
  for (const { manifest } of found)
    for (const name of Object.keys(manifest.dependencies ?? {}))
      if (PACKAGES.has(name)) found.add(PACKAGES.get(name) as Package);
  return [...found].slice(1);
}

export function thirdPartyDependenciesOf(packages: readonly Package[]): Record<string, string> {
  return Object.fromEntries(
    packages
      .flatMap(({ manifest }) => Object.entries(manifest.dependencies ?? {}))
      .filter(([name]) => !PACKAGES.has(name)),
  );
}
