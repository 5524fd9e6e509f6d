import { posix } from 'node:path';
import type { GeneratorCallback, Tree } from '@nx/devkit';
import { refuse } from '../generator.ts';
import { runPackageManager } from '../workspace.ts';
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
      if (tree.children(directory).length > 0)
        refuse(`${directory} is not empty. Choose another folder with --directory.`);
      for (const [path, text] of Object.entries(files()))
        tree.write(posix.join(directory, path), text);
      return skipInstall ? undefined : () => runPackageManager(tree, 'install', directory);
    },
    { files },
  );
}
