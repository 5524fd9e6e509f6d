import { dirname, join } from 'node:path';
import { elmToolchain, realElmToolchain } from '@gen/elm-tools';
import {
  gen,
  generateProject,
  hasPython,
  PYTHON_ENVIRONMENT,
  pythonOrThrow,
  pythonTools,
  scratchFolder,
  scriptsOf,
  send,
  startCommand,
  startServer,
  WITHOUT_PYTHON,
} from '@gen/harness';
import { beforeAll, expect, test } from 'vitest';
import { API, buildFromTypeScript } from '../../logbook/test/code-first.ts';
import { entry, keep, post } from './logbook.ts';
import { NX_JSON, tarball, userFolder } from './user.ts';
import { expectViewer } from './viewer.ts';

let project;
beforeAll(async () => void (project = await buildFromTypeScript('code-first-e2e')));
const start = async () => keep(await startServer(project, 'start', { API_KEY: 'demo' }));

/** A sample app, with its client generated anew from Logbook's TypeScript. */
async function sampleOf(plugin) {
  const folder = scratchFolder('e2e', `code-first-${plugin}`);
  await gen([`${plugin}:sample`, folder]);
  await generateProject(`${plugin}:client`, API, folder);
  return folder;
}

test('the Elm viewer works, with both sides made from TypeScript', async ({ skip }) => {
  const [folder, elm] = [await sampleOf('elm'), await realElmToolchain()];
  expect(await elmToolchain().run(scriptsOf(folder).typecheck, folder)).toMatchObject({ code: 0 });
  skip(!elm, 'It type-checks, but ELM_HOME does not have the real elm/* packages to run it.');
  expect(await elm.run(scriptsOf(folder).build, folder)).toMatchObject({ code: 0 });
  const server = await start();

  await expectViewer(
    keep(await startCommand('node serve.js', folder, { LOGBOOK_URL: server.url })).url,
    server,
  );
});

test.skipIf(!hasPython)(
  `the Python command searches, with both sides made from TypeScript${WITHOUT_PYTHON}`,
  async () => {
    const [folder, server] = [await sampleOf('python'), await start()];
    await post(server, [entry(1), entry(2, { severity: 'error' })]);
    const command = ['-c', 'import logbook_cli; logbook_cli.main()', 'search', '--severity=error'];

    expect(
      await pythonOrThrow(await pythonTools(), command, join(folder, 'src'), {
        ...PYTHON_ENVIRONMENT,
        LOGBOOK_URL: server.url,
      }),
    ).toBe('2020-01-01T09:02:00+00:00 error   Line 2\n');
  },
);

test('installed from tarballs, it is asked for by name, and Nx follows the imports', async () => {
  const user = userFolder(
    'tarball-code-first',
    {
      'package.json': JSON.stringify({ devDependencies: { nx: '^24.1.1' } }),
      'nx.json': NX_JSON,
      'pet.ts': 'export interface Pet { name: string }',
      'api.ts': `import type { Pet } from './pet';
        export interface Pets {
          /** GET /pet */
          getPet(): Promise<Pet>;
        }`,
    },
    { nodeFolder: dirname(process.execPath) },
  );
  await user.sh(`npm install ${tarball('cli')} ${tarball('hono')}`);
  await expect(user.sh('npx --no gen validate api.ts')).rejects.toThrow(
    '@gen/code-first must be installed',
  );

  await user.sh(`npm install ${tarball('code-first')}`);
  await user.sh('npx nx g @gen/hono:server api.ts --directory=server --skipInstall');
  await user.sh('npx nx run-many --target=generate');
  user.write({ 'pet.ts': 'export interface Pet { /** @example Rex */ name: string }' });
  await user.sh('npx nx run-many --target=generate');
  await user.sh('npm install && npm run build', 'server');

  expect((await send(await user.start('mock', 'server'), { path: '/pet' })).json).toEqual({
    name: 'Rex',
  });
});
