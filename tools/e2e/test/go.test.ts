import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { GO_ENVIRONMENT, hasGo, send, startCommand, WITHOUT_GO } from '@gen/harness';
import { beforeAll, expect, test } from 'vitest';
import { keep } from './logbook.ts';
import { NX_JSON, SPEC, tarball, userFolder } from './user.ts';

let user;
beforeAll(async () => {
  user = userFolder(
    'go',
    { 'package.json': '{}', 'nx.json': NX_JSON, 'openapi.yaml': SPEC },
    { nodeFolder: dirname(process.execPath) },
  );
  Object.assign(user.environment, GO_ENVIRONMENT);
  await user.sh(`npm install --save-dev nx@24 ${tarball('go')}`);
  for (const kind of ['server', 'client'])
    await user.sh(
      `npx nx g @gen/go:${kind} openapi.yaml --directory=apps/${kind} --module=example.com/app --tags=go`,
    );
});

test('the tarball stands alone, and its projects have tasks and no packages', async () => {
  const shipped = readdirSync(join(user.folder, 'node_modules/@gen/go/runtime'), {
    recursive: true,
  });
  const tasksOf = async (name) => {
    const { tags, targets } = JSON.parse(await user.sh(`npx nx show project ${name} --json`));
    return [tags, Object.keys(targets).sort()];
  };

  expect(readdirSync(join(user.folder, 'node_modules/@gen'))).toEqual(['go']);
  expect(shipped.filter((path) => /_test\.go|testdata/.test(path))).toEqual([]);
  expect(existsSync(join(user.folder, 'apps/server/package.json'))).toBe(false);
  expect(await tasksOf('server')).toEqual([['go'], ['build', 'generate', 'mock', 'serve', 'test']]);
  expect(await tasksOf('client')).toEqual([['go'], ['build', 'generate', 'test']]);
});

test.skipIf(!hasGo)(
  `a server grows, builds, passes its tests and answers${WITHOUT_GO}`,
  async () => {
    user.write({
      'openapi.yaml': SPEC.replace(
        'paths:',
        'paths:\n  /books/count:\n    get: { operationId: countBooks }',
      ),
    });
    await user.sh('npx nx sync && npx nx run-many --targets=build,test --parallel=1');
    const { url } = keep(await startCommand('dist/server', join(user.folder, 'apps/server')));

    expect((await send(url, { path: '/books/count' })).status).toBe(501);
  },
);
