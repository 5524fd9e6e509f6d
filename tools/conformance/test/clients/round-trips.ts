// What every client must get through every server, and back.
import { expect } from 'vitest';
import { STYLE_TABLE } from '../../src/style-table.ts';

const RGB = { R: 100, G: 200, B: 150 };
const AWKWARD = 'a/b?c#d&e=f+g%41 ,;.|[é😀]';
const file = (text = 'hello') => new File([text], 'a b.txt', { type: 'text/plain' });
const FILE = { name: 'a b.txt', type: 'text/plain', text: 'hello' };

/** The handler must receive `received`, which is the request itself unless it is given. */
const echoes =
  (operation, request, received = request, auth = {}) =>
  async (connect) => {
    const result = await connect({ auth })(operation, request);

    expect(result).toMatchObject({ ok: true, status: 200, body: { operation } });
    expect(result.body.received).toEqual(received);
  };
const authenticates = (operation, auth, principal) =>
  echoes(operation, undefined, principal === undefined ? {} : { principal }, auth);
const gives = (operation, request, expected, variant?) => async (connect) => {
  const { response, operation: name, ...result } = await connect({}, variant)(operation, request);

  expect(result).toEqual(expected);
  expect([name, response.status]).toEqual([operation, expected.status]);
};
const awkwardIn = (location) => ({
  [location]: { color: AWKWARD, colors: [AWKWARD, 'x,y'], rgb: RGB },
});

export const roundTrips = {
  ...Object.fromEntries(
    STYLE_TABLE.map(({ operation, values }) => [
      `the style of ${operation}`,
      echoes(operation, values),
    ]),
  ),
  ...Object.fromEntries(
    Object.entries({
      pathSimple: 'path',
      pathLabelExploded: 'path',
      pathMatrix: 'path',
      pathMatrixExploded: 'path',
      queryForm: 'query',
      queryFormExploded: 'query',
      cookieForm: 'cookies',
    }).map(([operation, location]) => [
      `reserved signs in ${operation}`,
      echoes(operation, awkwardIn(location)),
    ]),
  ),
  'a path value that stays in its segment': echoes('getRoute', { path: { id: `../${AWKWARD}` } }),
  'fixed text that needs escapes': echoes('getAccentedRoute', undefined, {}),
  'two values in a segment': echoes('getFileRoute', { path: { name: 'a b', extension: 'txt' } }),
  'QUERY with a body': echoes('queryMethod', { body: RGB }),
  'a method of its own': echoes('purgeMethod', undefined, {}),
  'query values of every kind': echoes('readQuery', {
    query: {
      integer: -3,
      number: 1.5e-7,
      flag: false,
      text: '',
      ids: [1, 2],
      page: 2,
      filter: { open: true, size: { min: 2 }, 'a b': 'c&d' },
      json: RGB,
      link: 'https://a.example/b?c=d&e#f+g',
    },
  }),
  'no argument at all': echoes('readQuery', undefined, { query: { page: 1 } }),
  'a whole query string': echoes('readQuerystring', { querystring: RGB }),
  'typed request headers': echoes('readRequired', { query: { q: 'x' }, headers: { 'X-Count': 0 } }),

  'a JSON body': echoes('createPet', { body: { kind: 'dog', name: AWKWARD, barks: true } }),
  ...Object.fromEntries(
    [null, 0, false, '', 'text', [1]].map((body) => [
      `the JSON body ${JSON.stringify(body)}`,
      echoes('readFree', { body }),
    ]),
  ),
  'an absent optional body': echoes('readOptional', undefined, {}),
  'the usual one of several media types': echoes(
    'readSeveral',
    { body: RGB },
    { contentType: 'application/json', body: RGB },
  ),
  'a text body': echoes('readSeveral', { contentType: 'text/plain', body: 'grün' }),
  'a media type from a range': echoes(
    'readSeveral',
    { contentType: 'image/gif', body: new Blob(['GIF']) },
    { contentType: 'image/*', mediaType: 'image/gif', body: { text: 'GIF' } },
  ),
  'a form': echoes('readForm', {
    body: { name: AWKWARD, age: 3, agrees: true, tags: ['a', 'b,c'], codes: [1, 2], color: RGB },
  }),
  bytes: echoes(
    'readRaw',
    { body: new TextEncoder().encode('..raw..').subarray(2, 5) },
    { body: { text: 'raw' } },
  ),
  'JSON Lines': echoes('readLines', { body: [{ n: 1, note: 'a\nb' }, { n: 2 }] }),
  'a multipart upload': echoes(
    'upload',
    { body: { force: true, sizes: [1, 2], color: RGB, file: file(), extras: [file()] } },
    { body: { force: true, sizes: [1, 2], color: RGB, file: FILE, extras: [FILE] } },
  ),
  async 'a streamed upload whose file is named first'(connect) {
    const { body } = await connect({})('uploadStreamed', { body: { file: file(), force: true } });

    expect(body.received.body).toMatchObject({
      fields: { force: true },
      files: [{ field: 'file', stream: { text: 'hello' } }],
    });
  },

  'typed response headers': gives('sendHeaders', undefined, {
    ok: true,
    status: 201,
    headers: {
      'X-Count': 3,
      'X-Colors': ['blue', 'black'],
      'X-Rgb': RGB,
      'Set-Cookie': expect.stringMatching(/a=1|b=2/),
    },
  }),
  HEAD: gives('headMethod', undefined, { ok: true, status: 200, headers: { 'X-Own-Head': true } }),
  'JSON among several media types': gives(
    'sendMedia',
    { path: { kind: 'json' } },
    { ok: true, status: 200, contentType: 'application/json', body: RGB },
  ),
  'text among several media types': gives(
    'sendMedia',
    { path: { kind: 'text' } },
    { ok: true, status: 200, contentType: 'text/plain', body: 'grün' },
  ),
  'a form in a response': gives(
    'sendMedia',
    { path: { kind: 'form' } },
    { ok: true, status: 200, contentType: 'application/x-www-form-urlencoded', body: RGB },
  ),
  async 'multipart and binary responses'(connect) {
    const call = connect({});
    const parts = await call('sendMedia', { path: { kind: 'multipart' } });
    const image = await call('sendMedia', { path: { kind: 'image' } });

    expect(parts.body).toMatchObject({ force: true, sizes: [1, 2], color: RGB });
    expect([await parts.body.file.text(), await image.body.text(), image.body.type]).toEqual([
      'hello',
      'PNG',
      'image/png',
    ]);
    expect((await call('download', { query: { chunks: 3 } })).body.size).toBe(3 * 65_536);
  },
  'no content': gives('sendStatus', { path: { code: 204 } }, { ok: true, status: 204 }),
  'a declared redirect': gives(
    'sendStatus',
    { path: { code: 302 } },
    { ok: false, status: 302, headers: { Location: '200' } },
  ),
  'a status of a range': gives(
    'sendStatus',
    { path: { code: 418 } },
    { ok: false, status: 418, body: { reason: 'declared' } },
  ),
  'the default response': gives(
    'sendStatus',
    { path: { code: 503 } },
    { ok: false, status: 503, body: 'other' },
  ),
  'a 2xx that only the default covers': gives(
    'sendStatus',
    { path: { code: 202 } },
    { ok: false, status: 202, body: 'other' },
  ),
  'events with envelopes': gives('sendEvents', undefined, {
    ok: true,
    status: 200,
    body: [
      { event: 'tick', id: '1', data: { n: 1, note: 'grün' } },
      { event: 'note', retry: 500, data: 'two\nlines' },
      { event: 'note', data: '42' },
    ],
  }),
  'events as data': gives('sendTicks', undefined, {
    ok: true,
    status: 200,
    body: [{ n: 1 }, { n: 2 }],
  }),
  'lines, checked': gives(
    'sendLines',
    undefined,
    { ok: true, status: 200, body: [{ n: 1, note: 'a\nb' }, { n: 2 }] },
    'checked',
  ),
  'a model that differs by direction, checked': gives(
    'mirrorAccount',
    { body: { name: 'Ada', password: 'secret' } },
    {
      ok: true,
      status: 200,
      body: { id: 1, name: 'Ada', nickname: 'none', roles: ['reader'], friends: [] },
    },
    'checked',
  ),
  'exact integers': gives(
    'mirrorNumbers',
    {
      path: { id: 2n ** 63n - 1n },
      body: { ids: [-(2n ** 63n), 1n], count: 2, ratio: 0.5, note: '9007199254740993' },
    },
    {
      ok: true,
      status: 200,
      headers: { 'X-Id': 2n ** 63n - 1n, 'X-Types': 'bigint,bigint,bigint,number,number' },
      body: { ids: [-(2n ** 63n), 1n], count: 2, ratio: 0.5, note: '9007199254740993' },
    },
    'exact',
  ),
  'an exact uint64': gives(
    'mirrorNumbers',
    { path: { id: 1n }, body: { serial: 2n ** 64n - 1n } },
    {
      ok: true,
      status: 200,
      headers: { 'X-Id': 1n, 'X-Types': 'bigint,bigint,undefined,undefined,undefined' },
      body: { serial: 2n ** 64n - 1n },
    },
    'exact',
  ),
  async "a server's refusal, as a problem"(connect) {
    const call = connect({});

    await expect(call('createPet', { body: { kind: 'cow' } })).rejects.toMatchObject({
      name: 'UndeclaredStatusError',
      status: 400,
      problem: { status: 400 },
    });
    await expect(call('sendStatus', { path: { code: 'x' } })).rejects.toMatchObject({
      name: 'UndecodableBodyError',
      status: 400,
      problem: { errors: [{ in: 'path', pointer: '/code' }] },
    });
  },

  'a key in a header': authenticates('secureInherited', { headerKey: 'good' }, 'header'),
  'a key in the query': authenticates('secureQuery', { queryKey: () => 'good' }, 'query'),
  'a key in a cookie': authenticates('secureCookie', { cookieKey: async () => 'good' }, 'cookie'),
  'a Basic login': authenticates(
    'secureBasic',
    { basic: { username: 'Zoë', password: 'good' } },
    'Zoë',
  ),
  'a bearer token': authenticates('secureBearer', { bearer: 'good' }, 'bearer'),
  'a token for the scopes': authenticates(
    'secureOauth',
    { oauth: ({ scopes }) => ['good', ...scopes].join('.') },
    'token',
  ),
  'an OpenID token': authenticates('secureOpenid', { openId: 'good.profile' }, 'token'),
  'two schemes together': authenticates(
    'secureEither',
    { headerKey: 'good', queryKey: 'good', bearer: 'boom' },
    { headerKey: 'header', queryKey: 'query' },
  ),
  'the next alternative': authenticates(
    'secureEither',
    { headerKey: 'boom', queryKey: () => undefined, bearer: 'good' },
    'bearer',
  ),
  'an optional credential': authenticates('secureOptional', { bearer: 'good' }, 'bearer'),
  'no optional credential': authenticates('secureOptional', {}, undefined),
};

const mirrors = (id, body) => async (connect) => {
  const result = await connect({}, 'exact')('mirrorNumbers', { path: { id }, body });

  expect([result.headers['X-Id'], result.body]).toEqual([id, body]);
};

/** Go and Python have one type for small and large integers, and neither lets a text pass for one. */
export const checkedRoundTrips = {
  ...roundTrips,
  'exact integers': mirrors(2n ** 63n - 1n, { ids: [-(2n ** 63n), 1], count: 2, ratio: 0.5 }),
  'an exact uint64': mirrors(1, { serial: 2n ** 64n - 1n }),
  async "a server's refusal, as a problem"(connect) {
    await expect(
      connect({})('readSeveral', { contentType: 'application/json', body: { R: 256 } }),
    ).rejects.toMatchObject({
      name: 'UndeclaredStatusError',
      status: 400,
      problem: { status: 400, errors: [{ in: 'body', pointer: '/R' }] },
    });
  },
};
