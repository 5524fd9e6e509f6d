// Nx's ts preset, with pnpm workspaces and project references.
import { expect, test } from 'vitest';
import { addGen, countFiles, expectNxPasses, statusOf } from './guest.ts';
import { buildImage } from './image.ts';
import { stockWorkspace } from './stock.ts';
import { tarball } from './user.ts';

const ADD = 'pnpm add --save-dev --workspace-root';
const generate = (flags) => `pnpm nx g @gen/nest:server openapi.yaml ${flags}`;

test('a new app needs no other plugin of Nx', async () => {
  const user = await stockWorkspace('tsws', 'tsws-new');
  await addGen(user, ADD, tarball('nest'));

  await user.sh(generate('--directory=apps/api --runtime=packages/api-runtime'));
  await user.sh(generate('--directory=apps/old --runtime=packages/api-runtime --testRunner=jest'));

  expect(JSON.parse(user.read('apps/api/package.json')).name).toBe('@tsws/api');
  expect(await countFiles(user, 'apps/api')).toBeLessThanOrEqual(40);
  await expectNxPasses(user, 'pnpm');
  await user.sh('pnpm install --frozen-lockfile');
  expect(await statusOf(await user.serve('pnpm nx serve api'), '/books')).toBe(501);

  const server = await (await buildImage(user, '.', 'apps/api/Dockerfile')).start();
  expect(await statusOf(server.url, '/books/0')).toBe(400);
});

test("with Nx's Nest plugin, an API is mounted into its app, and a new app follows that", async () => {
  const user = await stockWorkspace('tsws', 'tsws-mounted');
  await addGen(user, ADD, tarball('nest'));
  // Nx's own generators fail on the frozen lockfile, and on a build script that they bring.
  user.write({
    'pnpm-workspace.yaml': `${user.read('pnpm-workspace.yaml')}  '@parcel/watcher': false\n`,
  });
  const asAPerson = 'env -u CI pnpm nx';
  await user.sh(`${asAPerson} add @nx/nest`);
  await user.sh(
    `${asAPerson} g @nx/nest:app apps/shop --linter=eslint --unitTestRunner=jest --e2eTestRunner=none --no-interactive`,
  );
  await user.sh('pnpm nx sync && pnpm prettier --write .');
  const root = user.read('package.json');

  const output = await user.sh(generate('--project=shop --mock'));
  expect(JSON.parse(user.read('apps/shop/package.json')).devDependencies).toHaveProperty([
    '@faker-js/faker',
  ]);
  expect(user.read('package.json')).toBe(root);
  expect(output.trimEnd()).toMatch(/they answer 501\.$/);

  await user.sh(generate('--directory=apps/api'));
  expect(user.read('apps/api/webpack.config.js')).toContain('NxAppWebpackPlugin');
  await expectNxPasses(user, 'pnpm');
  expect(await statusOf(await user.serve('pnpm nx serve shop'), '/api/books')).toBe(501);
  expect(await statusOf(await user.serve('pnpm nx serve api'), '/books')).toBe(501);
});
