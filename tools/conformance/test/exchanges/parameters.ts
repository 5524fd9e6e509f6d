import { STYLE_TABLE } from '../../src/style-table.ts';
import { get, invalid, received, RGB } from './notation.ts';

const query = (text, values) => [
  `?${text}`,
  get(`/values/query?${text}`),
  received({ query: { page: 1, ...values } }),
];
const badQuery = (text, pointer) => [
  `?${text} is refused`,
  get(`/values/query?${text}`),
  invalid(`query/${pointer}`),
];

export const parameters = [
  ...STYLE_TABLE.map(({ operation, path, headers, values }) => [
    operation,
    get(path, headers),
    received(values, operation),
  ]),
  [
    'an escaped comma stays in its item',
    get('/styles/query/form?colors=a%2Cb,c'),
    received({ query: { colors: ['a,b', 'c'] } }),
  ],
  [
    'also in a path',
    get('/styles/path/simple/x/a,b%2Cc/R,1'),
    received({ path: { color: 'x', colors: ['a', 'b,c'], rgb: { R: 1 } } }),
  ],
  [
    'a bare pipe separates',
    get('/styles/query/pipe?colors=a|b'),
    received({ query: { colors: ['a', 'b'] } }),
  ],
  [
    'a plus separates as a space',
    get('/styles/query/space?colors=a+b'),
    received({ query: { colors: ['a', 'b'] } }),
  ],
  [
    'one value is still a list',
    get('/styles/query/form-exploded?colors=a'),
    received({ query: { colors: ['a'] } }),
  ],
  [
    'a header is not decoded',
    get('/styles/header/simple', { color: 'a%20b+c' }),
    received({ headers: { color: 'a%20b+c' } }),
  ],
  [
    'a cookie in its own style is not decoded',
    get('/styles/cookie/cookie', { cookie: 'color=a%20b' }),
    received({ cookies: { color: 'a%20b' } }),
  ],
  [
    'a cookie in form style is',
    get('/styles/cookie/form', { cookie: 'color=a%20b+c' }),
    received({ cookies: { color: 'a b+c' } }),
  ],
  ['a label needs its dot', get('/styles/path/label/blue/.a/.R,1'), invalid('path/color')],

  query('', {}),
  query('integer=-12&number=1.5e3&flag=false&unknown=1', {
    integer: -12,
    number: 1500,
    flag: false,
  }),
  query('text=a+b%2Bc%F0%9F%94%94', { text: 'a b+c🔔' }),
  query('text=007&page=3', { text: '007', page: 3 }),
  query('ids=1%2C2,3', { ids: [1, 2, 3] }),
  query('filter[open]=true&filter%5Bsize%5D%5Bmin%5D=2.5', {
    filter: { open: true, size: { min: 2.5 } },
  }),
  query('filter[__proto__]=a&filter[constructor]=b', {
    filter: JSON.parse('{"__proto__":"a","constructor":"b"}'),
  }),
  query(`json=${encodeURIComponent(JSON.stringify(RGB))}`, { json: RGB }),
  query('link=https://example.com/a?b=c', { link: 'https://example.com/a?b=c' }),
  ...['1x', '0x10', '', '1.5', '+1', '9007199254740993'].map((text) =>
    badQuery(`integer=${text}`, 'integer'),
  ),
  badQuery('integer=1&integer=2', 'integer'),
  badQuery('flag=yes', 'flag'),
  badQuery('number=1e999', 'number'),
  badQuery('page=0', 'page'),
  badQuery('text=%ff', 'text'),
  badQuery('ids=1,b', 'ids/1'),
  badQuery('filter[size][min]=low', 'filter/size/min'),
  badQuery('json=%7B', 'json'),

  [
    'all that is missing is listed, but for Accept',
    get('/values/required'),
    invalid('query/q', 'header/X-Count'),
  ],
  [
    'a header in any letter case',
    get('/values/required?q=', { 'x-COUNT': '2' }),
    received({ query: { q: '' }, headers: { 'X-Count': 2 } }),
  ],
  [
    'the whole query as one value',
    get('/values/querystring?R=100&G=200&B=150'),
    received({ querystring: RGB }),
  ],
  ['the whole query is checked', get('/values/querystring?R=300'), invalid('querystring/R')],
];
