import type { OptionValues } from '@gen/core';
import type { NxJsonConfiguration, Tree } from '@nx/devkit';
import { readJson, setJson } from '../json.ts';
import { addLint, addTypecheck } from './checks.ts';
import { setTarget, type Tsconfig } from './config.ts';
import type { Habits } from './habits.ts';
import type { NxProjectKind, Place } from './kind.ts';
import { isInstalled, runGenerator } from './plugins.ts';
import { runAfterGenerate } from './tasks.ts';

/** Writes all of a library but its sources. `common` are the options that every Nx generator takes. */
export async function addLibrary(
  tree: Tree,
  place: Place,
  kind: NxProjectKind,
  habits: Habits,
  common: OptionValues,
): Promise<void> {
  const { root, packageName } = place;
  const { plugin = '@nx/js', testRunner, hasReferences } = habits;
  const isAngular = plugin === '@nx/angular';
  // Angular's own runner takes only a library that is built, and a new one has no tests to run.
  const hasRunner = isInstalled(tree, `@nx/${testRunner}`) && (!isAngular || testRunner === 'jest');
  // Decorators are left to the compiler of the app.
  const bundler = kind.hasDecorators ? 'none' : usableBundler(tree, habits.bundler ?? 'tsc');
  const generators = (): unknown => readJson<NxJsonConfiguration>(tree, 'nx.json')?.generators;
  const before = generators();
  await runGenerator(tree, plugin, 'library', {
    ...common,
    ...(isAngular
      ? { standalone: false, skipModule: true, routing: false, lazy: false }
      : { bundler, minimal: true, js: false }),
    importPath: packageName,
    unitTestRunner: hasRunner ? testRunner : 'none',
  });
  // Angular's generator would make this run's choices the user's defaults.
  if (JSON.stringify(generators()) !== JSON.stringify(before))
    setJson(tree, 'nx.json', ['generators'], before);

  if (hasRunner) setTarget(tree, root, ['test', 'options', 'passWithNoTests'], true);
  if (!isAngular) addCompilerOptions(tree, root, kind);
  addLint(tree, place, habits);
  addTypecheck(tree, place, habits);
  runAfterGenerate(tree, root, hasReferences && bundler === 'tsc' ? ['build'] : []);
}

function usableBundler(tree: Tree, bundler: string): string {
  return /^(none|tsc|swc)$/.test(bundler) || isInstalled(tree, `@nx/${bundler}`) ? bundler : 'tsc';
}

/** A client is written against the web's types. */
function addCompilerOptions(tree: Tree, root: string, { hasDecorators }: NxProjectKind): void {
  const path = `${root}/tsconfig.lib.json`;
  const lib = readJson<Tsconfig>(tree, 'tsconfig.base.json')?.compilerOptions?.['lib'];
  if (Array.isArray(lib) && !lib.some((name) => /^dom$/i.test(String(name))))
    setJson(tree, path, ['compilerOptions', 'lib'], [...(lib as string[]), 'dom']);
  if (hasDecorators) setJson(tree, path, ['compilerOptions', 'experimentalDecorators'], true);
}

/** Lets an app import each generated folder that has an index, such as `PACKAGE/testing`. Call it once the sources are there. */
export function exportEntries(tree: Tree, place: Place): void {
  for (const name of tree.children(`${place.root}/src/generated`).sort()) {
    const entry = `generated/${name}/index`;
    if (tree.exists(`${place.root}/src/${entry}.ts`)) addEntry(tree, place, name, entry);
  }
}

/** Has `PACKAGE/NAME` lead to a module below `src`. */
export function addEntry(
  tree: Tree,
  { root, packageName }: Place,
  name: string,
  entry: string,
): void {
  const main = readJson<{ exports?: Record<string, unknown> }>(tree, `${root}/package.json`)
    ?.exports?.['.'];
  if (main !== undefined)
    setJson(
      tree,
      `${root}/package.json`,
      ['exports', `./${name}`],
      JSON.parse(JSON.stringify(main).replaceAll('/index.', `/${entry}.`)),
    );
  const paths = readJson<Tsconfig>(tree, 'tsconfig.base.json')?.compilerOptions?.['paths'];
  if (Object.hasOwn(paths ?? {}, packageName))
    setJson(
      tree,
      'tsconfig.base.json',
      ['compilerOptions', 'paths', `${packageName}/${name}`],
      [`./${root}/src/${entry}.ts`],
    );
}
