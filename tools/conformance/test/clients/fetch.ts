import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { rawServer, reply } from './raw-server.ts';

const RGB = { R: 1 };

/** What only the fetch client has. */
export function fetchFeatures(client) {
  async function serve(answer, config = {}) {
    const server = await rawServer(answer);
    return { ...server, api: client.plain.createClient({ baseUrl: server.baseUrl, ...config }) };
  }
  const failingTwice =
    (headers = {}) =>
    (response, count) =>
      (count === 1
        ? () => response.destroy()
        : count === 2
          ? reply(503, '', headers)
          : reply(200, RGB))(response);

  test('unwraps a success, and throws any other result', async () => {
    const { unwrap, isStatusError } = client.plain;
    const { api } = await serve((response, count) =>
      (count === 1 ? reply(200, RGB) : reply(404, { reason: 'gone' }))(response),
    );
    const call = () => unwrap(api.replies.sendStatus({ path: { code: 1 } }));

    expect(await call()).toEqual(RGB);
    const error = await call().catch((thrown) => thrown);
    expect(error).toMatchObject({ name: 'StatusError', status: 404, body: { reason: 'gone' } });
    expect([isStatusError(error, 'sendStatus'), isStatusError(error, 'sendMedia')]).toEqual([
      true,
      false,
    ]);
  });

  test('runs middleware from the outside in, around a fetch of its own', async () => {
    const trail = [];
    const mark =
      (name) =>
      async (request, next, { operation }) => {
        request.headers.append('x-trail', name);
        const response = await next(request);
        trail.push(`${name} ${operation.name}`);
        return response;
      };
    const fetch = ({ url, headers, credentials }) =>
      Response.json({ url, trail: headers.get('x-trail'), credentials });
    const api = client.plain.createRoutesClient({ fetch, middleware: [mark('a'), mark('b')] });

    const { body } = await api.getMethod({}, { credentials: 'include' });

    expect(body).toEqual({
      url: 'http://127.0.0.1/api/routes/methods/any',
      trail: 'a, b',
      credentials: 'include',
    });
    expect(trail).toEqual(['b getMethod', 'a getMethod']);
  });

  test('takes an option that is undefined as not given', async () => {
    const seen = [];
    const fetch = ({ redirect, credentials }) => (
      seen.push(redirect, credentials),
      Response.json({})
    );
    const auth = { headerKey: 'k' };
    const api = client.plain.createClient({
      fetch,
      auth,
      credentials: 'include',
      redirect: undefined,
    });

    await api.secure.secureInherited(
      {},
      { credentials: undefined, redirect: undefined, signal: undefined },
    );

    expect(seen).toEqual(['manual', 'include']);
  });

  test('decodes JSON by its charset', async () => {
    const headers = { 'content-type': 'application/json; charset=iso-8859-1' };
    const fetch = () => new Response(Buffer.from('{"operation":"ü"}', 'latin1'), { headers });

    expect((await client.plain.createClient({ fetch }).routes.getMethod()).body.operation).toBe(
      'ü',
    );
  });

  test('hides a key that comes with the base URL', async () => {
    const entries = [];
    const api = client.plain.createClient({
      baseUrl: 'http://127.0.0.1/api?API%5Fkey=secret&v=2',
      middleware: [client.plain.logger({ log: (entry) => entries.push(entry) })],
      fetch: () => new Response(null, { status: 418 }),
    });
    await api.secure.secureQuery().catch(() => {});

    expect(entries).toMatchObject([{ url: expect.stringMatching(/\?API%5Fkey=hidden&v=2$/) }]);
  });

  test.each([
    ['a URL that is none', { baseUrl: '/api' }],
    ['a login in the URL', { baseUrl: 'http://ada:secret@127.0.0.1' }],
    [
      'a failure that names the URL',
      {
        fetch: ({ url }) => Promise.reject(new Error('Failed', { cause: new Error(`GET ${url}`) })),
      },
    ],
    [
      'a status that is not declared',
      {
        fetch: ({ url }) =>
          Object.defineProperty(
            new Response(JSON.stringify({ title: 'No' }), {
              status: 418,
              headers: { 'content-type': 'application/problem+json' },
            }),
            'url',
            { value: url },
          ),
      },
    ],
  ])('a printed error has no key, after %s', async (_, options) => {
    const auth = { queryKey: 'secret' };
    const api = client.plain.createClient({ baseUrl: 'http://127.0.0.1', auth, ...options });
    const error = await api.secure.secureQuery().catch((thrown) => thrown);

    expect(error).toBeInstanceOf(Error);
    expect(inspect(error, { depth: 9 })).not.toContain('secret');
  });

  test('logs no credential', async () => {
    const entries = [];
    const auth = { headerKey: 'secret', queryKey: 'secret', cookieKey: 'secret', bearer: 'secret' };
    const middleware = [
      client.plain.logger({ log: (entry) => entries.push(entry), hide: ['X-Own'] }),
    ];
    const { api, requests, close } = await serve(undefined, {
      auth,
      middleware,
      headers: { 'X-Own': 'secret' },
    });

    for (const operation of ['secureEither', 'secureCookie', 'secureBearer'])
      await api.secure[operation]();
    await close();
    await api.secure.secureQuery().catch(() => {});

    expect(requests[0]).toMatchObject({
      url: '/secure/either?key=secret',
      headers: { 'x-key': 'secret' },
    });
    expect(entries).toMatchObject([
      { status: 200, url: expect.stringContaining('?key=hidden') },
      {},
      {},
      { error: 'NetworkError' },
    ]);
    expect(JSON.stringify(entries)).not.toContain('secret');
  });

  test('retries an idempotent request with its body, and no other', async () => {
    const middleware = [client.plain.retry({ delay: 1 })];
    const request = { body: { name: 'Ada', password: 'x' } };
    const put = await serve(failingTwice(), { middleware });
    const post = await serve(failingTwice(), { middleware });

    expect((await put.api.bodies.mirrorAccount(request)).status).toBe(200);
    await expect(post.api.bodies.createAccount(request)).rejects.toMatchObject({
      name: 'NetworkError',
    });
    expect(put.requests.map(({ body }) => JSON.parse(body))).toEqual(Array(3).fill(request.body));
    expect(post.requests).toHaveLength(1);
  });

  test('waits as Retry-After asks, within the timeout, and gives up where it asks too much', async () => {
    const middleware = [client.plain.retry({ delay: 1 })];
    const patient = await serve(failingTwice({ 'retry-after': '20' }), {
      middleware,
      timeout: 1000,
    });
    const refused = await serve(failingTwice({ 'retry-after': 'Fri, 01 Jan 2100 00:00:00 GMT' }), {
      middleware,
    });

    await expect(patient.api.routes.getMethod()).rejects.toMatchObject({ name: 'TimeoutError' });
    await expect(refused.api.routes.getMethod()).rejects.toMatchObject({ status: 503 });
    expect([patient.requests.length, refused.requests.length]).toEqual([2, 2]);
  });

  test('streams a request, and closes a stream that its reader leaves', async () => {
    async function* ticks() {
      yield* [{ n: 1 }, { n: 2 }];
    }
    const lines = await serve(undefined);
    const events = await serve((response) =>
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: {"n":1}\n\n'),
    );

    await lines.api.bodies.readLines({ body: ticks() });
    for await (const tick of (await events.api.streams.sendTicks()).body) if (tick.n === 1) break;

    expect(lines.requests).toMatchObject([
      { body: '{"n":1}\n{"n":2}\n', headers: { 'transfer-encoding': 'chunked' } },
    ]);
    await expect.poll(() => events.requests[0].isClosed).toBe(true);
  });
}
