import { readdirSync, readFileSync } from 'node:fs';
import { posix, sep } from 'node:path';
import { SHARED_OPTIONS, templatesIn } from '@gen/core';
import type { GeneratorCallback, Tree } from '@nx/devkit';
import { refuse } from '../failure.ts';
import { readJson, setJson } from '../json.ts';
import { installIn, runPackageManager } from '../install.ts';
import { addToWorkspaces, type Manifest } from '../workspace.ts';
import { genDependencies, isGenWorkspace } from './dependencies.ts';

export interface PluginOptions {
  readonly name: string;
  readonly kind?: 'server' | 'client';
  readonly directory?: string;
  readonly skipInstall?: boolean;
}

const TEMPLATES = new URL('../../templates/', import.meta.url);

export default function pluginGenerator(
  tree: Tree,
  { name, kind = 'client', directory, skipInstall }: PluginOptions,
): GeneratorCallback | undefined {
  if (!/^(@[a-z\d][\w.-]*\/)?[a-z][a-z\d-]*$/.test(name))
    refuse(`"${name}" is no package name. Use lower-case letters, digits and hyphens.`);
  const root = posix.normalize(directory ?? `packages/${posix.basename(name)}`).replace(/\/$/, '');
  if (tree.children(root).length > 0)
    refuse(`${root} is not empty. Choose another folder with --directory.`);
  const isInside = isGenWorkspace(tree);
  const packageName = isInside && !name.startsWith('@') ? `@gen/${name}` : name;
  const needed = ['core', 'nx', ...(kind === 'server' ? ['typescript'] : [])];
  const view = {
    name: packageName,
    command: packageName.replace(/^@gen\//, ''),
    kind,
    isInside,
    // Nx reads the file itself, and refuses a flag that is not in it.
    sharedOptions: JSON.stringify(SHARED_OPTIONS, null, 2).slice(2, -2).replace(/^/gm, '  '),
    dependencies: genDependencies(tree, root, needed),
    references: needed.map((other) => posix.relative(root, `packages/${other}`)),
    toWorkspace: posix.relative(root, '.'),
  };

  const render = templatesIn(TEMPLATES);
  for (const folder of ['plugin', kind]) {
    const files = readdirSync(new URL(folder, TEMPLATES), {
      recursive: true,
      encoding: 'utf8',
    }).map((path) => path.split(sep).join('/'));
    for (const file of files.filter((path) => /\.(eta|raw)$/.test(path))) {
      const path = `${root}/${file.slice(0, -'.eta'.length).replace('KIND', kind)}`;
      // A template of the new plugin's own is copied as it is.
      tree.write(
        path,
        file.endsWith('.raw')
          ? readFileSync(new URL(`${folder}/${file}`, TEMPLATES))
          : render(`${folder}/${file.slice(0, -'.eta'.length)}`, view),
      );
    }
  }

  if (isInside) setJson(tree, 'tsconfig.json', ['references', -1], { path: root });
  else tree.write(`${root}/.gitignore`, 'dist/\nnode_modules/\n');
  // Linked into the root's packages, it is found by `nx g` and by `gen`.
  if (!addToWorkspaces(tree, root) || tree.exists('pnpm-lock.yaml')) {
    if (!readJson<Manifest>(tree, 'package.json')?.devDependencies?.[packageName])
      setJson(tree, 'package.json', ['devDependencies', packageName], `file:${root}`);
  }
  if (skipInstall) return undefined;
  return () => {
    installIn(tree, '.');
    runPackageManager(tree, 'run build', root);
    console.log(`Try it: npx nx g ${packageName}:${kind} openapi.yaml --directory=tmp/${kind}`);
  };
}
