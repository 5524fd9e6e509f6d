import { join } from 'node:path';
import { packAll } from '@gen/pack';
import { expect, test } from 'vitest';
import { NX_JSON, SPEC, userFolder } from './user.ts';

test('packed under another scope, the packages find each other by it', async () => {
  const user = userFolder('scope', {
    'package.json': JSON.stringify({ devDependencies: { nx: '^24.1.1' } }),
    'nx.json': NX_JSON,
    'openapi.yaml': SPEC,
    'api.ts': 'export interface Pets {\n/** GET /pets */\nlist(): Promise<string[]> }',
  });
  const tarballs = await packAll(join(user.folder, 'tarballs'), '@acme');
  await user.sh(
    `npm install ${['cli', 'koa', 'code-first'].map((name) => tarballs.get(`@gen/${name}`)).join(' ')}`,
  );

  await user.sh('npx nx g @acme/koa:server openapi.yaml --directory=books --skipInstall');
  await user.sh('npx --no gen koa:server api.ts --directory pets');

  expect(await user.sh('npx --no gen sync --check')).toMatch(/(.* is up to date.\n){2}/);
  expect(JSON.parse(user.read('pets/gen.config.json')).target).toBe('@acme/koa:server');
  expect(await user.sh('grep -rl "@gen/" node_modules/@acme books pets nx.json | wc -l')).toMatch(
    /^\s*0\s/,
  );
});
