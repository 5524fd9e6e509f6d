import { posix } from 'node:path';
import type { NxJsonConfiguration, TargetConfiguration, Tree } from '@nx/devkit';
import { readJson } from '../json.ts';
import { setTarget, targetsOf } from './config.ts';

/** The Nx plugins that infer each task, and the file that they look for. */
const INFERRED: readonly (readonly [task: string, plugin: string, file: RegExp])[] = [
  ['build', '@nx/webpack/plugin', /^webpack\.config\./],
  ['build', '@nx/rolldown/plugin', /^rolldown\.config\./],
  ['build', '@nx/rollup/plugin', /^rollup\.config\./],
  ['test', '@nx/jest/plugin', /^jest\.config\./],
  ['test', '@nx/vitest', /^vitest\.config\./],
  ['typecheck', '@nx/js/typescript', /^tsconfig\.json$/],
];

/** A task that runs a command in the project's folder, and is cached. */
export function cachedTask(
  tree: Tree,
  command: string,
  more: TargetConfiguration = {},
): TargetConfiguration {
  const { namedInputs = {} } = readJson<NxJsonConfiguration>(tree, 'nx.json') ?? {};
  const tool = command.split(' ')[0] as string;
  return {
    command,
    options: { cwd: '{projectRoot}' },
    cache: true,
    dependsOn: ['^build'],
    inputs: [
      'default',
      'production' in namedInputs ? '^production' : '^default',
      `{workspaceRoot}/${/lint|biome/.test(tool) ? '{eslint.config.*,.oxlintrc.json,biome.json*}' : 'tsconfig.base.json'}`,
    ],
    ...more,
  };
}

/**
 * Has the project's tasks wait for `generate`. Nx would hash their inputs before that has run, and
 * so replay a stale result, unless its output is among them. `more` are inferred tasks that the caller knows of.
 */
export function runAfterGenerate(tree: Tree, root: string, more: readonly string[] = []): void {
  const { plugins = [], targetDefaults = {} } =
    readJson<NxJsonConfiguration>(tree, 'nx.json') ?? {};
  const files = tree.children(root);
  const isOn = (plugin: string, task: string): boolean =>
    plugins.some((entry) =>
      typeof entry === 'string'
        ? entry === plugin
        : entry.plugin === plugin && !isRenamed(entry.options, task),
    );
  const inferred = INFERRED.filter(
    ([task, plugin, file]) => isOn(plugin, task) && files.some((name) => file.test(name)),
  ).map(([task]) => task);
  const own = targetsOf(tree, root);
  if (!['project.json', 'package.json'].some((file) => tree.exists(posix.join(root, file)))) return;

  for (const name of ['build', 'test', 'typecheck']) {
    const task = own[name];
    const isOwn = task?.executor !== undefined || task?.command !== undefined;
    if (!isOwn && ![...inferred, ...more].includes(name)) continue;
    if (task?.dependsOn?.includes('generate')) continue;
    const inherits =
      !isOwn || hasInputs(targetDefaults[task.executor ?? ''] ?? targetDefaults[name]);
    setTarget(tree, root, [name, 'dependsOn'], [...(task?.dependsOn ?? ['...']), 'generate']);
    setTarget(
      tree,
      root,
      [name, 'inputs'],
      [
        ...(task?.inputs ?? (inherits ? ['...'] : ['default', '^default'])),
        { dependentTasksOutputFiles: '**/*.ts' },
      ],
    );
  }
}

function hasInputs(defaults: unknown): boolean {
  return typeof defaults === 'object' && defaults !== null && 'inputs' in defaults;
}

function isRenamed(options: unknown, task: string): boolean {
  const all = (options ?? {}) as Record<string, unknown>;
  const section = all[task] as false | { targetName?: string } | undefined;
  const name =
    section === false ? '' : (section?.targetName ?? all[`${task}TargetName`] ?? all['targetName']);
  return name !== undefined && name !== task;
}
