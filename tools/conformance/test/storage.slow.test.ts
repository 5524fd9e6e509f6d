import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  generateProject,
  hasPostgres,
  hasRedis,
  mustRun,
  runScript,
  scratchFolder,
  send,
  startPostgres,
  startRedis,
  startServer,
  WITHOUT_POSTGRES,
  WITHOUT_REDIS,
  writeFiles,
} from '@gen/harness';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';

const FIXTURES = join(import.meta.dirname, '../fixtures');
const PRINCIPALS =
  "declare module './generated/security.js' { interface Principals { key: { id: string } } }\n";
const KEY = '{ async key({ key }: { key: string }) { return { id: key }; } }';

/** The scaffold's own wiring stays: Nest's constructor, and the imports of the others. */
function sourcesFor(plugin, project) {
  const stub = readFileSync(join(project, 'src/handlers/notes.ts'), 'utf8');
  const imports = stub.match(/^import .*(Inject|cache\.js|database\.js).*$/gm).join('\n');
  const own =
    plugin === 'nest'
      ? `@Injectable() export class NotesService extends Notes { ${/constructor\([^]*?\) \{/.exec(stub)[0]} super(); } }`
      : 'export const notesHandlers = new (class extends Notes { database = database; cache = cache; })();';
  return {
    'src/handlers/methods.ts': readFileSync(join(FIXTURES, 'storage-handlers.ts')),
    'src/handlers/notes.ts': `${imports}\nimport { Notes } from './methods.js';\n${own}`,
    'src/auth.ts': `${PRINCIPALS}${plugin === 'nest' ? 'export class AppAuthenticators' : 'export const authenticators ='} ${KEY}`,
  };
}

describe.each([
  ['nest', 'redis', 'postgres', 'express'],
  ['koa', 'redis', 'postgres', ''],
  ['hono', 'redis', 'postgres', ''],
  ['nest', 'memory', 'sqlite', 'fastify'],
])('%s with %s and %s', (plugin, cache, database, platform) => {
  const isReal = cache === 'redis';
  describe.skipIf(isReal && !(hasPostgres && hasRedis))(
    `serves${isReal ? WITHOUT_POSTGRES || WITHOUT_REDIS : ''}`,
    () => {
      const project = scratchFolder('storage-test', `${plugin}-${cache}`);
      let postgres, redis, server, environment;
      const count = (query, user = 'ada', { url } = server) =>
        send(url, { path: `/count?${query}`, headers: { 'x-user': user } });
      const callOf = async (...args) => (await count(...args)).json.call;
      const put = (text) =>
        send(server.url, { method: 'PUT', path: `/notes/${encodeURIComponent(text)}` });
      const health = async () => (await send(server.url, { path: '/health' })).status;
      const eventually = (check) => vi.waitFor(check, { timeout: 30_000 });

      beforeAll(async () => {
        if (isReal) [postgres, redis] = await Promise.all([startPostgres(), startRedis()]);
        const flags = [
          `--cache=${cache}`,
          `--database=${database}`,
          '--etag',
          ...(platform ? [`--platform=${platform}`] : []),
        ];
        await generateProject(`${plugin}:server`, join(FIXTURES, 'storage.yaml'), project, flags);
        for (const script of ['typecheck', 'test'])
          expect(await runScript(project, script)).toMatchObject({ code: 0 });
        writeFiles(project, sourcesFor(plugin, project));
        expect(await runScript(project, 'build')).toMatchObject({ code: 0, stdout: '' });
        environment = { DATABASE_URL: postgres?.url ?? 'notes.db', REDIS_URL: redis?.url ?? '' };
        server = await startServer(project, 'start', environment);
      });
      afterAll(async () => {
        await server?.stop();
        await Promise.all([postgres?.remove(), redis?.remove()]);
      });

      test('a success is kept by its decoded request and its principal', async () => {
        const first = await count('topic=a');

        expect((await count('size=1&topic=%61&unknown=1')).text).toBe(first.text);
        expect(await callOf('topic=a&size=2')).not.toBe(first.json.call);
        expect((await count('topic=a', 'bob')).json).toEqual({
          call: expect.any(Number),
          user: 'bob',
        });
        expect((await send(server.url, { path: '/count?topic=a' })).status).toBe(401);
        expect(await callOf('topic=missing')).not.toBe(await callOf('topic=missing'));
      });

      test('equal requests share one call, which outlasts the first of them', async () => {
        const before = await callOf('topic=before');
        const leaver = new AbortController();
        fetch(`${server.url}/count?topic=held`, {
          headers: { 'x-user': 'ada' },
          signal: leaver.signal,
        }).catch(() => {});
        let probes = 0;
        // Each probe is a call of its own, so one more than those shows that the held one has begun.
        await eventually(async () =>
          expect(await callOf(`topic=probe${++probes}`)).toBe(before + probes + 1),
        );
        const waiting = Array.from({ length: 8 }, () => count('topic=held'));
        for (let turn = 0; turn < 20; turn++) await health();
        leaver.abort();
        await health();

        expect((await send(server.url, { method: 'POST', path: '/gate' })).json).toEqual({
          held: 1,
        });
        expect(
          new Set((await Promise.all(waiting)).map(({ status, json }) => `${status} ${json.call}`))
            .size,
        ).toBe(1);
        expect((await waiting[0]).status).toBe(200);
      });

      test('handlers have the cache and the database', async () => {
        expect((await send(server.url, { path: '/notes/a' })).json).toEqual({
          isStored: true,
          kept: [5, 'bigint', '\0n1'],
          gone: [null, null],
        });
        expect((await put('undone')).status).toBe(409);
        expect((await put("it's; --")).json).toEqual({ notes: ["it's; --"] });
      });

      if (isReal) {
        test('copies share Redis, which gets no secret, and requests are served while it is away', async () => {
          const other = await startServer(project, 'start', environment);
          onTestFinished(() => other.stop());
          const call = await callOf('topic=shared');
          const cli = (...args) => mustRun('redis-cli', ['-u', redis.url, ...args], project);
          await health();
          const keys = (await cli('keys', '*')).trim().split('\n');

          expect(await callOf('topic=shared', 'ada', other)).toBe(call);
          expect(await cli('mget', ...keys)).toMatch(/^(?![^]*hunter2)[^]*"user":"ada"/);

          await redis.stop();
          expect(await callOf('topic=shared')).toBeGreaterThan(call);
          expect((await send(server.url, { path: '/notes/a' })).json).toMatchObject({
            isStored: false,
          });
          expect(await health()).toBe(200);
          await redis.start();
          await eventually(async () =>
            expect((await send(server.url, { path: '/notes/a' })).json.isStored).toBe(true),
          );
          expect(await callOf('topic=again')).toBe(await callOf('topic=again'));
          expect(server.output().match(/Redis is not available/g)).toHaveLength(1);
        });

        test('it answers 503 while PostgreSQL is away, and recovers', async () => {
          await postgres.stop();
          expect([
            (await put('lost')).status,
            await health(),
            (await count('topic=a')).status,
          ]).toEqual([503, 503, 200]);

          await postgres.start();
          await eventually(async () => expect(await health()).toBe(200));
          expect((await put('back')).json.notes).toEqual(["it's; --", 'back']);
        });
      }

      test.each([
        ['gzip', 5000, 'gzip'],
        ['br', 5000, 'br'],
        ['br;q=0.5, gzip', 5000, 'gzip'],
        ['br;q=0, gzip;q=0', 5000, null],
        ['identity', 5000, null],
        ['identity, gzip;q=0.5', 5000, null],
        ['deflate', 5000, null],
        ['deflate, GZIP;q=0.5', 5000, 'gzip'],
        ['*', 5000, 'br'],
        ['*, gzip;q=0, br;q=0', 5000, null],
        ['gzip, br', 100, null],
      ])('Accept-Encoding %s and %i bytes give %s', async (accepted, size, coding) => {
        const response = await fetch(`${server.url}/text/${size}`, {
          headers: { 'accept-encoding': accepted },
        });

        expect([
          response.headers.get('content-encoding'),
          (await response.json()).text.length,
        ]).toEqual([coding, size]);
        expect(response.headers.get('vary')?.toLowerCase()).toBe(
          size > 100 ? 'accept-encoding' : undefined,
        );
      });

      test.each([
        ['GET', 'yaml', 'gzip', 'accept-encoding'],
        ['HEAD', 'yaml', undefined, 'accept-encoding'],
        ['GET', 'varied', 'gzip', 'accept-language, accept-encoding'],
        ['GET', 'strong', undefined, undefined],
      ])(
        '%s of a %s page has the coding %s and varies by %s',
        async (method, kind, ...expected) => {
          const { headers } = await send(server.url, {
            method,
            path: `/page?kind=${kind}`,
            headers: { 'accept-encoding': 'gzip' },
          });

          expect([headers['content-encoding'], headers.vary?.toLowerCase()]).toEqual(expected);
        },
      );

      test.each(['events', 'lines', 'page?kind=stream'])(
        'an item of %s is not held back',
        async (path) => {
          const response = await fetch(`${server.url}/${path}`, {
            headers: { 'accept-encoding': 'gzip, br' },
            signal: AbortSignal.timeout(30_000),
          });
          const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();

          expect([response.headers.get('content-encoding'), response.headers.get('etag')]).toEqual([
            null,
            null,
          ]);
          expect((await reader.read()).value).toContain('xxx');
          await reader.cancel();
        },
      );

      test('a caller that has the ETag gets a 304', async () => {
        const get = (size, headers, method = 'GET') =>
          send(server.url, { method, path: `/text/${size}`, headers });
        const { etag } = (await get(5000)).headers;
        const known = { 'if-none-match': `"other", ${etag}`, 'accept-encoding': 'gzip' };

        expect(await get(5000, known)).toMatchObject({
          status: 304,
          text: '',
          headers: { etag, vary: expect.stringMatching(/^accept-encoding$/i) },
        });
        expect([(await get(5000, known, 'HEAD')).status, (await get(5, known)).status]).toEqual([
          304, 200,
        ]);
      });

      test('it ends on SIGTERM, and does not start without its database', async () => {
        await server.stop('SIGTERM');

        await expect(
          startServer(project, 'start', { ...environment, DATABASE_URL: '' }),
        ).rejects.toThrow('DATABASE_URL is not set');
      });
    },
  );
});
