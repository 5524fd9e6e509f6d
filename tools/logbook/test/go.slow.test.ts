import { join } from 'node:path';
import {
  go,
  goOrThrow,
  hasGo,
  scratchFolder,
  send,
  startCommand,
  unformattedGo,
  WITHOUT_GO,
} from '@gen/harness';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { testApi } from './api.ts';
import { app, idOf, KEY, listAll, post } from './support.ts';

// Its driver takes over a minute to compile.
const hasSqlite = process.env.GEN_GO_SQLITE === '1';
const tags = hasSqlite ? ['-tags=sqlite'] : [];

describe.skipIf(!hasGo)(`go${WITHOUT_GO}`, () => {
  const folder = scratchFolder('logbook-test', 'go-build');
  const start = (environment) =>
    startCommand(join(folder, 'server'), folder, { API_KEY: KEY, ...environment });
  beforeAll(() => goOrThrow(['build', ...tags, '-o', folder, './cmd/server'], app('go')));

  test('is formatted, and passes its own tests', async () => {
    expect(await unformattedGo(app('go'))).toEqual([]);
    expect(await go(['test', '-vet=all', ...tags, './internal/...'], app('go'))).toMatchObject({
      code: 0,
    });
  });

  test('ends its event streams when it is told to stop', async () => {
    const server = await start({});
    const events = await fetch(`${server.url}/api/entries/live`);
    await server.stop('SIGTERM');

    expect(await events.text()).toBe('');
    expect(server.output()).toContain('"route":"GET /api/entries/live","status":200');
  });

  describe('in memory', () => testApi('go', 'memory', start));

  describe.skipIf(!hasSqlite)(
    `in SQLite${hasSqlite ? '' : ' (skipped: needs GEN_GO_SQLITE=1)'}`,
    () => {
      testApi('go', 'SQLite', start);

      test('shares a database with another server', async () => {
        const DATABASE = join(scratchFolder('logbook-test', 'go-shared'), 'log.db');
        const line = 'node --import @oxc-node/core/register src/main.ts';
        const servers = [
          await startCommand(line, app('koa'), { API_KEY: KEY, DATABASE }),
          await start({ DATABASE }),
        ];
        onTestFinished(() => Promise.all(servers.map((server) => server.stop())));
        const body = new FormData();
        body.set('file', new File(['Plain é\n{"message":"Fields"}\n'], 'a.log'));
        const stored = [];
        for (const [index, server] of servers.entries()) {
          const entry = {
            id: idOf(index),
            severity: 'info',
            message: 'Leap',
            attributes: { index },
          };
          await post(server, [{ ...entry, timestamp: '2030-06-30t23:59:60z' }]);
          const init = { method: 'POST', headers: { 'x-api-key': KEY }, body };
          stored.push((await (await fetch(`${server.url}/api/uploads`, init)).json()).stored);
        }

        expect(stored).toEqual([2, 0]);
        for (const [index, server] of servers.toReversed().entries()) {
          expect(await listAll(server, '')).toHaveLength(4);
          expect(
            (await send(server.url, { path: `/api/entries/${idOf(index)}` })).json.attributes,
          ).toEqual({ index });
        }
      });
    },
  );
});
