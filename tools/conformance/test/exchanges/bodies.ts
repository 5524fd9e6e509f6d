import { expect } from 'vitest';
import {
  beforeParser,
  invalid,
  JSON_TYPE,
  multipart,
  MULTIPART,
  overLimit,
  post,
  postAs,
  received,
  refused,
  RGB,
} from './notation.ts';

const FORM = 'application/x-www-form-urlencoded';
const ADA = { name: 'Ada', password: 'pw' };
const DEFAULTS = { nickname: 'none', roles: ['reader'] };
const CHUNKED = { 'transfer-encoding': 'chunked' };

const FORMATS = {
  date: ['2024-02-29', '2023-02-29'],
  'date-time': ['2030-01-31T09:30:00+01:00', '2030-01-31 09:30'],
  time: ['09:30:00Z', '25:00:00Z'],
  duration: ['P1DT2H', '1 day'],
  uuid: ['123e4567-e89b-12d3-a456-426614174000', '123'],
  email: ['ada@example.com', 'ada'],
  uri: ['https://example.com/a', 'a b'],
  url: ['https://example.com/a', 'a b'],
  ipv4: ['192.0.2.1', '192.0.2.256'],
  ipv6: ['2001:db8::1', '2001:::1'],
  hostname: ['example.com', '-a-.com'],
  byte: ['aGk=', 'a!'],
  int32: [-(2 ** 31), 2 ** 31],
  int64: [2 ** 53 - 1, 2 ** 53],
};
const validFormats = {
  ...Object.fromEntries(Object.entries(FORMATS).map(([name, [good]]) => [name, good])),
  unknown: 'passes',
};

const upload = (path, parts, options?) =>
  postAs(`/uploads/${path}`, MULTIPART, multipart(parts, options));
const FORCE = ['force', 'true'];
const FILE = ['file', 'hello', 'a.txt'];
const file = (name, text) => ({ name, type: 'text/plain', text });
const streamed = (field, name, text) => ({ field, name, type: 'text/plain', stream: { text } });
const LARGE = 'abcdefghij'.repeat(30_000);
const largeContent = {
  size: LARGE.length,
  sum: [...Buffer.from(LARGE)].reduce((sum, byte) => (Math.imul(sum, 31) + byte) | 0, 0),
};

export const bodies = [
  [
    'defaults are filled in at any depth',
    post('/bodies/account', { ...ADA, friends: [ADA] }),
    received({ body: { ...ADA, ...DEFAULTS, friends: [{ ...ADA, ...DEFAULTS }] } }),
  ],
  [
    'null is not absent',
    post('/bodies/account', { ...ADA, nickname: null }),
    received({ body: { ...ADA, ...DEFAULTS, nickname: null } }),
  ],
  [
    'a PATCH gets no defaults',
    { ...post('/bodies/account', ADA), method: 'PATCH' },
    received({ body: ADA }),
  ],
  [
    'readOnly never reaches the handler',
    {
      ...post('/bodies/account', { ...ADA, id: 9, friends: [{ ...ADA, id: 'any' }] }),
      method: 'PATCH',
    },
    received({ body: { ...ADA, friends: [ADA] } }),
  ],
  [
    'writeOnly never leaves',
    { ...post('/bodies/account', { ...ADA, friends: [ADA] }), method: 'PUT' },
    { status: 200, json: { id: 1, friends: [{ id: 2 }] }, text: expect.not.stringContaining('pw') },
  ],
  [
    'each fault has its place',
    post('/bodies/account', { name: '', extra: 1, friends: [{ password: 'pw' }] }),
    invalid('body/password', 'body/name', 'body/extra', 'body/friends/0/name'),
  ],
  ['JSON is never coerced', post('/bodies/optional', { R: '3' }), invalid('body/R')],
  [
    'a discriminator selects one branch',
    post('/bodies/pet', { kind: 'kitten', name: 'Mo', barks: 'any' }),
    received({ body: { kind: 'kitten', name: 'Mo', barks: 'any', lives: 9 } }),
  ],
  [
    'and that branch is checked',
    post('/bodies/pet', { kind: 'dog', name: 'Rex', barks: 'any' }),
    invalid('body/barks'),
  ],
  ['an unmapped value', post('/bodies/pet', { kind: 'fish', name: 'Bob' }), invalid('body/kind')],
  ['keywords beside a union', post('/bodies/pet', { kind: 'dog' }), invalid('body/name')],
  [
    '__proto__ is data',
    postAs('/values/free', JSON_TYPE, '{"__proto__":{"a":1},"constructor":2}'),
    {
      status: 200,
      text: expect.stringContaining('{"__proto__":{"a":1},"constructor":2}'),
      needsOwnParser: true,
    },
  ],
  ['a body that is null', post('/values/free', null), beforeParser(received({ body: null }))],
  ['every format', post('/values/formats', validFormats), received({ body: validFormats })],
  ...Object.entries(FORMATS).map(([name, [, bad]]) => [
    `a bad ${name}`,
    post('/values/formats', { [name]: bad }),
    invalid(`body/${name}`),
  ]),

  ['no optional body', post('/bodies/optional'), received({})],
  ['no required body', post('/bodies/account'), invalid('body')],
  [
    'an empty required body',
    postAs('/bodies/account', JSON_TYPE, ''),
    beforeParser(invalid('body')),
  ],
  ['broken JSON', postAs('/bodies/account', JSON_TYPE, '{"name":'), beforeParser(invalid('body'))],
  [
    'broken UTF-8',
    postAs('/values/free', JSON_TYPE, Buffer.from([0x22, 0xff, 0x22])),
    beforeParser(invalid('body')),
  ],
  [
    'a chunked body',
    postAs('/bodies/optional', JSON_TYPE, '{"R":1}', CHUNKED),
    received({ body: { R: 1 } }),
  ],
  [
    'a charset',
    postAs('/bodies/optional', 'Application/JSON; charset=utf-8', '{"R":1}'),
    received({ body: { R: 1 } }),
  ],
  [
    '+json is JSON',
    postAs('/bodies/optional', 'application/vnd.rgb+json', '{"R":1}'),
    received({ body: { R: 1 } }),
  ],
  ['an undeclared media type', postAs('/bodies/optional', 'application/xml', '<a/>'), refused(415)],
  ['no media type at all', postAs('/bodies/optional', 'nonsense', '{}'), refused(415)],
  ['several: JSON', post('/bodies/several', RGB), received({ contentType: JSON_TYPE, body: RGB })],
  [
    'several: a form',
    postAs('/bodies/several', FORM, 'R=100&G=200&B=150'),
    received({ contentType: FORM, body: RGB }),
  ],
  [
    'several: text in its charset',
    postAs('/bodies/several', 'text/plain; charset=iso-8859-1', Buffer.from('grün', 'latin1')),
    received({ contentType: 'text/plain', body: 'grün' }),
  ],
  [
    'several: text is checked',
    postAs('/bodies/several', 'text/plain', 'x'.repeat(21)),
    invalid('body'),
  ],
  [
    'several: the most specific',
    postAs('/bodies/several', 'image/png', 'PNG'),
    received({ contentType: 'image/png', body: { text: 'PNG' } }),
  ],
  [
    'several: a range',
    postAs('/bodies/several', 'image/gif', 'GIF'),
    received({ contentType: 'image/*', mediaType: 'image/gif', body: { text: 'GIF' } }),
  ],
  [
    'a form is typed',
    postAs(
      '/bodies/form',
      FORM,
      `name=Ada+L%2B&age=36&tags=a&codes=1|2&color=${encodeURIComponent('{"R":1}')}`,
    ),
    received({
      body: { name: 'Ada L+', age: 36, tags: ['a'], codes: [1, 2], color: { R: 1 }, agrees: false },
    }),
  ],
  ['a form is checked', postAs('/bodies/form', FORM, 'age=old'), invalid('body/name', 'body/age')],
  [
    'raw bytes',
    { ...postAs('/bodies/raw', 'application/octet-stream', LARGE), method: 'PUT' },
    received({ body: largeContent }),
  ],
  [
    'lines',
    postAs('/bodies/lines', 'application/jsonl', '{"n":1}\r\n\n{"n":2}'),
    beforeParser(received({ body: [{ n: 1 }, { n: 2 }] })),
  ],
  [
    'a bad line',
    postAs('/bodies/lines', 'application/jsonl', '{"n":1}\n{"n":"2"}\n'),
    beforeParser(invalid('body/1/n')),
  ],

  [
    'multipart is typed',
    upload('whole', [
      FILE,
      FORCE,
      ['sizes', '1'],
      ['color', '{"R":1}'],
      ['extras', 'one', 'grün.txt'],
    ]),
    received({
      body: {
        force: true,
        sizes: [1],
        color: { R: 1 },
        file: file('a.txt', 'hello'),
        extras: [file('grün.txt', 'one')],
      },
    }),
  ],
  [
    'multipart is checked',
    upload('whole', [['force', 'maybe']]),
    invalid('body/file', 'body/force'),
  ],
  [
    'an empty file input is no file',
    upload('whole', [FORCE, ['file', '', '']]),
    invalid('body/file'),
  ],
  [
    'a file past the memory threshold',
    upload('whole', [FORCE, ['file', LARGE, '../a.txt'], ['extras', 'one', 'b.txt']]),
    received({
      body: {
        force: true,
        file: { name: '../a.txt', type: 'text/plain', ...largeContent },
        extras: [file('b.txt', 'one')],
      },
    }),
  ],
  [
    'multipart that is cut short',
    upload('whole', [FORCE, FILE], { isComplete: false }),
    invalid('body'),
  ],
  [
    'multipart without a boundary',
    postAs('/uploads/whole', 'multipart/form-data', 'x'),
    invalid('body'),
  ],
  [
    'streamed multipart',
    upload('streamed', [FORCE, ['sizes', '1'], ['extras', 'one', 'b.txt'], FILE]),
    received({
      body: {
        fields: { force: true, sizes: [1] },
        files: [streamed('extras', 'b.txt', 'one'), streamed('file', 'a.txt', 'hello')],
      },
    }),
  ],
  [
    'streamed: the leading fields are checked',
    upload('streamed', [['force', 'maybe'], FILE]),
    invalid('body/force'),
  ],
  [
    'streamed: a field after a file',
    upload('streamed', [FORCE, FILE, ['sizes', '1']]),
    invalid('body/sizes'),
  ],
  ['streamed: no file at all', upload('streamed', [FORCE]), invalid('body/file')],
  [
    'streamed: a required file never comes',
    upload('streamed', [FORCE, ['extras', 'one', 'b.txt']]),
    invalid('body/file'),
  ],
  ['streamed: one file too many', upload('streamed', [FORCE, FILE, FILE]), invalid('body/file')],
  [
    'streamed: cut short',
    upload('streamed', [FORCE, FILE], { isComplete: false }),
    invalid('body'),
  ],

  [
    'a body that announces too much',
    post('/values/free', 'x'.repeat(60_000)),
    overLimit(413, 'bodyBytes'),
  ],
  [
    'a chunked body that grows too large',
    postAs('/values/free', JSON_TYPE, `"${'x'.repeat(60_000)}"`, CHUNKED),
    overLimit(413, 'bodyBytes'),
  ],
  [
    'an upload that grows too large',
    {
      ...postAs(
        '/uploads/whole',
        MULTIPART,
        multipart([FORCE, ['file', 'x'.repeat(4_100_000), 'a']]),
        CHUNKED,
      ),
    },
    { ...overLimit(413, 'uploadBytes'), keepAlive: true },
  ],
  [
    'text parts that grow too large',
    upload('whole', [['note', 'x'.repeat(60_000)]]),
    overLimit(413, 'bodyBytes'),
  ],
  ['too many parts', upload('whole', Array(51).fill(['sizes', '1'])), overLimit(400, 'parts')],
  [
    'too many form keys',
    postAs('/bodies/form', FORM, 'tags=a&'.repeat(51)),
    overLimit(400, 'parts'),
  ],
  [
    'too much nesting',
    postAs('/values/free', JSON_TYPE, `${'['.repeat(17)}${']'.repeat(17)}`),
    overLimit(400, 'nesting'),
  ],
  [
    'too many errors',
    post('/bodies/account', { ...ADA, roles: Array(9).fill(1) }),
    invalid(...[0, 1, 2, 3, 4].map((index) => `body/roles/${index}`)),
  ],
];
