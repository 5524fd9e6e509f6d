// Nx's Nest preset, with npm and tsconfig paths.
import { send } from '@gen/harness';
import { expect, test } from 'vitest';
import { blocksOf } from '../../docs/test/pages.ts';
import { addGen, countFiles, expectNxPasses, filesIn, statusOf } from './guest.ts';
import { buildImage } from './image.ts';
import { stockWorkspace } from './stock.ts';
import { tarball } from './user.ts';

const MODULE_TEST = `import { Test } from '@nestjs/testing';
import { AppModule } from './app.module';

it('compiles', async () => {
  const builder = Test.createTestingModule({ imports: [AppModule] });
  expect(await builder.compile()).toBeDefined();
});
`;

test('the page on mounting leads from the first step to the last', async () => {
  const user = await stockWorkspace('acme', 'acme-mounted');
  const {
    generate,
    serve,
    sync,
    addition,
    'without-nx': _,
    ...files
  } = blocksOf('docs/mounting.md');
  const { 'openapi.yaml': spec, ...sources } = files;
  const writeTidily = async (texts) => {
    user.write(texts);
    await user.sh(`npx prettier --write ${Object.keys(texts).join(' ')}`);
  };
  await addGen(user, 'npm install --save-dev', tarball('nest'));
  await writeTidily({ 'openapi.yaml': spec, 'apps/shop/src/app/app.module.spec.ts': MODULE_TEST });

  await user.sh(generate.trim());
  expect(await countFiles(user, 'apps/shop/src/generated')).toBeLessThanOrEqual(15);
  await expectNxPasses(user);

  await writeTidily(sources);
  const url = await user.serve(serve.trim());
  expect((await send(url, { path: '/api/orders/7' })).json).toEqual({ id: 7, total: 12.5 });
  expect(await statusOf(url, '/api/orders/seven')).toBe(400);
  expect((await send(url, { path: '/api' })).json).toEqual({ message: 'Hello API' });

  await writeTidily({ 'openapi.yaml': spec + addition.replace(/^(?=.)/gm, '  ') });
  expect((await user.attempt('npx nx sync:check')).code).toBe(1);
  await user.sh(sync.trim());
  expect(user.read(Object.keys(sources)[0])).toMatch(/total: 12\.5[^]*listOrders\(/);
  await expectNxPasses(user);
});

test('new apps are like their sibling, and share a runtime', async () => {
  const user = await stockWorkspace('acme', 'acme-new');
  const generate = (flags) => `npx nx g @gen/nest:server openapi.yaml ${flags}`;
  await addGen(user, 'npm install --save-dev', tarball('nest'));
  await user.sh(
    'npx nx g @nx/js:library libs/prices --bundler=none --unitTestRunner=none --linter=eslint',
  );

  await user.sh(generate('--directory=apps/api --tags=scope:books,type:app'));
  expect(await countFiles(user, 'apps/api')).toBeLessThanOrEqual(40);
  expect(filesIn(user, 'apps/api')).toEqual(expect.arrayContaining(filesIn(user, 'apps/shop')));

  const before = await user.sh('git status --short');
  const taken = await user.attempt(generate('--directory=apps/other --name=shop'));
  expect(taken.code).toBe(2);
  expect(taken.stdout + taken.stderr).toContain('"shop" is taken by apps/shop');
  expect(await user.sh('git status --short')).toBe(before);

  await user.sh(generate('--directory=apps/billing/api --runtime=libs/api-runtime'));
  await user.sh(generate('--project=shop --runtime=libs/api-runtime'));
  expect(filesIn(user, 'apps/shop/src/generated/runtime')).not.toContain('schema.ts');
  user.write({
    'apps/api/src/env.ts': `import { prices } from '@acme/prices';\n${user.read('apps/api/src/env.ts')}\nconsole.log(prices());\n`,
  });
  await expectNxPasses(user);

  const { tags, targets } = JSON.parse(await user.sh('npx nx show project api --json'));
  expect(tags).toEqual(expect.arrayContaining(['scope:books', 'type:app']));
  expect(targets.serve.continuous).toBe(true);
  expect(targets.build.dependsOn).toContain('^build');
  for (const name of ['build', 'test', 'lint']) expect(targets[name].cache).toBe(true);

  const url = await user.serve('npx nx serve billing-api');
  expect(await statusOf(url, '/books')).toBe(501);
  expect(await statusOf(await user.serve('npx nx mock api'), '/books')).toBe(200);

  const image = await buildImage(user, '.', 'apps/billing/api/Dockerfile');
  expect(['nx', 'typescript'].filter((name) => image.has(`node_modules/${name}`))).toEqual([]);
  const server = await image.start();
  expect(await statusOf(server.url, '/books/0')).toBe(400);
  expect(await statusOf(server.url, '/docs?swagger-ui-bundle.js')).toBe(200);
});
