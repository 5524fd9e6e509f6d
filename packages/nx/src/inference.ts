import { existsSync, readFileSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep } from 'node:path';
import { inputsOf, type ProjectInputs, type Target } from '@gen/core';
import type {
  CreateDependencies,
  CreateNodes,
  ProjectConfiguration,
  RawProjectGraphDependency,
  TargetConfiguration,
} from '@nx/devkit';
import { parse } from 'jsonc-parser';

export const AFTER_GENERATING: readonly string[] = ['build', 'test', 'typecheck'];

interface Plugin {
  readonly name: string;
  readonly version: string;
  readonly targets: readonly Target[];
}

interface Manifest {
  readonly name?: string;
  readonly scripts?: Readonly<Record<string, string>>;
  readonly nx?: { readonly includedScripts?: readonly string[] };
}

/** Gives each project of the plugin's targets a `generate` task. */
export function createNodesFor(plugin: Plugin): CreateNodes {
  return [
    '**/gen.config.json',
    async (configs, _options, { workspaceRoot }) => {
      const nodes = await Promise.all(
        configs.map(async (config) => {
          const root = dirname(config);
          const inputs = await inputsOf(join(workspaceRoot, root), plugin.targets);
          return (
            inputs &&
            ([
              config,
              { projects: { [root]: projectAt(root, inputs, plugin, workspaceRoot) } },
            ] as const)
          );
        }),
      );
      return nodes.filter((node) => node !== undefined);
    },
  ];
}

/** Makes each such project depend on those that hold the files of its description. */
export function createDependenciesFor({ name }: Plugin): CreateDependencies {
  return (_options, { projects }) => {
    const deepestFirst = Object.entries(projects).sort(
      ([, a], [, b]) => b.root.length - a.root.length,
    );
    return deepestFirst.flatMap(([source, { targets }]) => {
      const task = targets?.['generate'];
      const files =
        task?.executor === `${name}:generate`
          ? ((task.options as { files?: string[] }).files ?? [])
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

function projectAt(
  root: string,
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
  for (const name of AFTER_GENERATING.filter((one) => existing.includes(one)))
    targets[name] = { ...targets[name], dependsOn: ['...', 'generate'] };
  return {
    ...(!described && { name: manifest?.name ?? root.replaceAll('/', '-').replace(/^\.$/, 'api') }),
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

function readManifest(path: string): Manifest | undefined {
  return existsSync(path)
    ? ((parse(readFileSync(path, 'utf8')) as Manifest | undefined) ?? {})
    : undefined;
}
