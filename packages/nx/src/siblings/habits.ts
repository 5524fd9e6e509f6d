import type { OptionValues } from '@gen/core';
import type { Tree } from '@nx/devkit';
import { readJson } from '../json.ts';
import type { NxProjectKind } from './kind.ts';
import { listProjects } from './list.ts';
import type { Naming } from './naming.ts';
import { defaultsOf, isInstalled, rootPackages } from './plugins.ts';

const LINTERS = { oxlint: 'oxlint', eslint: 'eslint', biome: '@biomejs/biome' };
const BUNDLERS = ['webpack', 'rolldown', 'esbuild', 'rollup', 'vite', 'swc', 'tsc'];

/** How a workspace makes projects of one kind. */
export interface Habits extends Naming {
  /** Whether projects are packages with TypeScript references. Else they are reached by tsconfig paths. */
  readonly hasReferences: boolean;
  readonly hasProjectJson: boolean;
  /** The plugin whose generator to build on. */
  readonly plugin: string | undefined;
  readonly testRunner: 'jest' | 'vitest' | 'none';
  readonly linter: keyof typeof LINTERS | 'none';
  /** Absent where it is left to the plugin. */
  readonly bundler: string | undefined;
}

/** Nothing, for a workspace that has no TypeScript setup to join. `given` are the user's options. */
export function habitsOf(tree: Tree, kind: NxProjectKind, given: OptionValues): Habits | undefined {
  const base = readJson<{ compilerOptions?: { composite?: boolean } }>(tree, 'tsconfig.base.json');
  if (!base || !tree.exists('nx.json') || !isInstalled(tree, '@nx/js')) return undefined;

  const manifest = readJson<{ name?: string; workspaces?: unknown }>(tree, 'package.json');
  const hasReferences =
    base.compilerOptions?.composite === true &&
    tree.exists('tsconfig.json') &&
    (manifest?.workspaces !== undefined || tree.exists('pnpm-workspace.yaml'));
  const plugin = pluginFor(tree, kind, hasReferences);
  const defaults = defaultsOf(tree, plugin ?? kind.plugin ?? '@nx/node', kind.type);
  const all = listProjects(tree).flatMap(({ root }) => (root === '.' ? [] : root));
  const alike = all.filter((root) => isAlike(tree, root, kind));
  const hasProjectJson =
    !hasReferences ||
    ((defaults['useProjectJson'] as boolean | undefined) ??
      commonest(all.map((root) => tree.exists(`${root}/project.json`))) ??
      false);
  const packages = rootPackages(tree);
  const runnerIn = (roots: string[]): string | undefined =>
    commonest(roots.map((root) => runnerOf(tree, root)));
  const runner =
    defaults['unitTestRunner'] ??
    runnerIn(alike) ??
    runnerIn(all) ??
    ['jest', 'vitest'].find((name) => name in packages) ??
    (plugin === '@nx/nest' ? 'jest' : 'vitest');
  // In a workspace with no project yet, the lack of a linter is no choice.
  const linter =
    defaults['linter'] ??
    Object.entries(LINTERS).find(([, name]) => name in packages)?.[0] ??
    (all.length === 0 || all.some((root) => tree.exists(`${root}/eslint.config.mjs`))
      ? 'eslint'
      : 'none');
  return {
    scope: /^@[^/]+\//.exec(manifest?.name ?? '')?.[0] ?? '',
    isByPackage: !hasProjectJson,
    hasReferences,
    hasProjectJson,
    plugin,
    testRunner: usableRunner(runner, kind, given, packages),
    linter: linter as Habits['linter'],
    bundler:
      (defaults['bundler'] as string | undefined) ??
      commonest(alike.map((root) => bundlerOf(tree, root, kind))),
  };
}

function pluginFor(
  tree: Tree,
  { type, plugin }: NxProjectKind,
  hasReferences: boolean,
): string | undefined {
  // Angular's compiler does not take project references, so its generators refuse them.
  const own = plugin === '@nx/angular' && hasReferences ? undefined : plugin;
  const candidates = type === 'library' ? [own, '@nx/js'] : [own ?? '@nx/node'];
  return candidates.find((name) => name !== undefined && isInstalled(tree, name));
}

function usableRunner(
  usual: unknown,
  { framework }: NxProjectKind,
  given: OptionValues,
  packages: Readonly<Record<string, string>>,
): Habits['testRunner'] {
  if (given['tests'] === false) return 'none';
  if (given['testRunner'] !== undefined) return given['testRunner'] === 'jest' ? 'jest' : 'vitest';
  if (usual !== 'jest') return usual === 'none' && given['tests'] !== true ? 'none' : 'vitest';
  const major = Number(/\d+/.exec(packages[framework?.name ?? ''] ?? '')?.[0]);
  return framework && major >= framework.esmOnlyFrom ? 'vitest' : 'jest';
}

/** A server is not to learn from a browser's app, nor a plain library from one of Angular's. */
function isAlike(tree: Tree, root: string, { type }: NxProjectKind): boolean {
  const config = readJson<{ compilerOptions?: { types?: string[] } }>(
    tree,
    `${root}/tsconfig.${type === 'library' ? 'lib' : 'app'}.json`,
  );
  const types = config?.compilerOptions?.types ?? [];
  return types.includes('node') && (type === 'library' || tree.exists(`${root}/src/main.ts`));
}

function hasConfig(tree: Tree, root: string, tool: string): boolean {
  return tree.children(root).some((file) => file.startsWith(`${tool}.config.`));
}

function runnerOf(tree: Tree, root: string): string | undefined {
  return ['jest', 'vitest'].find((tool) => hasConfig(tree, root, tool));
}

function bundlerOf(tree: Tree, root: string, { type }: NxProjectKind): string | undefined {
  const text = ['project.json', 'package.json']
    .map((file) => tree.read(`${root}/${file}`, 'utf-8') ?? '')
    .join('');
  // Vite's config may be there for the tests alone.
  const builds = (tool: string): boolean =>
    tool === 'vite'
      ? text.includes('/dist/') && hasConfig(tree, root, tool)
      : hasConfig(tree, root, tool);
  const named = BUNDLERS.find(
    (tool) => builds(tool) || new RegExp(`"@nx/\\w+:${tool}"`).test(text),
  );
  return named ?? (type === 'application' ? undefined : text.includes('"./dist/') ? 'tsc' : 'none');
}

function commonest<Value>(values: readonly (Value | undefined)[]): Value | undefined {
  const counts = new Map<Value, number>();
  for (const value of values)
    if (value !== undefined) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0];
}
