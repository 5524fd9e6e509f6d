import { existsSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { send } from '@gen/harness';
import { expect, test } from 'vitest';
import { SPEC, tarball, userFolder } from './user.ts';

test.each(['nest', 'koa', 'hono'])(
  'the tarball of %s gives a server that installs, builds and answers',
  async (plugin) => {
    // Hono asks for a newer Node than the others.
    const user = userFolder(
      `tarball-${plugin}`,
      { 'package.json': '{}', 'openapi.yaml': SPEC },
      plugin === 'hono' ? { nodeFolder: dirname(process.execPath) } : {},
    );

    await user.sh(`npm install ${tarball(plugin)}`);
    expect(readdirSync(join(user.folder, 'node_modules/@gen'))).toEqual([plugin]);
    expect(
      ['nx', '@nx', '@nestjs', 'koa', 'hono', 'typescript'].filter((name) =>
        existsSync(join(user.folder, 'node_modules', name)),
      ),
    ).toEqual([]);

    await user.sh(`npm install ${tarball('cli')}`);
    await user.sh(`npx --no gen ${plugin}:server openapi.yaml --directory api`);
    await user.sh('npm install && npm run typecheck && npm test && npm run build', 'api');

    expect((await send(await user.start('start', 'api'), { path: '/books' })).status).toBe(501);
    expect((await send(await user.start('mock', 'api'), { path: '/books' })).json).toMatchObject([
      { title: 'A Field Guide to Lichens' },
    ]);

    user.write({
      'openapi.yaml': SPEC.replace(
        'paths:',
        'paths:\n  /books/count:\n    get: { operationId: countBooks }',
      ),
    });
    await user.sh('npx --no gen sync');
    expect(user.read('api/src/handlers/books.ts')).toContain('countBooks(');
    await user.sh('npm run typecheck', 'api');
  },
);
