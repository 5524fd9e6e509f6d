import { expect } from 'vitest';
import { get, invalid, post, postAs, received, refused, RGB } from './notation.ts';

const typed = (contentType, text, headers = {}) => ({
  status: 200,
  text,
  headers: { 'content-type': contentType, ...headers },
});
const crash = (logged) => refused(500, { text: expect.not.stringContaining('secret'), logged });
const EVENTS =
  'event: tick\nid: 1\ndata: {"n":1,"note":"grün"}\n\nevent: note\nretry: 500\ndata: two\ndata: lines\n\nevent: note\ndata: 42\n\n';

export const replies = [
  [
    'typed headers',
    get('/replies/headers'),
    {
      status: 201,
      text: '',
      headers: {
        'x-count': '3',
        'x-colors': 'blue,black',
        'x-rgb': 'R=100,G=200,B=150',
        'set-cookie': ['a=1', 'b=2'],
      },
      lacks: ['x-absent', 'content-type'],
    },
  ],
  [
    'JSON by default',
    get('/replies/media/json'),
    typed('application/json', JSON.stringify(RGB), { 'content-length': '25' }),
  ],
  ['text', get('/replies/media/text'), typed('text/plain; charset=utf-8', 'grün')],
  [
    'a form',
    get('/replies/media/form'),
    typed('application/x-www-form-urlencoded', 'R=100&G=200&B=150'),
  ],
  [
    'multipart',
    get('/replies/media/multipart'),
    typed(
      expect.stringMatching(/^multipart\/form-data; boundary=/),
      expect.stringMatching(/name="force"\r\n\r\ntrue\r\n[^]*filename="a.txt"/),
    ),
  ],
  ['bytes in a range', get('/replies/media/image'), typed('image/png', 'PNG')],
  [
    'a Blob has its length',
    get('/replies/media/image'),
    { status: 200, headers: { 'content-length': '3' } },
  ],
  ['no content', get('/replies/status/204'), { status: 204, text: '', lacks: ['content-type'] }],
  [
    'a redirect',
    get('/replies/status/302'),
    { status: 302, text: '', headers: { location: '200' } },
  ],
  [
    'a status of a range',
    get('/replies/status/404'),
    { status: 404, json: { reason: 'declared' } },
  ],
  ['a status of default', get('/replies/status/503'), { status: 503, text: 'other' }],
  [
    'events in their envelopes',
    get('/streams/events'),
    typed('text/event-stream', EVENTS, { 'cache-control': 'no-cache' }),
  ],
  [
    'events as their data',
    get('/streams/ticks'),
    typed('text/event-stream', 'data: {"n":1}\n\ndata: {"n":2}\n\n'),
  ],
  ['lines', get('/streams/lines'), typed('application/jsonl', '{"n":1,"note":"a\\nb"}\n{"n":2}\n')],
  [
    'HEAD of an endless stream',
    { method: 'HEAD', path: '/streams/download' },
    typed('application/octet-stream', ''),
  ],

  ['an undeclared status', get('/replies/breach/status'), crash('this status is not declared')],
  ['a missing header', get('/replies/breach/header'), crash('headers/X-Note is required')],
  ['an invalid body', get('/replies/breach/body'), crash('body/R must be an integer')],
  [
    'an undeclared media type',
    get('/replies/breach/mediaType'),
    crash('text/html is not declared'),
  ],
  [
    'a line break in a header',
    get('/replies/breach/newline'),
    { ...crash('X-Note'), lacks: ['x-injected'] },
  ],
  ['no result', get('/replies/breach/nothing'), crash('returned no ')],

  ['an unwritten handler', get('/failures/unwritten'), refused(501)],
  [
    'an HttpError',
    get('/failures/refusal'),
    refused(429, { json: { detail: 'Slow down.' }, headers: { 'retry-after': '5' } }),
  ],
  [
    "the framework's exception",
    get('/failures/framework'),
    refused(409, { json: { detail: 'Taken.' } }),
  ],
  ['any other error', get('/failures/crash'), crash('fail: Error: secret of a crash')],
  ["another library's status", get('/failures/foreign'), crash('secret of an upstream')],
  ['a thrown text', get('/failures/text'), crash('secret as text')],
];

const middleware = (names) => ({ 'x-middleware': names });

export const hooks = [
  ['middleware for all', get('/routes/7'), { status: 200, headers: middleware('all') }],
  [
    'for a group',
    get('/hooks/shared'),
    { status: 200, headers: { ...middleware('all, group'), 'x-around': 'hookedGroup' } },
  ],
  [
    'for an operation',
    post('/hooks/own', RGB),
    { status: 200, headers: middleware('all, group, operation') },
  ],
  [
    'runs before the body is read',
    postAs('/hooks/own', 'application/json', '{', { 'x-stop': 'operation' }),
    refused(403, { needsOwnParser: true }),
  ],
  [
    'and keeps its headers on a refusal',
    post('/hooks/own', {}),
    { ...invalid('body/R'), headers: middleware('all, group, operation') },
  ],
  [
    "and its Vary beside the reply's",
    get('/failures/refusal'),
    refused(429, { headers: { vary: 'X-Stop, Authorization' } }),
  ],
  ['around sees the typed request', post('/hooks/own', { R: 13 }), refused(409)],
  [
    "a refusal in the API's own shape",
    get('/failures/mapped/errors?n=x'),
    { status: 422, text: '{"reason":"/n"}', headers: { 'content-type': 'application/json' } },
  ],
];

const hook = (path, json, headers = {}) => ({ ...post(path, json, headers), base: '/receiver' });
const SIGNED = { 'x-key': 'good', 'x-attempt': '1' };

export const webhooks = [
  [
    'a webhook carries readOnly values',
    hook('/accountOpened', { id: 5, name: 'Ada' }, SIGNED),
    received({
      principal: 'header',
      headers: { 'X-Attempt': 1 },
      body: { id: 5, name: 'Ada', nickname: 'none', roles: ['reader'] },
    }),
  ],
  ['and must', hook('/accountOpened', { name: 'Ada' }, SIGNED), invalid('body/id')],
  ['a webhook is authenticated', hook('/accountOpened', {}), refused(401)],
  ['a callback', hook('/delivered', { n: 1 }), { status: 204 }],
  ['a callback is checked', hook('/delivered', {}), invalid('body/n')],
];
