import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Format, GenerateResult, Target } from '@gen/core';
import type { GeneratorCallback, Tree } from '@nx/devkit';
import { changeApplier } from './apply.ts';
import { registerPlugin } from './init.ts';
import { installIn } from './install.ts';
import { addMissingPackages, changesPackages } from './packages.ts';
import { isIgnored, joinsWorkspace, joinWorkspace, withWorkspaceVersions } from './workspace.ts';

const CONFIG = 'gen.config.json';

/** The target, with a scaffold that has the workspace's versions, and knows that it will be a member. */
export function inWorkspace(tree: Tree, root: string, target: Target): Target {
  return {
    ...target,
    async generate(api, options, project) {
      const { workspace } = project;
      const output = await target.generate(api, options, {
        ...project,
        ...(workspace &&
          joinsWorkspace(tree, root) && { workspace: () => ({ ...workspace(), memberAt: root }) }),
      });
      const files = output.files.map((file) =>
        file.path === 'package.json'
          ? { ...file, content: withWorkspaceVersions(tree, root, file.content) }
          : file,
      );
      return { ...output, files };
    },
  };
}

export interface Finishing {
  readonly plugin: string;
  readonly skipInstall: boolean;
  readonly format: Format;
  /** The files that were changed in the tree before this generator began. */
  readonly earlier: ReadonlySet<string>;
  /** Runs once the scaffold is in the tree. */
  readonly adjust: () => void;
}

/** Puts the result into the tree, and fits the workspace to it. The callback installs, and then prints the notes. */
export async function finishProject(
  tree: Tree,
  root: string,
  result: GenerateResult,
  { plugin, skipInstall, format, earlier, adjust }: Finishing,
): Promise<GeneratorCallback | undefined> {
  const { changes, notes, packages } = result;
  // Once the config is there, no later run takes the project for new. So the workspace is changed first.
  const config = changes.findIndex(({ path }) => path === CONFIG);
  const rest = config === -1 ? changes.length : config;
  const apply = changeApplier(tree, root, changes);
  changes.slice(0, rest).forEach(apply);
  adjust();
  if (!isIgnored(tree, root)) registerPlugin(tree, plugin);
  const joined = packages?.hasNewManifest ? joinWorkspace(tree, root) : undefined;
  const added =
    packages && !isIgnored(tree, root) ? addMissingPackages(tree, root, packages) : undefined;
  await formatConfigs(tree, root, result, earlier, format);
  changes.slice(rest).forEach(apply);

  const home = skipInstall
    ? undefined
    : (joined ?? added ?? (changesPackages(tree, earlier) ? '.' : undefined));
  const tell = (): void => notes.forEach((note) => console.log(note));
  if (home === undefined && notes.length === 0) return undefined;
  // Nx calls nothing back in a dry run.
  if ((process.env['NX_DRY_RUN'] ?? 'false') !== 'false') tell();
  return () => {
    try {
      if (home !== undefined) installIn(tree, home);
    } finally {
      tell();
    }
  };
}

/** Formats what Nx's generators and this shell have written, as `nx g` does. The core has seen to the rest. */
async function formatConfigs(
  tree: Tree,
  root: string,
  { changes, generatedFolders = [] }: GenerateResult,
  earlier: ReadonlySet<string>,
  format: Format,
): Promise<void> {
  const done = new Map(
    changes.flatMap((one) =>
      one.action === 'delete' ? [] : [[posix.join(root, one.path), one.content]],
    ),
  );
  for (const { path, content } of tree.listChanges()) {
    const text = content?.toString();
    const isGenerated = generatedFolders.some((folder) =>
      path.startsWith(`${posix.join(root, folder)}/`),
    );
    const isUsers = done.get(path) === text && existsSync(join(tree.root, path));
    if (text === undefined || earlier.has(path) || isGenerated || isUsers) continue;
    const formatted = await format(join(tree.root, path), text);
    if (formatted !== text) tree.write(path, formatted);
  }
}
