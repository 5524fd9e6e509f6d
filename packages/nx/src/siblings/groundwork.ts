import { posix } from 'node:path';
import type { Tree } from '@nx/devkit';
import { refuse } from '../failure.ts';
import { readJson } from '../json.ts';
import { addApplication } from './application.ts';
import type { Tsconfig } from './config.ts';
import type { Habits } from './habits.ts';
import type { NxProjectKind, Place } from './kind.ts';
import { addLibrary } from './library.ts';
import { isInstalled } from './plugins.ts';

/** What is left of Nx's sample sources and manifest, for the scaffold to take in. */
export interface Groundwork {
  readonly manifest: string | undefined;
  /** The lines by which Nx infers `serve` from `main.ts`, if it does. */
  readonly mainHeader: string;
}

/** Makes an Nx project with no sources. What was in its folder stays, or with `force` may be overwritten. */
export async function layGroundwork(
  tree: Tree,
  place: Place,
  kind: NxProjectKind,
  habits: Habits,
  force: boolean,
): Promise<Groundwork> {
  const { root, name, tags } = place;
  const before = new Map(filesIn(tree, root).map((path) => [path, tree.read(path) as Buffer]));
  const { linter, hasProjectJson } = habits;
  // Nx's generators bring ESLint along, but for that of a plain library, which would have to fetch it.
  const canLint =
    linter !== 'biome' && (habits.plugin !== '@nx/js' || isInstalled(tree, `@nx/${linter}`));
  await (kind.type === 'library' ? addLibrary : addApplication)(tree, place, kind, habits, {
    directory: root,
    name,
    tags: tags.length > 0 ? tags.join(',') : undefined,
    linter: canLint ? linter : 'none',
    useProjectJson: hasProjectJson,
  });

  const manifest = tree.read(`${root}/package.json`, 'utf-8') ?? undefined;
  const main = tree.read(`${root}/src/main.ts`, 'utf-8') ?? '';
  const isSample = (path: string): boolean =>
    /^(src\/|README\.md$|package\.json$)/.test(path.slice(root.length + 1)) &&
    !path.endsWith('/test-setup.ts');
  for (const path of filesIn(tree, root)) {
    const own = before.get(path);
    if (own === undefined) {
      if (isSample(path)) tree.delete(path);
    } else if (!tree.read(path)?.equals(own)) {
      if (isSample(path)) tree.write(path, own);
      else if (!force) refuse(`Gen would have to overwrite ${path}. Move it, or pass --force.`);
    }
  }
  return { manifest, mainHeader: /^#!.*\n\/\/ @nx-.*\n/.exec(main)?.[0] ?? '' };
}

/** How the relative imports of a new project's sources must end. */
export function importEndingIn(
  tree: Tree,
  root: string,
  { type }: NxProjectKind,
  { hasReferences }: Habits,
  { manifest = '{}' }: Groundwork,
): string {
  const config = readJson<Tsconfig>(
    tree,
    `${root}/tsconfig.${type === 'library' ? 'lib' : 'app'}.json`,
  );
  if (!hasReferences || (JSON.parse(manifest) as { type?: string }).type !== 'module')
    return 'none';
  return config?.compilerOptions?.['rewriteRelativeImportExtensions'] ? 'ts' : 'js';
}

function filesIn(tree: Tree, folder: string): string[] {
  return tree
    .children(folder)
    .filter((name) => name !== 'node_modules')
    .map((name) => posix.join(folder, name))
    .flatMap((path) => (tree.isFile(path) ? path : filesIn(tree, path)));
}
