import { kebabCase } from '@gen/core';
import type { Tree } from '@nx/devkit';
import { refuse } from '../failure.ts';
import { readJson } from '../json.ts';
import type { Place } from './kind.ts';
import { listProjects } from './list.ts';

/** What both Nx and npm take. */
const NAME = /^(?=.{1,214}$)(@[a-z\d][a-z\d._-]*\/[a-z\d]|[a-z])[a-z\d._-]*$/;

/** How a workspace names its projects. */
export interface Naming {
  /** As in `@acme/`, or empty. */
  readonly scope: string;
  /** Whether a project is called what its package is. */
  readonly isByPackage: boolean;
}

export const UNSCOPED: Naming = { scope: '', isByPackage: true };

/** A name that the user gave must be free. Else the folder's name gains those of its parents, until it is. */
export function nameProject(
  tree: Tree,
  root: string,
  given: string | undefined,
  { scope, isByPackage }: Naming,
): Pick<Place, 'name' | 'packageName'> {
  const others = listProjects(tree).filter((project) => project.root !== root);
  const aliases = readJson<{ compilerOptions?: { paths?: Record<string, string[]> } }>(
    tree,
    'tsconfig.base.json',
  )?.compilerOptions?.paths;
  const scoped = (name: string): string => (name.startsWith('@') ? name : scope + name);
  const holderOf = (name: string): string | undefined =>
    others.find(
      (other) => other.name === name || [other.name, other.packageName].includes(scoped(name)),
    )?.root ??
    Object.entries(aliases ?? {}).find(
      ([alias, [path = '']]) => alias === scoped(name) && !`./${path}`.includes(`./${root}/`),
    )?.[1][0];

  if (given !== undefined) {
    if (!NAME.test(given))
      refuse(
        `"${given}" can't name a project. Start with a letter and use lower case, as in pets-api or @acme/pets-api.`,
      );
    const holder = holderOf(given);
    if (holder !== undefined)
      refuse(`The name "${given}" is taken by ${holder}. Choose another with --name.`);
    return { name: given, packageName: scoped(given) };
  }
  const folders = root.split('/');
  const name = folders
    .map(
      (_, index) =>
        kebabCase(folders.slice(-1 - index).join('-')).replace(/[^a-z\d-]|^-+/g, '') || 'api',
    )
    .find((one) => NAME.test(one) && holderOf(one) === undefined);
  if (name === undefined)
    refuse(`The folder ${root} gives no name that is free and valid. Choose one with --name.`);
  return { name: isByPackage ? scoped(name) : name, packageName: scoped(name) };
}
