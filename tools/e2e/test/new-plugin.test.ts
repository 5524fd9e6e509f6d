import { send } from '@gen/harness';
import { expect, test } from 'vitest';
import { NX_JSON, SPEC, tarball, userFolder } from './user.ts';

test('a new plugin builds, passes its test, and generates code that runs', async () => {
  const user = userFolder('new-plugin', {
    'package.json': '{ "name": "shop" }',
    'nx.json': NX_JSON,
    'openapi.yaml': SPEC,
  });
  await user.sh(`npm install --save-dev nx@24 ${tarball('nx')} ${tarball('cli')}`);

  await user.sh('npx nx g @gen/nx:plugin bare --kind=server');
  await user.sh('npx nx g @gen/nx:plugin @shop/shell --kind=client --directory=tools/shell');
  await user.sh('npm test', 'packages/bare');
  await user.sh('npm test', 'tools/shell');

  await user.sh('npx nx g bare:server openapi.yaml --directory=api');
  await user.sh('npm run typecheck', 'api');
  const url = await user.start('mock', 'api');
  expect((await send(url, { path: '/books/0' })).status).toBe(400);

  await user.sh('npx --no gen @shop/shell:client openapi.yaml --directory scripts');
  expect(
    await user.sh(`. ./scripts/generated/client.sh && API_URL=${url} api_get_book 7`),
  ).toContain('A Field Guide to Lichens');
  await user.sh('npx --no gen sync --check');
});
