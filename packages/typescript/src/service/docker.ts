import { posix } from 'node:path';
import type { OutputFile, ProjectInfo, Workspace } from '@gen/core';
import { inShell, type BuildLayout } from '../link/build-layout.ts';
import { userFile } from '../output/files.ts';
import { render } from '../output/templates.ts';
import type { ServiceSettings } from './settings.ts';

interface Commands {
  /** What the image needs before it has the package manager. */
  readonly setup?: string;
  readonly lockfile: string;
  readonly install: string;
  /** Leaves only what production needs. */
  readonly prune: string;
}

const COREPACK = 'corepack enable';
const COMMANDS: Readonly<Record<Workspace['packageManager'] | 'modernYarn', Commands>> = {
  npm: { lockfile: 'package-lock.json', install: 'npm ci', prune: 'npm prune --omit=dev' },
  pnpm: {
    setup: COREPACK,
    lockfile: 'pnpm-*.yaml',
    install: 'pnpm install --frozen-lockfile',
    prune: 'pnpm install --frozen-lockfile --prod',
  },
  yarn: {
    setup: COREPACK,
    lockfile: 'yarn.lock',
    install: 'yarn install --frozen-lockfile',
    prune: 'yarn install --frozen-lockfile --production',
  },
  modernYarn: {
    setup: COREPACK,
    lockfile: 'yarn.lock',
    install: 'yarn install --immutable',
    prune: 'yarn workspaces focus --all --production',
  },
  bun: {
    setup: 'npm install --global bun',
    lockfile: 'bun.lock*',
    install: 'bun install --frozen-lockfile',
    prune: 'rm -rf node_modules && bun install --frozen-lockfile --production',
  },
};

/** The `Dockerfile`, and what it leaves out. A project that needs files above it is built from there. */
export function dockerFiles(project: ProjectInfo, { output, nestedAt }: BuildLayout): OutputFile[] {
  const workspace = project.workspace?.() ?? { packageManager: 'npm', isModernYarn: false };
  const { packageManager, isModernYarn, memberAt, build } = workspace;
  const commands = COMMANDS[isModernYarn ? 'modernYarn' : packageManager];
  const place = memberAt ?? nestedAt;
  const script = `${packageManager} run build`;
  const own = posix.join(place ?? '.', output, 'main.js');
  const pruned = build?.isPruned ? posix.dirname(build.entry) : undefined;
  const dockerfile =
    place === undefined
      ? render('project/dockerfile', {
          ...commands,
          isModernYarn,
          build: script,
          entry: JSON.stringify(own),
        })
      : render('project/dockerfile-nested', {
          ...commands,
          isModernYarn,
          file: inShell(`${place}/Dockerfile`),
          root: posix.relative(`/${place}`, '/'),
          installAt: memberAt === undefined && inShell(place),
          build:
            build?.command ??
            (memberAt === undefined ? script : `cd ${inShell(place)} && ${script}`),
          pruned: pruned && inShell(pruned),
          // That folder has no development packages to leave out.
          prune: pruned ? commands.install : commands.prune,
          entry: JSON.stringify(
            pruned ? posix.basename(build?.entry ?? own) : (build?.entry ?? own),
          ),
        });
  return [
    userFile('Dockerfile', dockerfile),
    // Docker looks for a list in the folder that it builds from, or for one named after the Dockerfile.
    userFile(
      place === undefined ? '.dockerignore' : 'Dockerfile.dockerignore',
      render('project/dockerignore', {}),
    ),
  ].map((file) => ({ ...file, isIncidental: true }));
}

/** `compose.yaml`, for a service that needs another beside it. The database of tables is there already, and is not its to start. */
export function composeFiles(
  project: ProjectInfo,
  { nestedAt }: BuildLayout,
  { database, cache }: ServiceSettings,
  hasTables: boolean,
): OutputFile[] {
  if (!cache && (!database || hasTables)) return [];
  const place = project.workspace?.().memberAt ?? nestedAt;
  const view = {
    // Compose would take a `$` for a variable.
    build: place !== undefined && {
      context: posix.relative(`/${place}`, '/'),
      file: JSON.stringify(`${place}/Dockerfile`.replaceAll('$', '$$$$')),
    },
    database: hasTables ? undefined : database,
    hasRedis: cache === 'redis',
  };
  return [{ ...userFile('compose.yaml', render('project/compose', view)), isIncidental: true }];
}
