import { posix } from 'node:path';
import type { OptionValues } from '@gen/core';
import type { Tree } from '@nx/devkit';
import { readJson } from '../json.ts';
import { isIgnored } from '../workspace.ts';
import { writeJson } from './config.ts';
import { importEndingIn, layGroundwork } from './groundwork.ts';
import { habitsOf, type Habits } from './habits.ts';
import type { NxProjectKind } from './kind.ts';
import { addEntry } from './library.ts';
import { dependOn } from './links.ts';
import { nameProject } from './naming.ts';
import { rootOf, type Placement } from './placement.ts';
import { render } from './templates.ts';

const LIBRARY: NxProjectKind = { type: 'library' };
const SETTINGS = 'gen.runtime.json';

/** Makes the folder of `--runtime` a library of the workspace, if it is new. `link` has the project depend on it. */
export async function prepareRuntime(
  tree: Tree,
  { root: project, options }: Placement,
): Promise<{ link: () => void } | undefined> {
  const { runtime } = options;
  if (typeof runtime !== 'string' || runtime === '') return undefined;
  const stored = readJson<{ options?: OptionValues }>(tree, posix.join(project, 'gen.config.json'));
  const { scaffold, tooling = stored ? 'own' : 'workspace' } = {
    ...stored?.options,
    ...options,
  } as OptionValues;
  if (scaffold !== false && tooling === 'own') return undefined;
  const habits = habitsOf(tree, LIBRARY, { tests: false });
  if (!habits) return undefined;
  const root = rootOf(tree, runtime);
  const isApart = !`${root}/`.startsWith(`${project}/`) && !isIgnored(tree, root);
  if (isApart && tree.children(root).length === 0) await addRuntime(tree, root, habits);
  const name = readJson<{ import?: string }>(tree, posix.join(root, SETTINGS))?.import;
  return habits.hasReferences ? { link: () => dependOn(tree, project, name) } : undefined;
}

async function addRuntime(tree: Tree, root: string, habits: Habits): Promise<void> {
  const place = { root, tags: [], ...nameProject(tree, root, undefined, habits) };
  const groundwork = await layGroundwork(tree, place, LIBRARY, habits, false);
  const { manifest } = groundwork;
  if (manifest !== undefined)
    writeJson(tree, `${root}/package.json`, {
      ...(JSON.parse(manifest) as object),
      sideEffects: false,
    });
  tree.write(`${root}/src/index.ts`, render('runtime-index', { name: place.packageName }));
  addEntry(tree, place, '*', 'generated/*');
  writeJson(tree, `${root}/${SETTINGS}`, {
    version: 1,
    import: place.packageName,
    importEnding: importEndingIn(tree, root, LIBRARY, habits, groundwork),
  });
}
