import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { NX_JSON, tarball, userFolder } from './user.ts';

const FILES = {
  '.gitignore': 'node_modules\n.nx\ndist\n',
  'libs/spec/project.json': '{ "name": "spec" }',
  'libs/spec/openapi.yaml': 'openapi: 3.1.0\npaths:\n  /bells: { $ref: bells.yaml }',
  'libs/spec/bells.yaml': 'get: { operationId: listBells }',
};
const GROWN = {
  'libs/spec/bells.yaml': 'get: { operationId: listBells }\npost: { operationId: addBell }',
};
const GENERATE = 'npx nx g @gen/koa:server libs/spec/openapi.yaml --directory=apps/api';

test('in package-manager workspaces: nx add, the cached task, the graph and sync', async () => {
  const manifest = { name: 'shop', workspaces: ['libs/*'], dependencies: { koa: '3.0.1' } };
  const user = userFolder('nx-workspaces', {
    ...FILES,
    'nx.json': NX_JSON,
    'package.json': JSON.stringify(manifest),
  });
  await user.sh(`npm install --save-dev nx@24 ${tarball('koa')}`);
  await user.sh('npx nx g @gen/koa:init');
  await user.sh(GENERATE);

  expect(JSON.parse(user.read('apps/api/package.json')).dependencies.koa).toBe('3.0.1');
  expect(JSON.parse(await user.sh('npx nx show projects --json'))).toEqual(
    expect.arrayContaining(['api', 'spec']),
  );
  expect(
    JSON.parse(
      await user.sh('npx nx show projects --json --affected --files=libs/spec/bells.yaml'),
    ),
  ).toContain('api');
  await user.sh('npx nx sync:check');

  const isCacheHit = async () =>
    /from the cache|local cache|match the cache/.test(await user.sh('npx nx run api:generate'));
  expect(await isCacheHit()).toBe(false);
  expect(await isCacheHit()).toBe(true);
  const handlers = user.read('apps/api/src/handlers/bells.ts');
  user.write(GROWN);
  expect(await isCacheHit()).toBe(false);
  expect(user.read('apps/api/src/generated/bells.ts')).toContain('addBell(');
  expect(user.read('apps/api/src/handlers/bells.ts')).toBe(handlers);

  expect((await user.attempt('npx nx sync:check')).code).toBe(1);
  await user.sh('npx nx sync');
  expect(user.read('apps/api/src/handlers/bells.ts')).toContain('addBell(');

  rmSync(join(user.folder, 'apps/api/src/generated'), { recursive: true });
  await user.sh('npx nx run api:typecheck');
});

test('with tsconfig paths: packages go to the root, and the project is built after its models', async () => {
  const nx = { ...JSON.parse(NX_JSON), targetDefaults: { build: { dependsOn: ['^build'] } } };
  const user = userFolder('nx-paths', {
    ...FILES,
    'nx.json': JSON.stringify(nx),
    'package.json': '{ "name": "shop" }',
    'tsconfig.base.json': '{ "compilerOptions": { "paths": {} } }',
  });
  await user.sh(`npm install --save-dev nx@24 ${tarball('koa')} ${tarball('typescript')}`);
  await user.sh(
    'npx nx g @gen/typescript:models libs/spec/openapi.yaml --directory=libs/models --skipInstall',
  );
  await user.sh(`${GENERATE} --models=models`);

  expect(JSON.parse(user.read('package.json')).dependencies).toHaveProperty('koa');
  expect(existsSync(join(user.folder, 'apps/api/node_modules'))).toBe(false);
  rmSync(join(user.folder, 'apps/api/src/generated'), { recursive: true });
  await user.sh('npx nx run api:build');
  expect(existsSync(join(user.folder, 'apps/api/dist/main.js'))).toBe(true);
});
