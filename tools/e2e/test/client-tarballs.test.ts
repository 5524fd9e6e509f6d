import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { elmToolchain } from '@gen/elm-tools';
import { hasPython, PYTHON_ENVIRONMENT, pythonTools, WITHOUT_PYTHON } from '@gen/harness';
import { expect, test } from 'vitest';
import { NX_JSON, SPEC, tarball, userFolder } from './user.ts';

const TITLE = 'A Field Guide to Lichens\n';

/** A workspace with only that plugin, and a client in `books`. */
async function generated(plugin) {
  const files = { 'package.json': '{}', 'nx.json': NX_JSON, 'openapi.yaml': SPEC };
  const user = userFolder(`tarball-${plugin}`, files);
  await user.sh(`npm install --save-dev nx@24 ${tarball(plugin)}`);
  expect(readdirSync(join(user.folder, 'node_modules/@gen'))).toEqual([plugin]);
  await user.sh(`npx nx g @gen/${plugin}:client openapi.yaml --directory=books --skipInstall`);
  return user;
}

async function mockFor(user) {
  await user.sh(`npm install --save-dev ${tarball('cli')}`);
  return user.serve('npx --no gen mock openapi.yaml --port $PORT');
}

test('the tarball of fetch gives a client that builds and calls', async () => {
  const user = await generated('fetch');
  await user.sh('npm install && npm run build', 'books');
  user.write({
    'books/call.mjs': `import { createClient } from './dist/index.js';
      const { body } = await createClient({ baseUrl: process.argv[2] }).books.listBooks();
      console.log(body[0].title);`,
  });

  expect(await user.sh(`node books/call.mjs ${await mockFor(user)}`)).toBe(TITLE);
});

test.skipIf(!hasPython)(
  `the tarball of python gives a client that calls${WITHOUT_PYTHON}`,
  async () => {
    const user = await generated('python');
    Object.assign(user.environment, PYTHON_ENVIRONMENT);
    user.write({
      'books/src/call.py': [
        'import sys, books',
        'print(books.Client(base_url=sys.argv[1]).books.list_books()[0].title)',
      ].join('\n'),
    });

    expect(await user.sh(`${await pythonTools()} books/src/call.py ${await mockFor(user)}`)).toBe(
      TITLE,
    );
  },
);

test('the tarball of elm gives a client that compiles', async () => {
  const user = await generated('elm');
  const { scripts } = JSON.parse(user.read('books/package.json'));

  expect(await elmToolchain().run(scripts.typecheck, join(user.folder, 'books'))).toMatchObject({
    code: 0,
    stderr: '',
  });
});
