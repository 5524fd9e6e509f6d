import { posix } from 'node:path';
import {
  withJson,
  type OptionValues,
  type OutputFile,
  type ProjectInfo,
  type Target,
  type Workspace,
} from '@gen/core';
import type { Tree } from '@nx/devkit';
import { isIgnored } from '../workspace.ts';
import { buildOf } from './build.ts';
import { importEndingIn, layGroundwork, type Groundwork } from './groundwork.ts';
import { habitsOf } from './habits.ts';
import type { NxProjectKind } from './kind.ts';
import { exportEntries } from './library.ts';
import { dependOn } from './links.ts';
import { mergeManifests } from './manifest.ts';
import { nameProject, UNSCOPED } from './naming.ts';
import type { Placement } from './placement.ts';
import { runAfterGenerate } from './tasks.ts';

const MANIFEST = 'package.json';

/** What to generate with, and what to do to the tree once the result is in it. */
export interface Preparation {
  readonly target: Target;
  readonly options: OptionValues;
  readonly adjust?: () => void;
}

/** Makes a new project like its siblings, where the workspace and the target allow. */
export async function prepareProject(
  tree: Tree,
  target: Target,
  kind: NxProjectKind | undefined,
  { root, name, tags, isMounting, options }: Placement,
  force: boolean,
): Promise<Preparation> {
  const has = (file: string): boolean => tree.exists(posix.join(root, file));
  // A run that was killed may have left an empty config.
  const hasConfig = (tree.read(posix.join(root, 'gen.config.json'))?.length ?? 0) > 0;
  if (options['scaffold'] === false || hasConfig) {
    if (name !== undefined || tags.length > 0)
      console.warn(`--name and --tags are for a new project, so ${root} keeps its own.`);
    const isLinked = !hasConfig && (isMounting || has('project.json'));
    return { target, options, ...(isLinked && { adjust: () => runAfterGenerate(tree, root) }) };
  }

  const isMember = root !== '.' && !isIgnored(tree, root);
  const isFree = isMember && !has(MANIFEST) && !has('project.json') && options['tooling'] !== 'own';
  const habits = kind && isFree ? habitsOf(tree, kind, options) : undefined;
  if (!kind || !habits) {
    const names =
      isMember || name !== undefined ? nameProject(tree, root, name, UNSCOPED) : undefined;
    const own =
      names?.packageName === posix.basename(root) && name === undefined
        ? undefined
        : names?.packageName;
    return {
      target: edited(target, { packageName: own }, (file) => labelled(file, own, tags)),
      options,
    };
  }

  const place = { root, tags, ...nameProject(tree, root, name, habits) };
  const groundwork = await layGroundwork(tree, place, kind, habits, force);
  const { testRunner } = habits;
  const isApplication = kind.type === 'application';
  const build = isApplication ? buildOf(tree, place, habits) : undefined;
  return {
    target: edited(target, { packageName: place.packageName, build }, (file) =>
      fitted(file, tree, groundwork),
    ),
    // These are stored, so that no later run has to look at the workspace.
    options: {
      tooling: 'workspace',
      importEnding: importEndingIn(tree, root, kind, habits, groundwork),
      ...(isApplication && (testRunner === 'none' ? { tests: false } : { testRunner })),
      ...options,
    },
    adjust() {
      if (kind.type === 'library') exportEntries(tree, place);
      if (habits.hasReferences) dependOn(tree, root, options['models']);
    },
  };
}

function edited(
  target: Target,
  {
    packageName,
    build,
  }: { packageName: string | undefined; build?: Workspace['build'] | undefined },
  edit: (file: OutputFile) => OutputFile | undefined,
): Target {
  return {
    ...target,
    async generate(api, options, project) {
      const { workspace } = project;
      const info: ProjectInfo = {
        ...project,
        ...(packageName && { packageName }),
        ...(workspace && build && { workspace: () => ({ ...workspace(), build }) }),
      };
      const output = await target.generate(api, options, info);
      return { ...output, files: output.files.flatMap((file) => edit(file) ?? []) };
    },
  };
}

/** A project that stands alone has its name and tags in its manifest, or else in its `project.json`. */
function labelled(file: OutputFile, name: string | undefined, tags: readonly string[]): OutputFile {
  if (file.path === 'project.json' && tags.length > 0)
    return { ...file, content: withJson(file.content, ['tags'], tags) };
  if (file.path !== MANIFEST) return file;
  const named = name === undefined ? file.content : withJson(file.content, ['name'], name);
  return { ...file, content: tags.length > 0 ? withJson(named, ['nx', 'tags'], tags) : named };
}

function fitted(
  file: OutputFile,
  tree: Tree,
  { manifest, mainHeader }: Groundwork,
): OutputFile | undefined {
  if (file.path === 'src/main.ts') return { ...file, content: mainHeader + file.content };
  if (file.path !== MANIFEST) return file;
  // A library that is not built has no manifest, and its packages are the workspace's.
  return manifest === undefined
    ? undefined
    : { ...file, content: mergeManifests(tree, manifest, file.content) };
}
