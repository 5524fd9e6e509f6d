import { createRequire } from 'node:module';
import type { Target } from '@gen/core';
import type { CreateDependencies, CreateNodes, ExecutorContext, Tree } from '@nx/devkit';
import { runGenerateTask, type GenerateTaskOptions } from './executor.ts';
import { createDependenciesFor, createNodesFor } from './inference.ts';
import { registerPlugin } from './init.ts';
import { syncProjects, type SyncResult } from './sync.ts';

/** What Nx needs of a plugin beside its generators. A plugin's `./plugin` module exports each of these. */
export interface NxPlugin {
  /** The generator that `nx add` runs. */
  readonly init: (tree: Tree) => void;
  /** The sync generator. */
  readonly sync: (tree: Tree) => Promise<SyncResult>;
  /** The executor of the inferred task. */
  readonly generate: (
    options: GenerateTaskOptions,
    context: ExecutorContext,
  ) => Promise<{ success: boolean }>;
  readonly createNodes: CreateNodes;
  readonly createDependencies: CreateDependencies;
}

/** `manifest` is the URL of the plugin's `package.json`. */
export function defineNxPlugin(manifest: URL, targets: Readonly<Record<string, Target>>): NxPlugin {
  const { name, version } = createRequire(manifest)('./package.json') as {
    name: string;
    version: string;
  };
  const plugin = { name, version, targets: Object.values(targets) };
  return {
    init: (tree) => registerPlugin(tree, name),
    sync: (tree) => syncProjects(tree, plugin.targets),
    generate: (options, context) => runGenerateTask(options, context.root, plugin.targets),
    createNodes: createNodesFor(plugin),
    createDependencies: createDependenciesFor(plugin),
  };
}
