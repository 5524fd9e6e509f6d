import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, posix, relative, sep } from 'node:path';
import { inputsOf, type ProjectInputs, type Target } from '@gen/core';
import type {
  CreateDependencies,
  CreateNodes,
  ProjectConfiguration,
  RawProjectGraphDependency,
  TargetConfiguration,
} from '@nx/devkit';
import { parse } from 'jsonc-parser';
import { nameByPath } from './siblings/list.ts';

export const AFTER_GENERATING: readonly string[] = ['build', 'test', 'typecheck'];

interface Plugin {
  readonly name: string;
  readonly version: string;
  readonly targets: readonly Target[];
}

interface Manifest {
  readonly name?: string;
  readonly dependencies?: Readonly<Record<string, string>>;
  readonly scripts?: Readonly<Record<string, string>>;
  readonly nx?: {
    readonly name?: string;
    readonly tags?: string[];
    readonly includedScripts?: readonly string[];
  };
}

/** Gives each project of the plugin's targets a `generate` task. */
export function createNodesFor(plugin: Plugin): CreateNodes {
  return [
    // Nx hands over every project.json for free, and their names are taken.
    '**/{gen.config.json,project.json}',
    async (files, _options, { workspaceRoot }) => {
      const configs = files.filter((file) => basename(file) === 'gen.config.json');
      const names = inferredNames(files, workspaceRoot);
      const nodes = await Promise.all(
        configs.map(async (config) => {
          const root = dirname(config);
          const inputs = await inputsOf(join(workspaceRoot, root), plugin.targets);
          return (
            inputs &&
            ([
              config,
              {
                projects: {
                  [root]: projectAt(root, names.get(root), inputs, plugin, workspaceRoot),
                },
              },
            ] as const)
          );
        }),
      );
      return nodes.filter((node) => node !== undefined);
    },
  ];
}

/** Makes each such project depend on those that hold the files of its description, or its models. */
export function createDependenciesFor({ name }: Plugin): CreateDependencies {
  return (_options, { projects, workspaceRoot }) => {
    const deepestFirst = Object.entries(projects).sort(
      ([, a], [, b]) => b.root.length - a.root.length,
    );
    return deepestFirst.flatMap(([source, { targets, root: own }]) => {
      const task = targets?.['generate'];
      const files =
        task?.executor === `${name}:generate`
          ? [
              ...((task.options as { files?: string[] }).files ?? []),
              ...linkedFolders(readManifest(join(workspaceRoot, own, 'package.json'))).map(
                (folder) => posix.join(own, folder, 'package.json'),
              ),
            ]
          : [];
      const holders = files.flatMap(
        (file) =>
          deepestFirst.find(([, { root }]) => root === '.' || file.startsWith(`${root}/`))?.[0] ??
          [],
      );
      return [...new Set(holders)]
        .filter((target) => target !== source)
        .map((target) => ({ source, target, type: 'implicit' }) as RawProjectGraphDependency);
    });
  };
}

/**
 * The names of Gen's projects that have no `project.json`, by root. Two of one name would break the
 * graph, so all but the one nearest the workspace's root are named by their paths.
 */
function inferredNames(files: readonly string[], workspaceRoot: string): Map<string, string> {
  const wishOf = (root: string): string | undefined => {
    const manifest = readManifest(join(workspaceRoot, root, 'package.json'));
    return manifest?.nx?.name ?? manifest?.name;
  };
  const rootsOf = (name: string): string[] =>
    files.filter((file) => basename(file) === name).map((file) => dirname(file));
  const described = rootsOf('project.json');
  const others = rootsOf('gen.config.json')
    .filter((root) => !described.includes(root))
    .sort((a, b) => a.split('/').length - b.split('/').length || (a < b ? -1 : 1));
  const names = new Map<string, string>();
  if (others.length === 0) return names;

  const taken = new Set(
    described.map(
      (root) =>
        readManifest(join(workspaceRoot, root, 'project.json'))?.name ??
        wishOf(root) ??
        basename(root),
    ),
  );
  for (const nameOf of [wishOf, nameByPath, (root: string): string => `gen/${root}`])
    for (const root of others.filter((one) => !names.has(one))) {
      const name = nameOf(root);
      if (name === undefined || taken.has(name)) continue;
      names.set(root, name);
      taken.add(name);
    }
  return names;
}

function projectAt(
  root: string,
  name: string | undefined,
  inputs: ProjectInputs,
  plugin: Plugin,
  workspaceRoot: string,
): Omit<ProjectConfiguration, 'root'> {
  const manifest = readManifest(join(workspaceRoot, root, 'package.json'));
  const described = readManifest(join(workspaceRoot, root, 'project.json')) as
    | { targets?: object }
    | undefined;
  // Nx finds the scripts only of a package that the package manager's workspaces list.
  const scripts = described
    ? []
    : (manifest?.nx?.includedScripts ?? Object.keys(manifest?.scripts ?? {}));
  const targets: Record<string, TargetConfiguration> = Object.fromEntries(
    scripts
      .filter((script) => !script.startsWith('pre'))
      .map((script) => [script, { executor: 'nx:run-script', options: { script } }]),
  );
  const existing = Object.keys({ ...manifest?.scripts, ...described?.targets });
  const first = linkedFolders(manifest).length > 0 ? ['generate', '^build'] : ['generate'];
  for (const task of AFTER_GENERATING.filter((one) => existing.includes(one)))
    targets[task] = { ...targets[task], dependsOn: ['...', ...first] };
  return {
    ...(name !== undefined && { name }),
    ...(!described && manifest?.nx?.tags && { tags: manifest.nx.tags }),
    targets: { ...targets, generate: generateTask(root, inputs, plugin, workspaceRoot) },
  };
}

function generateTask(
  root: string,
  { generatedFolder, files, digest }: ProjectInputs,
  { name, version }: Plugin,
  workspaceRoot: string,
): TargetConfiguration {
  const paths = files.map((file) => relative(workspaceRoot, file).split(sep).join('/'));
  const inside = paths.filter((path) => !path.startsWith('../') && !isAbsolute(path));
  return {
    executor: `${name}:generate`,
    // Options are hashed too. The digest covers a file that Nx does not track, such as one that git ignores.
    options: { directory: root, version, files: inside, ...(digest !== undefined && { digest }) },
    cache: digest !== undefined && inside.length === paths.length,
    inputs: inside.map((path) => `{workspaceRoot}/${path}`),
    outputs: [`{projectRoot}/${generatedFolder}`],
    metadata: { description: 'Generates code from the API description.' },
  };
}

/** The libraries that a project takes from other folders, as it does its models. */
function linkedFolders(manifest: Manifest | undefined): string[] {
  return Object.values(manifest?.dependencies ?? {}).flatMap(
    (version) => /^file:(.+)/.exec(version)?.[1] ?? [],
  );
}

function readManifest(path: string): Manifest | undefined {
  return existsSync(path)
    ? ((parse(readFileSync(path, 'utf8')) as Manifest | undefined) ?? {})
    : undefined;
}
