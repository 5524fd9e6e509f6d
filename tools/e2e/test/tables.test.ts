import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { elmToolchain, realElmToolchain } from '@gen/elm-tools';
import {
  generateProject,
  hasPython,
  mustRun,
  PYTHON_ENVIRONMENT,
  pythonOrThrow,
  pythonTools,
  WITHOUT_PYTHON,
  writeFiles,
} from '@gen/harness';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { serve, startSqlite } from '../../../packages/tables/test/support.ts';
import { openPage, serveWithApi } from './browser.ts';
import { tarball, userFolder } from './user.ts';

const CHIPS = ['4', '5', '9007199254740993', '3', '6'];

let database, server;
beforeAll(async () => {
  database = startSqlite('clients');
  await database.execute(`CREATE TABLE pets (id INTEGER PRIMARY KEY, weight REAL, chip BIGINT NOT NULL);
    INSERT INTO pets VALUES (1, 1, 1), (2, 2.5, 9007199254740993), (3, 1, 3), (4, NULL, 4), (5, 9e999, 5), (6, 0, 6);`);
  server = await serve('clients', 'koa', database.url);
});
afterAll(() => server?.stop());

async function client(plugin, files, flags = []) {
  const folder = join(server.folder, plugin);
  await generateProject(`${plugin}:client`, join(server.folder, 'openapi.yaml'), folder, flags);
  writeFiles(folder, files);
  return folder;
}

test('the fetch client pages through a table', async () => {
  const folder = await client('fetch', {
    'src/main.ts': `import { listPetsPages } from './generated/index.js';
      for await (const page of listPetsPages({ baseUrl: '${server.url}' }, { query: { page_size: 2, order_by: 'weight desc', id_gt: 1 } }))
        for (const { chip } of page.items) console.log(chip);`,
  });
  await mustRun('tsc', [], folder);

  expect(await mustRun('node', ['dist/main.js'], folder)).toBe(`${CHIPS.join('\n')}\n`);
});

test.skipIf(!hasPython)(`the Python client pages through a table${WITHOUT_PYTHON}`, async () => {
  const script = `from shop import Client
for page in Client(base_url="${server.url}").pets.list_pets_pages(page_size=2, order_by="weight desc", id_gt=1):
    for pet in page.items:
        print(pet.chip)`;
  const folder = await client('python', { 'src/main.py': script }, ['--package=shop']);

  expect(
    await pythonOrThrow(await pythonTools(), ['main.py'], join(folder, 'src'), PYTHON_ENVIRONMENT),
  ).toBe(`${CHIPS.join('\n')}\n`);
});

test('the Elm client pages through a table', async ({ skip }) => {
  const folder = await client('elm', {
    'src/Pages.elm': readFileSync(join(import.meta.dirname, '../fixtures/Pages.elm'), 'utf8'),
    'dist/index.html':
      '<script src="pages.js"></script><script>Elm.Pages.init().ports.report.subscribe((all) => (window.chips = all))</script>',
  });
  const elm = await realElmToolchain();
  const made = await (elm ?? elmToolchain()).run(
    `elm make src/Pages.elm --output=${elm ? 'dist/pages.js' : '/dev/null'}`,
    folder,
  );
  expect(made.code, made.stderr).toBe(0);
  skip(!elm, 'It type-checks, but ELM_HOME does not have the real elm/* packages to run it.');
  const { page } = await openPage(await serveWithApi(join(folder, 'dist'), server.url));

  await expect.poll(() => page.evaluate('window.chips'), { timeout: 30_000 }).toEqual(CHIPS);
});

test('installed from tarballs, gen pull asks for its package, and gives a server that installs and answers', async () => {
  const user = userFolder(
    'tarball-tables',
    { 'package.json': '{}' },
    { nodeFolder: dirname(process.execPath) },
  );
  await user.sh(`npm install ${tarball('cli')} ${tarball('koa')}`);
  await expect(user.sh(`npx --no gen pull ${database.url}`)).rejects.toThrow('@gen/tables');

  await user.sh(`npm install ${tarball('tables')}`);
  await user.sh(
    `npx --no gen pull ${database.url} --out openapi.yaml && npx --no gen koa:server openapi.yaml --directory api`,
  );
  user.write({ 'api/.env': `DATABASE_URL=${database.url}\n` });
  await user.sh('npm install && npm test && npm run build', 'api');

  expect(await (await fetch(`${await user.start('start', 'api')}/api/v1/pets/3`)).json()).toEqual({
    id: 3,
    weight: 1,
    chip: '3',
  });
});
