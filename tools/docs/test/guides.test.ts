import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import { ROOT, run, runScript, scratchFolder, send, startServer, writeFiles } from '@gen/harness';
import { createTreeWithEmptyWorkspace } from '@nx/devkit/testing';
import { expect, onTestFinished, test } from 'vitest';
import pluginGenerator from '../../../packages/nx/src/new-plugin/generator.ts';
import { blocksOf, textOf } from './pages.ts';

test('getting started leads to a server that answers', async () => {
  const { generate, sync, 'openapi.yaml': spec, ...sources } = blocksOf('docs/getting-started.md');
  const folder = scratchFolder('docs-test', 'getting-started');
  // npx would go to the workspace's root, which a user's folder is not part of.
  const shell = (line) => run(line.replace('npx --no ', ''), undefined, folder);
  writeFiles(folder, { 'openapi.yaml': spec });

  expect(await shell(generate)).toMatchObject({ code: 0 });
  writeFiles(folder, sources);
  expect((await shell(sync)).stdout).toBe('api is up to date.\n');
  expect(await runScript(join(folder, 'api'), 'build')).toMatchObject({ code: 0 });
  const server = await startServer(join(folder, 'api'), 'start');
  onTestFinished(() => server.stop());

  expect((await send(server.url, { path: '/pets/7' })).json).toEqual({ id: 7, name: 'Buddy' });
  expect((await send(server.url, { path: '/pets/seven' })).status).toBe(400);
});

test('the target of the guide builds, and passes its test', async () => {
  const tree = createTreeWithEmptyWorkspace();
  tree.write(
    'package.json',
    JSON.stringify({ devDependencies: { 'gen-workspace': `file:${ROOT}` } }),
  );
  pluginGenerator(tree, { name: 'reference', kind: 'client', skipInstall: true });
  const folder = scratchFolder('docs-test', 'writing-a-target');
  writeFiles(
    folder,
    Object.fromEntries(tree.listChanges().map(({ path, content }) => [path, content])),
  );
  const plugin = join(folder, 'packages/reference');

  writeFiles(plugin, blocksOf('docs/writing-a-target.md'));

  expect(await runScript(plugin, 'build')).toMatchObject({ code: 0, stdout: '' });
  expect(await run('vitest run --dir src --root .', undefined, plugin)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('1 passed'),
  });
});

test('the config and the rule of the page on linting work', async () => {
  const folder = scratchFolder('docs-test', 'lint');
  writeFiles(folder, {
    ...blocksOf('docs/lint.md'),
    'openapi.yaml': blocksOf('docs/getting-started.md')['openapi.yaml'],
  });

  expect((await run('gen lint openapi.yaml', undefined, folder)).stdout).toContain(
    'warning has-tags: This operation has no tag.',
  );
});

test('the page on TypeScript leads to a server that answers, and a description', async () => {
  const { generate, comment, 'api.ts': api, ...sources } = blocksOf('docs/code-first.md');
  const folder = scratchFolder('docs-test', 'code-first');
  const shell = (line) => run(line.replaceAll('npx --no ', ''), undefined, folder);
  writeFiles(folder, { 'api.ts': api, 'secure.ts': api.replace(/^[^]*?\*\//, comment) });

  expect(
    await shell(`set -e\n${generate}gen validate openapi.yaml\ngen validate secure.ts`),
  ).toMatchObject({ code: 0, stderr: '' });
  writeFiles(folder, sources);
  expect(await runScript(join(folder, 'api'), 'build')).toMatchObject({ code: 0 });
  const server = await startServer(join(folder, 'api'), 'start');
  onTestFinished(() => server.stop());

  expect(
    (await send(server.url, { method: 'POST', path: '/pets', json: { name: 'Rex' } })).status,
  ).toBe(201);
  expect((await send(server.url, { path: '/pets/1' })).json).toEqual({ id: 1, name: 'Rex' });
  expect((await send(server.url, { path: '/pets/0' })).status).toBe(400);
});

test('the page on tables leads from a SQLite file to a server that answers, and then to one for each caller', async () => {
  const {
    generate,
    request,
    answer,
    'shop.sql': statements,
    'secure.yaml': overlay,
    ...sources
  } = blocksOf('docs/tables.md');
  const folder = scratchFolder('docs-test', 'tables');
  const shell = (line) => run(`set -e\n${line.replaceAll('npx --no ', '')}`, undefined, folder);
  const ask = async (headers) => {
    expect(await runScript(join(folder, 'api'), 'build')).toMatchObject({ code: 0 });
    const server = await startServer(join(folder, 'api'), 'start', {
      DATABASE_URL: '../shop.db',
      API_KEY: 'mine',
    });
    onTestFinished(() => server.stop());
    return (path) => send(server.url, { path, headers });
  };
  new DatabaseSync(join(folder, 'shop.db')).exec(statements);

  expect(await shell(generate)).toMatchObject({ code: 0, stderr: '' });
  expect((await (await ask())(/3000(.*)'/.exec(request)[1])).json).toEqual(JSON.parse(answer));

  writeFiles(folder, { 'secure.yaml': overlay, ...sources });
  expect(await shell(/^npx .*--overlays.*/m.exec(textOf('docs/tables.md'))[0])).toMatchObject({
    code: 0,
  });
  expect((await (await ask({ 'x-api-key': 'mine' }))('/api/v1/fct_order?id_lt=3')).json).toEqual({
    items: [{ id: 1, state: 'paid', total: '250' }],
  });
});
