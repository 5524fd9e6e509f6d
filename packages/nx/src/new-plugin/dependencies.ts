import { createRequire } from 'node:module';
import { posix } from 'node:path';
import type { Tree } from '@nx/devkit';
import { refuse } from '../failure.ts';
import { readJson } from '../json.ts';
import type { Manifest } from '../workspace.ts';

/** The root package, which an install from git brings with all `@gen` packages in it. */
const WHOLE = 'gen-workspace';
const TARBALL = /gen-[a-z]+(-\d[^/]*\.tgz)$/;

export function isGenWorkspace(tree: Tree): boolean {
  return readJson<Manifest>(tree, 'package.json')?.name === WHOLE;
}

/** What a plugin in `root` depends on to have these `@gen` packages: never a version alone, as they are on no registry. */
export function genDependencies(
  tree: Tree,
  root: string,
  names: readonly string[],
): Record<string, string> {
  const manifest = readJson<Manifest>(tree, 'package.json');
  const installed = { ...manifest?.devDependencies, ...manifest?.dependencies };
  const fromPlugin = (source: string): string =>
    source.replace(
      /^file:(?!\/|~)(.*)$/,
      (_, path: string) => `file:${posix.join(posix.relative(root, '.'), path)}`,
    );
  if (installed[WHOLE] !== undefined) return { [WHOLE]: fromPlugin(installed[WHOLE]) };

  const { version } = createRequire(import.meta.url)('../../package.json') as { version: string };
  const tarball = Object.entries(installed).find(
    ([name, source]) => name.startsWith('@gen/') && TARBALL.test(source),
  )?.[1];
  const sourceOf = (name: string): string => {
    if (isGenWorkspace(tree)) return version;
    // Tarballs are packed together, so one that is not installed lies beside one that is.
    const source = installed[`@gen/${name}`] ?? tarball?.replace(TARBALL, `gen-${name}$1`);
    return source === undefined
      ? refuse(
          `The root package.json does not say where @gen/${name} comes from. Install its tarball first.`,
        )
      : fromPlugin(source);
  };
  return Object.fromEntries(names.map((name) => [`@gen/${name}`, sourceOf(name)]));
}
