import { join } from 'node:path';
import { planCopy } from '@gen/core';
import type { GeneratorCallback, Tree } from '@nx/devkit';
import { changeApplier } from '../apply.ts';
import { refuse } from '../failure.ts';
import { treeHost } from '../tree-host.ts';
import { installIn } from '../install.ts';
import { sampleFiles } from './files.ts';

export interface SampleGenerator {
  (
    tree: Tree,
    options: { readonly directory: string; readonly skipInstall?: boolean },
  ): GeneratorCallback | undefined;
  /** What it writes, by path. */
  readonly files: () => Readonly<Record<string, string>>;
}

/** The `sample` generator of one of Gen's own plugins. `manifest` is the URL of its `package.json`. */
export function toSampleGenerator(manifest: URL): SampleGenerator {
  const files = (): Record<string, string> => sampleFiles(manifest);
  return Object.assign(
    (tree: Tree, { directory, skipInstall }: Parameters<SampleGenerator>[1]) => {
      const sample = files();
      const changes = planCopy(sample, join(tree.root, directory), treeHost(tree));
      if (!changes) refuse(`${directory} is not empty. Choose another folder with --directory.`);
      changes.forEach(changeApplier(tree, directory, changes));
      return skipInstall || !('package.json' in sample)
        ? undefined
        : () => installIn(tree, directory);
    },
    { files },
  );
}
