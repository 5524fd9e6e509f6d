import { posix, relative, resolve, sep } from 'node:path';
import { closest, type OptionSchema, type OptionValues } from '@gen/core';
import type { Tree } from '@nx/devkit';
import { refuse } from '../failure.ts';
import { listProjects } from './list.ts';

const NAMES_SHOWN = 10;

/** Where a run is to write, and the options that are left for the target. */
export interface Placement {
  readonly root: string;
  readonly name: string | undefined;
  readonly tags: readonly string[];
  /** Whether `--project` brings Gen into a project of the user's. */
  readonly isMounting: boolean;
  readonly options: OptionValues;
}

/** Takes out `name`, `tags` and `project`, unless they are a plugin's own options. */
export async function placementOf(
  tree: Tree,
  { properties }: OptionSchema,
  directory: string | undefined,
  given: OptionValues,
): Promise<Placement> {
  const placing = ['name', 'tags', 'project'].filter((key) => properties[key]?.['x-once']);
  const [name, tags = '', project] = ['name', 'tags', 'project'].map((key) =>
    placing.includes(key) && given[key] !== '' ? (given[key] as string | undefined) : undefined,
  );
  const options = Object.fromEntries(
    Object.entries(given).filter(([key]) => !placing.includes(key)),
  );
  const root =
    project === undefined
      ? rootOf(tree, directory ?? (await askForFolder()))
      : findRoot(tree, project);
  if (directory !== undefined && rootOf(tree, directory) !== root)
    refuse(`The project ${project} is in ${root}. Give either --project or --directory.`);

  const isMounting = project !== undefined && !tree.exists(posix.join(root, 'gen.config.json'));
  if (isMounting && options['scaffold'] === true)
    refuse(`${project} is a project already. For a new one, give --directory.`);
  const mounting = Object.entries({ scaffold: false, stubs: true }).filter(
    ([key]) => isMounting && key in properties,
  );
  return {
    root,
    name,
    tags: tags.split(',').flatMap((tag) => tag.trim() || []),
    isMounting,
    options: { ...Object.fromEntries(mounting), ...options },
  };
}

/** A folder that the user gave, as a path from the workspace's root. */
export function rootOf(tree: Tree, folder: string): string {
  return relative(tree.root, resolve(tree.root, folder)).split(sep).join('/') || '.';
}

function findRoot(tree: Tree, wanted: string): string {
  const projects = listProjects(tree);
  const bare = (name: string): string => name.replace(/^@[^/]+\//, '');
  const unscoped = projects.filter(({ name }) => bare(name) === wanted);
  const found =
    projects.find(({ name }) => name === wanted) ??
    (unscoped.length === 1 ? unscoped[0] : undefined);
  if (found) return found.root;

  const names = projects.map(({ name }) => name).sort();
  const near = names.filter(
    (name) => name.includes(wanted) || closest(wanted, [name, bare(name)]) !== undefined,
  );
  const shown = (near.length > 0 ? near : names).slice(0, NAMES_SHOWN);
  const advice =
    near.length > 0
      ? `Did you mean ${shown.join(' or ')}?`
      : names.length > 0
        ? `The workspace has ${shown.join(', ')}${names.length > shown.length ? ' and more' : ''}.`
        : 'For a new one, give --directory.';
  refuse(`There is no project "${wanted}". ${advice}`);
}

/** A prompt in the schema would be shown with `--project` too. */
async function askForFolder(): Promise<string> {
  let answer = '';
  if (process.env['NX_INTERACTIVE'] === 'true' && process.stdin.isTTY && !process.env['CI']) {
    const { createInterface } = await import('node:readline/promises');
    const terminal = createInterface({ input: process.stdin, output: process.stdout });
    answer = await terminal
      .question('Which folder should the project go in? ')
      .catch(() => '')
      .finally(() => terminal.close());
  }
  return answer.trim() || refuse('Give a folder with --directory, or a project with --project.');
}
