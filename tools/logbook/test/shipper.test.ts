import {
  appendFileSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { run, scratchFolder, startCommand } from '@gen/harness';
import { expect, onTestFinished, test, vi } from 'vitest';
import { app, KEY, listAll, start } from './support.ts';

const lines = (from, to) =>
  Array.from({ length: to - from }, (_, index) => `{"message":"${from + index}"}\n`).join('');
const until = (check) => vi.waitFor(check, { timeout: 90_000, interval: 20 });
const commandFor = (url) => `node "${join(app('fetch'), 'dist/main.js')}" logs --url ${url}`;

function workplace(name) {
  const folder = scratchFolder('logbook-test', name);
  mkdirSync(join(folder, 'logs'));
  const keep = (running) => (onTestFinished(() => running.stop()), running);
  const state = join(folder, 'offsets.json');
  return {
    folder,
    log: join(folder, 'logs/app.jsonl'),
    serve: async (environment = {}) =>
      keep(await start('hono', { DATABASE: join(folder, 'log.db'), ...environment })),
    ship: async (url) =>
      keep(
        await startCommand(
          commandFor(url),
          folder,
          { API_KEY: KEY },
          (output) => /Shipping .* to (\S+)/.exec(output)?.[1],
        ),
      ),
    sentBytes: () =>
      existsSync(state)
        ? Object.values(JSON.parse(readFileSync(state, 'utf8')).files).reduce(
            (sum, { offset }) => sum + offset,
            0,
          )
        : 0,
  };
}

const shipped = async (server) =>
  (await listAll(server, 'limit=1000')).map(({ message }) => Number(message)).sort((a, b) => a - b);

test('100,000 lines arrive exactly once, though the server and the shipper are killed on the way', async () => {
  const { log, serve, ship, sentBytes } = workplace('crashes');
  const quarters = [0, 1, 2, 3].map((index) => lines(index * 25_000, (index + 1) * 25_000));
  /** Writes a quarter, and waits until a part of it has been sent. */
  const begin = async (index) => {
    appendFileSync(log, quarters[index]);
    await until(() =>
      expect(sentBytes()).toBeGreaterThan(quarters.slice(0, index).join('').length),
    );
  };
  let server = await serve();
  const { url } = server;
  let shipper = await ship(url);

  await begin(0);
  await server.stop('SIGKILL');
  appendFileSync(log, quarters[1]);
  await until(() => expect(shipper.output()).toContain('Trying again'));
  server = await serve({ PORT: new URL(url).port });
  await begin(2);
  await shipper.stop('SIGKILL');
  shipper = await ship(url);
  await begin(3);
  await until(() => expect(sentBytes()).toBe(quarters.join('').length));

  expect(await shipped(server)).toEqual(Array.from({ length: 100_000 }, (_, index) => index));
});

test('waits for a whole line, skips a bad one, and follows rotation and truncation', async () => {
  const { log, serve, ship } = workplace('rotation');
  const server = await serve();
  const expectUpTo = (end) =>
    until(async () => expect(await shipped(server)).toEqual([...Array(end).keys()]));
  const tooDeep = `{"message":"99","a":${'['.repeat(200)}${']'.repeat(200)}}\n`;
  writeFileSync(log, `${lines(0, 1)}no JSON\n${tooDeep}${lines(1, 2)}{"message":`);
  const shipper = await ship(server.url);
  await expectUpTo(2);
  await until(() =>
    expect(shipper.output()).toMatch(
      /at byte 16: it is no JSON[^]*at byte 24: it is nested too deep/,
    ),
  );

  appendFileSync(log, '"2"}\n');
  renameSync(log, `${log}.1`);
  writeFileSync(log, lines(3, 5));
  await expectUpTo(5);

  copyFileSync(log, `${log}.2`);
  writeFileSync(log, lines(5, 9));
  await expectUpTo(9);
  expect(shipper.output().match(/Skipped/g)).toHaveLength(2);
});

test('stops when its key is refused', async () => {
  const { folder, log, serve } = workplace('refused');
  writeFileSync(log, lines(0, 1));

  expect(
    await run(commandFor((await serve()).url), undefined, folder, { API_KEY: 'wrong' }),
  ).toMatchObject({
    code: 2,
    stderr: 'The server refuses API_KEY.\n',
  });
});
