import type { Tree } from '@nx/devkit';
import { versionAmong, type Versions } from '../packages.ts';
import { rootPackages } from './plugins.ts';

const SECTIONS = ['dependencies', 'peerDependencies', 'devDependencies'] as const;

type Manifest = Partial<Record<(typeof SECTIONS)[number], Versions>>;

/** Adds the packages of the scaffold's manifest to the one that Nx wrote, with the workspace's versions. */
export function mergeManifests(tree: Tree, ofNx: string, ofScaffold: string): string {
  const [first, second] = [JSON.parse(ofNx) as Manifest, JSON.parse(ofScaffold) as Manifest];
  const known = rootPackages(tree);
  const sections = SECTIONS.map((section) => {
    const entries = Object.entries({ ...second[section], ...first[section] })
      .map(([name, own]) => [name, versionAmong(known, name, own)] as const)
      .sort(([a], [b]) => a.localeCompare(b, 'en'));
    return [section, entries.length > 0 ? Object.fromEntries(entries) : undefined] as const;
  });
  return `${JSON.stringify({ ...first, ...Object.fromEntries(sections) }, null, 2)}\n`;
}
