import { setTimeout as pause } from 'node:timers/promises';
import { beforeAll, describe, expect, test } from 'vitest';
import { STYLE_TABLE } from '../src/style-table.ts';
import { angularFeatures } from './clients/angular.ts';
import { CLIENTS, connect, loadClient } from './clients/drivers.ts';
import { fetchFeatures } from './clients/fetch.ts';
import { rawServer, reply } from './clients/raw-server.ts';

const STATUS = { path: { code: 200 } };
const ACCOUNT = { body: { name: 'Ada', password: 'x' } };
const events = (response) => response.writeHead(200, { 'content-type': 'text/event-stream' });

describe.each(CLIENTS)('the %s client', (name) => {
  const client = {};
  beforeAll(async () => void Object.assign(client, await loadClient(name, 'clients')));

  async function serve(answer?, config = {}, variant?) {
    const server = await rawServer(answer);
    return { ...server, call: connect(client, { baseUrl: server.baseUrl, ...config }, variant) };
  }

  test.each(STYLE_TABLE)(
    'sends $operation as the specification spells it',
    async ({ operation, path, headers, values }) => {
      const { call, requests } = await serve();

      await call(operation, values);

      expect(requests).toMatchObject([{ url: path, headers }]);
    },
  );

  test.each([
    ['getRoute', { path: { id: '..' } }],
    ['getRoute', { path: { id: '' } }],
    ['pathLabel', { path: { color: '.', colors: ['a'], rgb: { R: 1 } } }],
    ['headerSimple', { headers: { color: 'a\r\nX-Injected: 1' } }],
    ['cookieCookie', { cookies: { color: 'a; admin=1' } }],
    ['readSeveral', { contentType: 'image/png\r\nX-Injected: 1', body: 'x' }],
  ])('refuses to send %s with %j', async (operation, request) => {
    const { call, requests } = await serve();

    await expect(call(operation, request)).rejects.toThrow(TypeError);
    expect(requests).toEqual([]);
  });

  test('sends a credential only where it is asked for, and lays headers over each other', async () => {
    const { call, requests } = await serve(undefined, {
      auth: { headerKey: 'k', bearer: 't' },
      headers: { 'X-A': '1', 'X-B': '1' },
    });

    await call('getMethod', undefined, { headers: { 'x-b': '2' } });
    await call('secureInherited');

    const seen = requests.map(({ headers }) => [
      headers['x-key'],
      headers.authorization,
      headers['x-a'],
      headers['x-b'],
      headers.accept,
    ]);
    expect(seen).toEqual([
      [undefined, undefined, '1', '2', 'application/json'],
      ['k', undefined, '1', '1', 'application/json'],
    ]);
  });

  test("fills in a server's variables", () => {
    const [server] = client.plain.servers;

    expect([server(), server({ host: 'shop.example' })]).toEqual([
      'http://127.0.0.1/api',
      'http://shop.example/api',
    ]);
  });

  test('reports a refused connection', async () => {
    const { call, close } = await serve();
    await close();

    await expect(call('getMethod')).rejects.toMatchObject({
      name: 'NetworkError',
      operation: 'getMethod',
      response: undefined,
    });
  });

  test.each([
    ['its head', () => {}],
    [
      'the rest of its body',
      (response) => response.writeHead(200, { 'content-type': 'application/json' }).write('{'),
    ],
  ])('times out on an answer that lacks %s', async (_, answer) => {
    const { call, requests } = await serve(answer, { timeout: 200 });

    await expect(call('getMethod')).rejects.toBeInstanceOf(client.plain.TimeoutError);
    await expect.poll(() => requests.every(({ isClosed }) => isClosed)).toBe(true);
  });

  test('times out on a credential that never comes', async () => {
    const auth = { headerKey: () => new Promise(() => {}) };
    const { call, requests } = await serve(undefined, { auth, timeout: 50 });

    await expect(call('secureInherited')).rejects.toBeInstanceOf(client.plain.TimeoutError);
    expect(requests).toEqual([]);
  });

  test('follows a redirect, unless that would pass a key on', async () => {
    const other = await rawServer();
    const { call } = await serve(reply(307, '', { location: `${other.baseUrl}/moved` }), {
      auth: { headerKey: 'k' },
    });

    await call('getMethod');
    await expect(call('secureInherited')).rejects.toMatchObject({
      name: 'UndeclaredStatusError',
      status: 307,
    });
    expect(other.requests.map(({ headers }) => headers['x-key'])).toEqual([undefined]);
  });

  test('closes the connection on an abort', async () => {
    const controller = new AbortController();
    const { call, requests } = await serve(() => controller.abort());

    await expect(call('getMethod', undefined, { signal: controller.signal })).rejects.toMatchObject(
      { name: 'AbortError' },
    );
    await expect.poll(() => requests[0].isClosed).toBe(true);
  });

  test.each([
    ['mirrorAccount', ACCOUNT, 200, 'text/html', 'UndecodableBodyError'],
    ['mirrorAccount', ACCOUNT, 200, 'application/json', 'UndecodableBodyError'],
    ['mirrorAccount', ACCOUNT, 502, 'text/html', 'UndeclaredStatusError'],
    ['failMapped', { query: { n: 1 } }, 422, 'application/json', 'UndecodableBodyError'],
    ['sendStatus', STATUS, 404, 'text/html', 'UndecodableBodyError'],
  ])(
    'takes no HTML page for the result of %s (%j, %i, %s)',
    async (operation, request, status, type, error) => {
      const { call } = await serve(reply(status, '<h1>Down</h1>', { 'content-type': type }));

      await expect(call(operation, request)).rejects.toMatchObject({
        name: error,
        status,
        response: { status },
        ...(status !== 200 && { text: '<h1>Down</h1>' }),
      });
    },
  );

  test.each(['mirrorAccount', 'sendStatus'])(
    'does not parse an empty body of %s, unless it checks responses',
    async (operation) => {
      const request = {
        ...ACCOUNT,
        ...STATUS,
        ...(operation === 'sendStatus' && { body: undefined }),
      };

      expect(await (await serve(reply(200))).call(operation, request)).toMatchObject({
        status: 200,
        body: undefined,
      });
      await expect(
        (await serve(reply(200), {}, 'checked')).call(operation, request),
      ).rejects.toThrow('body is required');
    },
  );

  test('passes on what a newer server adds, unless it checks responses', async () => {
    const answer = reply(200, { id: 1, name: 'Ada', rank: 'new' });

    expect((await (await serve(answer)).call('mirrorAccount', ACCOUNT)).body.rank).toBe('new');
    await expect(
      (await serve(answer, {}, 'checked')).call('mirrorAccount', ACCOUNT),
    ).rejects.toMatchObject({
      name: 'UndecodableBodyError',
      message: expect.stringContaining('body/rank'),
    });
  });

  test('rounds no int64 in silence', async () => {
    const { call } = await serve(reply(200, '{"ids":[9007199254740993]}'));

    await expect(call('mirrorNumbers', { path: { id: 1 }, body: {} })).rejects.toThrow(
      'int64=bigint',
    );
  });

  test('reads a stream that is split at every byte, and drops an unfinished event', async () => {
    const { call } = await serve(async (response) => {
      events(response);
      for (const byte of Buffer.from(
        'data: {"n":1,"note":"ü😀"}\r\n\r\n: ping\n\ndata: {"n":2}\n\ndata: {"n"',
      )) {
        response.write(Buffer.of(byte));
        await pause(1);
      }
      response.end();
    });

    expect((await call('sendTicks')).body).toEqual([{ n: 1, note: 'ü😀' }, { n: 2 }]);
  });

  test('gives the items of a stream as they come, past the timeout, and then reports its cut', async () => {
    let stream;
    const { call } = await serve(
      (response) => (stream = events(response)).write('data: {"n":1}\n\ndata: {"n"'),
      { timeout: 1000 },
    );
    const items = [];
    const onItem = (item) => items.push(item) && setTimeout(() => stream.destroy(), 1100);

    await expect(call('sendTicks', undefined, { onItem })).rejects.toMatchObject({
      name: 'NetworkError',
      response: { status: 200 },
    });
    expect(items).toEqual([{ n: 1 }]);
  });

  test('gives the lines before a bad one', async () => {
    const { call } = await serve(
      reply(200, '{"n":1}\n{"n":', { 'content-type': 'application/jsonl' }),
    );
    const items = [];

    await expect(
      call('sendLines', undefined, { onItem: (item) => items.push(item) }),
    ).rejects.toMatchObject({ name: 'UndecodableBodyError' });
    expect(items).toEqual([{ n: 1 }]);
  });

  (name === 'fetch' ? fetchFeatures : angularFeatures)(client);
});
