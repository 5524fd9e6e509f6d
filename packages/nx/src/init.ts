import type { NxJsonConfiguration, Tree } from '@nx/devkit';
import { AFTER_GENERATING } from './inference.ts';
import { readJson, setJson } from './json.ts';

/** Turns on a plugin's inferred task and its sync generator. It does nothing twice, and nothing without an `nx.json`. */
export function registerPlugin(tree: Tree, name: string): void {
  const nx = readJson<NxJsonConfiguration>(tree, 'nx.json');
  if (
    !nx ||
    nx.plugins?.some(
      (entry) => (typeof entry === 'string' ? entry : entry.plugin) === `${name}/plugin`,
    )
  )
    return;
  setJson(tree, 'nx.json', ['plugins', -1], `${name}/plugin`);
  if (!nx.sync?.globalGenerators?.includes(`${name}:sync`))
    setJson(tree, 'nx.json', ['sync', 'globalGenerators', -1], `${name}:sync`);

  // A default replaces what a plugin infers, so it has to name the task too. Projects without one pass it over.
  for (const target of AFTER_GENERATING) {
    const { dependsOn } = (nx.targetDefaults?.[target] ?? {}) as { dependsOn?: unknown[] };
    if (dependsOn && !dependsOn.includes('generate') && !dependsOn.includes('...'))
      setJson(tree, 'nx.json', ['targetDefaults', target, 'dependsOn', -1], 'generate');
  }
}
