import { expect, test } from 'vitest';
import { blocksOf } from '../../docs/test/pages.ts';
import { addGen, statusOf, wholeTarball } from './guest.ts';
import { COMMIT, stockWorkspace } from './stock.ts';

test('the app of nest new has an API mounted, and a new project inside', async () => {
  const user = await stockWorkspace('nestcli', 'nestcli');
  user.write({ '.git/info/exclude': 'node_modules\ndist\n' });
  await addGen(user, 'npm install --save-dev', await wholeTarball());

  await user.sh(blocksOf('docs/mounting.md')['without-nx'].trim());
  await user.sh('npx --no gen nest:server openapi.yaml --directory apps/api');
  await user.sh('npm install && npm run build && npm test && rm -r dist', 'apps/api');
  await user.sh(COMMIT);

  // Its end-to-end test imports AppModule, and its lint and format scripts write.
  await user.sh('npm run build && npm test && npm run test:e2e && npm run lint && npm run format');
  expect(await user.sh('git status --short')).toBe('');
  await user.sh('npx prettier --check apps gen.config.json');
  await user.sh('npx --no gen sync --check');
  const url = await user.serve('npm run start:prod');
  expect([await statusOf(url, '/'), await statusOf(url, '/books')]).toEqual([200, 501]);
});
