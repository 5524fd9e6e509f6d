import { posix } from 'node:path';
import type { Workspace } from '@gen/core';
import type { Tree } from '@nx/devkit';
import { readJson } from '../json.ts';
import { targetsOf, type Tsconfig } from './config.ts';
import type { Habits } from './habits.ts';
import type { Place } from './kind.ts';

/** How a new application is built, and where its `main.js` then is. */
export function buildOf(
  tree: Tree,
  { root, name }: Place,
  { hasReferences }: Habits,
): NonNullable<Workspace['build']> {
  const { outputPath, generatePackageJson } = (targetsOf(tree, root)['build']?.options ?? {}) as {
    outputPath?: string;
    generatePackageJson?: boolean;
  };
  const webpack = tree.read(`${root}/webpack.config.js`, 'utf-8') ?? '';
  const ofWebpack = /path: join\(__dirname, '([^']+)'\)/.exec(webpack)?.[1];
  const isBundled = tree.children(root).some((file) => /^(webpack|rolldown)\.config\./.test(file));
  const outDir = readJson<Tsconfig>(tree, `${root}/tsconfig.app.json`)?.compilerOptions?.['outDir'];
  const own = ofWebpack ?? (isBundled || typeof outDir !== 'string' ? 'dist' : outDir);
  const folder =
    outputPath ?? (hasReferences || ofWebpack ? posix.join(root, own) : `dist/${root}`);
  return {
    command: `npx --no nx build ${name}`,
    entry: posix.join(folder, 'main.js'),
    isPruned: generatePackageJson === true || /generatePackageJson: true/.test(webpack),
  };
}
