import { get, invalid, post, received, refused, RGB } from './notation.ts';

const LONG = 'x'.repeat(500);

export const routing = [
  ['a parameter', get('/routes/7'), received({ path: { id: '7' } }, 'getRoute')],
  [
    'fixed text wins over an earlier parameter',
    get('/routes/fixed'),
    received({}, 'getFixedRoute'),
  ],
  ['letter case tells routes apart', get('/routes/Fixed'), received({}, 'getCapitalRoute')],
  [
    'another letter case is a value',
    get('/routes/FIXED'),
    received({ path: { id: 'FIXED' } }, 'getRoute'),
  ],
  ['another letter case is no route', get('/Routes/7'), refused(404)],
  ['a trailing slash tells routes apart', get('/routes/fixed/'), received({}, 'getSlashRoute')],
  ['a trailing slash is no route', get('/routes/7/'), refused(404)],
  ['a doubled slash is no route', get('/routes//7'), refused(404)],
  ['a dot segment is no route', get('/values/../routes/7'), refused(404)],
  ['an empty value is no route', get('/routes/'), refused(404)],
  ['an escaped letter is no fixed text', get('/%72outes/7'), refused(404)],
  ['an unknown path', get('/nowhere'), refused(404)],
  ['an unknown path with a bad escape', get('/nowhere/%zz'), refused(404)],
  [
    'an unknown path with a bad body',
    { ...post('/nowhere'), body: '{', headers: { 'content-type': 'application/json' } },
    refused(404, { needsOwnParser: true }),
  ],
  [
    'a wrong method',
    post('/routes/7', {}),
    refused(405, { headers: { allow: 'DELETE, GET, HEAD' } }),
  ],
  ['a rare wrong method', { method: 'PROPFIND', path: '/routes/7' }, refused(405)],
  [
    'an escaped slash stays in its value',
    get('/routes/a%2Fb%20c+d%25'),
    received({ path: { id: 'a/b c+d%' } }),
  ],
  ['a long value', get(`/routes/${LONG}`), received({ path: { id: LONG } })],
  ['a bad escape', get('/routes/%E0%A4%A'), invalid('path/id')],
  [
    'a colon after a parameter',
    post('/routes/7:start'),
    received({ path: { id: '7' } }, 'startRoute'),
  ],
  [
    'another word after that colon',
    post('/routes/7:stop'),
    received({ path: { id: '7' } }, 'stopRoute'),
  ],
  ['a colon in fixed text', post('/routes/all:start'), received({}, 'startAllRoutes')],
  ['another word after the fixed colon', post('/routes/all:stop'), received({}, 'stopAllRoutes')],
  [
    'two parameters in a segment',
    get('/routes/files/a.tar.gz'),
    received({ path: { name: 'a.tar', extension: 'gz' } }),
  ],
  ['brackets and a hyphen', get('/routes/odd/items(5)'), received({ path: { 'item-id': 5 } })],
  [
    'fixed text that needs escapes',
    get('/routes/odd/caf%C3%A9%20*'),
    received({}, 'getAccentedRoute'),
  ],
  [
    'HEAD follows GET',
    { method: 'HEAD', path: '/replies/media/json' },
    { status: 200, text: '', headers: { 'content-length': '25' } },
  ],
  [
    'HEAD of its own',
    { method: 'HEAD', path: '/routes/methods/any' },
    { status: 200, headers: { 'x-own-head': 'true' } },
  ],
  ['GET beside that HEAD', get('/routes/methods/any'), received({}, 'getMethod')],
  [
    'QUERY',
    { method: 'QUERY', path: '/routes/methods/any', json: RGB },
    received({ body: RGB }, 'queryMethod'),
  ],
  [
    'a method of its own',
    { method: 'PURGE', path: '/routes/methods/any' },
    received({}, 'purgeMethod'),
  ],
  [
    'a wrong method beside those',
    post('/routes/methods/any'),
    refused(405, { headers: { allow: 'GET, HEAD, PURGE, QUERY' } }),
  ],
];
