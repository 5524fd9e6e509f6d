// What each stock workspace is asked after a generator has run in it.
import { globSync, mkdirSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run, send } from '@gen/harness';
import { expect, inject } from 'vitest';
import { once } from './once.ts';
import { COMMIT } from './stock.ts';
import { SPEC } from './user.ts';

/** The checkout as one tarball, which has the `gen` command and every plugin. */
export async function wholeTarball() {
  const home = inject('home');
  await once(join(home, 'packed-whole'), async () => {
    // Packing in place would build again, under the other tests.
    const [stage, files] = [
      join(home, 'whole'),
      'git ls-files --cached --others --exclude-standard packages apps',
    ];
    mkdirSync(stage);
    const copied = await run(
      `(${files}; ls -d package.json packages/*/dist) | tar -cf - --ignore-failed-read -T - | tar -xf - -C "${stage}"`,
      undefined,
      ROOT,
    );
    const packed = await run('npm pkg delete scripts && npm pack --silent', undefined, stage);
    expect([copied.code, packed.code], copied.stderr + packed.stderr).toEqual([0, 0]);
  });
  return globSync(join(home, 'whole/*.tgz'))[0];
}

/** Gives a stock workspace a description, and Gen from one tarball. */
export async function addGen(user, install, tarball) {
  user.write({ 'openapi.yaml': SPEC });
  // An image can install only what lies in the workspace.
  await user.sh(`cp ${tarball} gen.tgz && ${install} ./gen.tgz`);
  await user.sh('npx --no prettier -- --write openapi.yaml');
  await user.sh(COMMIT);
}

/** Builds, tests and lints every project, and checks the format and the sync. */
export async function expectNxPasses(user, runner = 'npx') {
  await user.sh(`${runner} nx run-many --targets=build,test,lint,typecheck --output-style=static`);
  await user.sh(`${runner} nx format:check --all`);
  await user.sh(`${runner} nx sync:check`);
}

/** The files that git would take in a folder. */
export async function countFiles(user, folder) {
  const listed = await user.sh(`git ls-files --cached --others --exclude-standard -- ${folder}`);
  return listed.trim().split('\n').length;
}

export const filesIn = (user, folder) => readdirSync(join(user.folder, folder)).sort();

export const statusOf = async (url, path) => (await send(url, { path })).status;
