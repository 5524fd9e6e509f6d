import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { OptionSchema, OptionValues } from '@gen/core';
import type { NxJsonConfiguration, Tree } from '@nx/devkit';
import { refuse } from '../failure.ts';
import { readJson } from '../json.ts';
import { packagesOf } from '../packages.ts';

type Generator = (tree: Tree, options: OptionValues) => unknown;

interface Collection {
  readonly generators: Readonly<Record<string, { factory: string; schema: string }>>;
}

/** The packages of the root `package.json`, with their versions. */
export function rootPackages(tree: Tree): Readonly<Record<string, string>> {
  return packagesOf(tree.read('package.json', 'utf-8'));
}

/** Whether the workspace has chosen a plugin. One that another has brought along does not count. */
export function isInstalled(tree: Tree, plugin: string): boolean {
  return plugin in rootPackages(tree) && manifestOf(tree, plugin) !== undefined;
}

function manifestOf(tree: Tree, plugin: string): string | undefined {
  try {
    return createRequire(join(tree.root, 'package.json')).resolve(`${plugin}/package.json`);
  } catch {
    return undefined;
  }
}

/** What `generators` in `nx.json` says of one, in either of its two spellings. */
export function defaultsOf(tree: Tree, plugin: string, generator: string): OptionValues {
  const all = (readJson<NxJsonConfiguration>(tree, 'nx.json')?.generators ?? {}) as Record<
    string,
    Record<string, OptionValues> | undefined
  >;
  return { ...all[plugin]?.[generator], ...all[`${plugin}:${generator}`] };
}

/** Runs a generator of the workspace's own copy of a plugin, as `nx g` would. Gen formats and installs afterwards. */
export async function runGenerator(
  tree: Tree,
  plugin: string,
  name: string,
  given: OptionValues,
): Promise<void> {
  const manifest = manifestOf(tree, plugin) as string;
  const load = createRequire(manifest);
  const file = join(dirname(manifest), (load(manifest) as { generators: string }).generators);
  const { factory, schema } = (load(file) as Collection).generators[
    name
  ] as Collection['generators'][string];
  const [module = '', exported = 'default'] = factory.split('#');
  const { properties } = load(join(dirname(file), schema)) as OptionSchema;
  const options = [
    ...Object.entries(properties).map(([key, option]) => [key, option.default] as const),
    ...Object.entries(defaultsOf(tree, plugin, name)),
    ...Object.entries({ ...given, skipFormat: true }),
  ].filter(([, value]) => value !== undefined);
  const generate = (load(join(dirname(file), module)) as Record<string, Generator>)[exported];
  try {
    await generate?.(tree, Object.fromEntries(options));
  } catch (error) {
    refuse(
      `${plugin}:${name} failed: ${error instanceof Error ? error.message : String(error)}\n` +
        'With --tooling=own, Gen writes the project without it.',
    );
  }
}
