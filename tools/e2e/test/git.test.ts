import { cpSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, run, send } from '@gen/harness';
import { expect, test } from 'vitest';
import { NX_JSON, SPEC, userFolder } from './user.ts';

/** A repository of the checkout as it is now, committed or not. */
async function snapshot() {
  const repository = userFolder('repository', {});
  const { stdout } = await run(
    'git ls-files -z --cached --others --exclude-standard',
    undefined,
    ROOT,
  );
  for (const path of stdout.split('\0').filter((one) => one && existsSync(join(ROOT, one))))
    cpSync(join(ROOT, path), join(repository.folder, path));
  await repository.sh(
    'git init -q && git add -A && git -c user.name=Test -c user.email=test@example.com commit -qm Snapshot',
  );
  return repository.folder;
}

test('an install from git gives gen, every nx g, and a base for a new plugin', async () => {
  const user = userFolder('from-git', {
    'package.json': '{ "name": "shop" }',
    'nx.json': NX_JSON,
    'openapi.yaml': SPEC,
  });
  await user.sh(`npm install --save-dev nx@24 git+file://${await snapshot()}`);

  await user.sh('npx --no gen koa:server openapi.yaml --directory api');
  await user.sh('npm install', 'api');
  expect((await send(await user.start('mock', 'api'), { path: '/books/1' })).status).toBe(200);

  for (const generator of [
    'nest:server',
    'koa:server',
    'hono:server',
    'go:server',
    'angular:client',
    'elm:client',
    'fetch:client',
    'python:client',
  ])
    expect(
      await user.sh(`npx nx g @gen/${generator} openapi.yaml --directory=other --dry-run`),
    ).toContain('CREATE other/gen.config.json');

  await user.sh('npx nx g @gen/nx:plugin shell --kind=client');
  await user.sh('npm test', 'packages/shell');
  await user.sh('npx --no gen shell:client openapi.yaml --directory scripts');
  expect(user.read('scripts/generated/client.sh')).toContain('api_get_book()');
});
