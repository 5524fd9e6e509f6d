import { join } from 'node:path';
import { scratchFolder, send } from '@gen/harness';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { idOf, KEY, listAll, post } from './support.ts';

const entry = (number, timestamp, severity = 'info', message = `Line ${number}`) => ({
  id: idOf(number),
  timestamp,
  severity,
  message,
});
const ENTRIES = [
  entry(1, '2030-01-01T10:00:00Z', 'debug'),
  entry(2, '2030-01-01T13:00:00+02:00', 'error', 'Éclair 100% <b>gone</b>'),
  { ...entry(3, '2030-01-01T12:00:00Z'), attributes: { user: { id: 7 }, tags: [null] } },
  entry(4, '2030-01-01T12:00:00Z'),
];
const numbers = (entries) => entries.map(({ id }) => Number(id.slice(-12)));

/** The tests of one server with one store. `start` takes the environment. */
export function testApi(name, store, start) {
  const environment = {
    DATABASE: store === 'SQLite' ? join(scratchFolder('logbook-test', name), 'log.db') : '',
    MAX_ENTRIES: '10',
  };
  let server;
  beforeAll(async () => void (server = await start(environment)));
  afterAll(() => server?.stop());

  test('stores a batch, and counts what it has already', async () => {
    expect((await post(server, ENTRIES.slice(0, 2))).json).toEqual({ stored: 2, duplicates: 0 });
    expect((await post(server, [...ENTRIES, ENTRIES[3]])).json).toEqual({
      stored: 2,
      duplicates: 3,
    });
  });

  test('refuses a wrong key, and the whole of a batch with a bad entry', async () => {
    expect((await post(server, [], 'wrong')).status).toBe(401);
    expect((await post(server, [entry(5, '2030-01-01T10:00:00Z'), entry(6, 'soon')])).status).toBe(
      400,
    );
    expect((await send(server.url, { path: `/api/entries/${idOf(5)}` })).status).toBe(404);
  });

  test('gives an entry as it was sent', async () => {
    expect((await send(server.url, { path: `/api/entries/${idOf(3)}` })).json).toEqual(ENTRIES[2]);
  });

  test.each([
    ['limit=1', [4, 3, 2, 1]],
    ['limit=1&from=2030-01-01T11:00:00Z&to=2030-01-01T12:00:00Z', [2]],
    ['to=2030-06-30T23:59:60Z&severity=debug', [1]],
    ['text=%C3%A9CLAIR', [2]],
    ['text=%25', [2]],
    ['text=_', []],
  ])('lists %s', async (query, expected) => {
    expect(numbers(await listAll(server, query))).toEqual(expected);
  });

  test('sends each new entry to those who follow', async () => {
    const events = (await fetch(`${server.url}/api/entries/live`)).body
      .pipeThrough(new TextDecoderStream())
      .getReader();
    const added = entry(7, '2030-01-02T00:00:00Z');
    await post(server, [ENTRIES[0], added]);

    expect((await events.read()).value).toBe(`data: ${JSON.stringify(added)}\n\n`);
    await events.cancel();
  });

  test('takes a file once', async () => {
    const body = new FormData();
    body.set(
      'file',
      new File(['{"message":"Up","pid":1}\r\nWARN Up too\n\n{"message":3}\n'], 'a.log'),
    );
    const upload = async () =>
      (
        await fetch(`${server.url}/api/uploads`, {
          method: 'POST',
          headers: { 'x-api-key': KEY },
          body,
        })
      ).json();

    expect([await upload(), await upload()]).toEqual([
      { stored: 2, duplicates: 0, skipped: 1 },
      { stored: 0, duplicates: 2, skipped: 1 },
    ]);
    expect(await listAll(server, 'text=up&severity=warning')).toMatchObject([
      { message: 'WARN Up too' },
    ]);
    expect(await listAll(server, 'text=up&severity=info')).toMatchObject([
      { attributes: { pid: 1 } },
    ]);
  });

  test('skips a line that is nested too deep, and stays up', async () => {
    const nested = (depth) =>
      `{"message":"Deep [[[","a":${'['.repeat(depth)}${']'.repeat(depth)}}\n`;
    const body = new FormData();
    body.set('file', new File([125, 126, 5000, 200_000].map(nested), 'a.log'));
    const init = { method: 'POST', headers: { 'x-api-key': KEY }, body };

    expect(await (await fetch(`${server.url}/api/uploads`, init)).json()).toEqual({
      stored: 1,
      duplicates: 0,
      skipped: 3,
    });
    const kept = await listAll(server, 'text=deep');
    expect((await post(server, kept)).json).toEqual({ stored: 0, duplicates: 1 });
  });

  test(
    store === 'memory'
      ? 'forgets the first entries past its cap'
      : 'keeps an acknowledged batch through kill -9',
    async () => {
      await post(
        server,
        Array.from({ length: 10 }, (_, index) => entry(100 + index, '2031-01-01T00:00:00Z')),
      );
      let reader = server;
      if (store === 'SQLite') {
        await server.stop('SIGKILL');
        reader = await start(environment);
        onTestFinished(() => reader.stop());
      }

      expect(await listAll(reader, '')).toHaveLength(store === 'memory' ? 10 : 18);
    },
  );
}
