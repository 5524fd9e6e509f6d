import { cpSync, existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, matchesGlob, posix, relative } from 'node:path';
import { startCommand } from '@gen/harness';
import { inject, onTestFinished } from 'vitest';

/**
 * There is no container engine to build an image with, so its stages are folders outside the user's.
 * `context` starts from the user's folder, and `file` from that. `afterBuild` is a line to run while
 * all packages are there.
 */
export async function buildImage(user, context, file = 'Dockerfile', afterBuild?) {
  const from = join(user.folder, context);
  const home = join(inject('home'), `${basename(user.folder)}-image`);
  const list = [`${file}.dockerignore`, '.dockerignore']
    .map((name) => join(from, name))
    .find(existsSync);
  const ignored = readFileSync(list, 'utf8').trim().split('\n');
  cpSync(from, join(home, 'context'), {
    recursive: true,
    filter: (path) => !ignored.some((pattern) => matchesGlob(relative(from, path), pattern)),
  });

  const stages = readFileSync(join(from, file), 'utf8')
    .split(/^FROM .*$/m)
    .slice(1);
  for (const [index, stage] of ['build', 'image'].entries()) {
    mkdirSync(join(home, stage));
    let folder = '.';
    const sh = (line) => user.sh(line, relative(user.folder, join(home, stage, folder)));
    for (const [, word, rest] of stages[index].matchAll(/^(WORKDIR|COPY|RUN) (.*)$/gm)) {
      if (word === 'WORKDIR') folder = rest === '/app' ? '.' : posix.join(folder, rest);
      // The package manager is on the path already, and Node's own folder is not the test's to change.
      else if (word === 'RUN' && rest !== 'corepack enable') await sh(rest);
      else if (word === 'COPY') {
        const paths = rest.replace('--from=build /app', '../build/.').split(' ');
        const sources = paths
          .slice(0, -1)
          .map((path) => `${home}/context/${path}`)
          .map((path) =>
            statSync(path, { throwIfNoEntry: false })?.isDirectory() ? `${path}/.` : path,
          );
        await sh(`cp -a ${sources.join(' ')} ${paths.at(-1)}`);
      }
      if (afterBuild && rest.endsWith(' run build')) await sh(afterBuild);
    }
  }
  const lineOf = (word) => new RegExp(`^${word} (.*)$`, 'm').exec(stages[1])[1];
  return {
    check: lineOf('HEALTHCHECK CMD'),
    account: lineOf('USER'),
    has: (path) => existsSync(join(home, 'image', path)),
    async start(environment = {}) {
      const command = JSON.parse(lineOf('CMD')).join(' ');
      const server = await startCommand(command, join(home, 'image'), environment);
      onTestFinished(() => server.stop());
      return server;
    },
  };
}
