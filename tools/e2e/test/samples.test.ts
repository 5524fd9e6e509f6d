import { globSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { elmToolchain, realElmToolchain } from '@gen/elm-tools';
import {
  PYTHON,
  PYTHON_ENVIRONMENT,
  pythonOrThrow,
  scriptsOf,
  startCommand,
  startServer,
  writeFiles,
} from '@gen/harness';
import { beforeAll, expect, test, vi } from 'vitest';
import { serveWithApi } from './browser.ts';
import { entry, keep, post, testWithServers } from './logbook.ts';
import { NX_JSON, tarball, userFolder } from './user.ts';
import { expectViewer } from './viewer.ts';

const PLUGINS = ['nest', 'koa', 'hono', 'go', 'angular', 'elm', 'fetch', 'python'];

let user;
beforeAll(async () => {
  const manifest = JSON.stringify({ devDependencies: { nx: '^24.1.1' } });
  user = userFolder(
    'samples',
    { 'package.json': manifest, 'nx.json': NX_JSON },
    { nodeFolder: dirname(process.execPath) },
  );
  await user.sh(`npm install ${[...PLUGINS, 'cli'].map(tarball).join(' ')}`);
  for (const plugin of PLUGINS)
    await user.sh(`npx nx g @gen/${plugin}:sample --directory=${plugin} --skipInstall`);
});

test('each sample is as its own description would generate it', async () => {
  expect(await user.sh('npx --no gen sync --check')).toMatch(/(.* is up to date.\n){8}/);
  for (const plugin of PLUGINS.filter((one) => one !== 'go' && one !== 'python'))
    expect(user.read(`${plugin}/package.json`)).not.toContain('@gen/');
});

test.each(['nest', 'koa', 'hono'])(
  'the sample of %s installs, passes its tests and serves',
  async (plugin) => {
    await user.sh('npm install && npm test && npm run build', plugin);
    const server = keep(await startServer(join(user.folder, plugin), 'start', { API_KEY: 'demo' }));

    expect((await post(server, [entry(1)])).json).toEqual({ stored: 1, duplicates: 0 });
  },
);

test('the sample of fetch ships a file to gen mock', async () => {
  await user.sh('npm install && npm run build', 'fetch');
  const folder = join(user.folder, 'fetch');
  writeFiles(folder, { 'logs/a.jsonl': '{"message":"Hello"}\n' });
  const mock = keep(
    await startCommand('../node_modules/.bin/gen mock openapi.yaml --port 0', folder),
  );
  keep(
    await startCommand(
      scriptsOf(folder).start,
      folder,
      { LOGBOOK_URL: mock.url },
      (output) => /Shipping/.exec(output)?.[0],
    ),
  );

  await vi.waitFor(() => expect(user.read('fetch/offsets.json')).toContain('"offset":20'), {
    timeout: 20_000,
  });
});

testWithServers(
  'the Angular viewer works',
  () => user.sh('npm install && npm run build', 'angular'),
  async (_, server) => {
    await expectViewer(
      await serveWithApi(join(user.folder, 'angular/dist/browser'), server.url),
      server,
    );
  },
);

test('the sample of elm type-checks', async () => {
  const folder = join(user.folder, 'elm');

  expect(await elmToolchain().run(scriptsOf(folder).typecheck, folder)).toMatchObject({ code: 0 });
});

testWithServers('the Elm viewer works', realElmToolchain, async (elm, server, { skip }) => {
  skip(!elm, 'ELM_HOME does not have the real elm/* packages.');
  const folder = join(user.folder, 'elm');
  expect(await elm.run(scriptsOf(folder).build, folder)).toMatchObject({ code: 0 });

  await expectViewer(
    keep(await startCommand('node serve.js', folder, { LOGBOOK_URL: server.url })).url,
    server,
  );
});

testWithServers(
  'the Python command, from its wheel in an empty environment, searches and follows',
  async () => {
    const folder = join(user.folder, 'python');
    const pip = (...args) =>
      pythonOrThrow(join(folder, '.venv/bin/python'), ['-m', 'pip', ...args], folder, {});
    await pythonOrThrow(PYTHON, ['-m', 'venv', '.venv'], folder, {});
    await pip('wheel', '--no-deps', '--wheel-dir=dist', '.');
    await pip('install', ...globSync('dist/*.whl', { cwd: folder }));
    return join(folder, '.venv/bin/logbook');
  },
  async (command, server) => {
    const environment = { ...PYTHON_ENVIRONMENT, LOGBOOK_URL: server.url };
    const search = (...args) =>
      pythonOrThrow(command, ['search', ...args], user.folder, environment);
    await post(server, [
      entry(1),
      entry(2, { severity: 'error' }),
      entry(3, { message: 'a\x1b[2Jb' }),
    ]);

    expect(await search('line', '--severity=error')).toBe(
      '2020-01-01T09:02:00+00:00 error   Line 2\n',
    );
    expect(await search('--limit=1')).toContain('a\\x1b[2Jb');

    const follower = keep(
      await startCommand(
        `${command} follow`,
        user.folder,
        environment,
        (output) => /Following/.exec(output)?.[0],
      ),
    );
    await post(server, [entry(4)]);
    await vi.waitFor(() => expect(follower.output()).toContain('Line 4'), { timeout: 20_000 });
  },
);
