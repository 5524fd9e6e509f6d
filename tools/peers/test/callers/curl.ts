import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { mustRun, scratchFolder, writeFiles } from '@gen/harness';
import { beforeAll, expect, test } from 'vitest';
import { KEY } from './echo.ts';

const FORM = 'application/x-www-form-urlencoded';
const JSON_TYPE = 'application/json';
const MEMBER = JSON.stringify({ name: 'Zoë', days: [1] });
const LARGE = 3_000_000;

const FILES = {
  'member.json': MEMBER,
  'member.gzip': gzipSync(MEMBER),
  'member.deflate': deflateSync(MEMBER),
  'member.br': brotliCompressSync(MEMBER),
  'form.gzip': gzipSync('name=Zo%C3%AB&days=1'),
  'tint.json': '{"R":1}',
  'a.png': 'PNG',
  'b "é".txt': 'two\r\n--lines',
  'empty.txt': '',
  'latin.txt': Buffer.from('Zoë', 'latin1'),
  'large.bin': Buffer.alloc(LARGE),
  'large.json': JSON.stringify({ R: 1, padding: ' '.repeat(LARGE) }),
  'huge.json': JSON.stringify({ name: 'a'.repeat(9 * 2 ** 20) }),
  'huge.gzip': gzipSync(JSON.stringify({ name: 'a'.repeat(9 * 2 ** 20) })),
};

const member = (contentType, body = { name: 'Zoë', days: [1] }) => ({
  contentType,
  body: { agrees: false, ...body },
});
const PNG = { name: 'a.png', type: 'image/png', text: 'PNG' };
const ZEROS = { size: LARGE, sum: 0 };
const principal = (id) => ({
  principal: expect.toSatisfy((one) => JSON.stringify(one).includes(JSON.stringify({ id }))),
});

/** The arguments, as they are typed but for quotes, and what the handler gets. */
const ACCEPTED = [
  [
    ['/search', '-G', '--data-urlencode', 'q=a+b é&', '-d', 'colors=red', '-d', 'exact=true'],
    { query: { q: 'a+b é&', colors: ['red'], exact: true, page: 1 } },
  ],
  [['/search?q=a', '--http1.0'], { query: { q: 'a', page: 1 } }],
  [['/styles/query/deep?rgb[R]=1&rgb[G]=2', '--globoff'], { query: { rgb: { R: 1, G: 2 } } }],
  [['/members', '-d', 'name=Zoë', '-d', 'days=1'], member(FORM)],
  [
    ['/members', '--data-urlencode', 'name=a&b=c+d', '-d', 'age=&days=1&days=2&agrees=true'],
    member(FORM, { name: 'a&b=c+d', days: [1, 2], agrees: true }),
  ],
  [['/members', '-F', 'name=Zoë', '-F', 'days=1'], member('multipart/form-data')],
  [
    ['/members', '-F', 'name=<latin.txt;type=text/plain;charset=iso-8859-1', '-F', 'days=1'],
    member('multipart/form-data'),
  ],
  [['/members', '--json', MEMBER], member(JSON_TYPE)],
  [['/members', '--json', '@member.json', '-H', 'Transfer-Encoding: chunked'], member(JSON_TYPE)],
  ...['gzip', 'deflate', 'br'].map((coding) => [
    ['/members', '--json', `@member.${coding}`, '-H', `Content-Encoding: ${coding}`],
    member(JSON_TYPE),
  ]),
  [['/members', '--data-binary', '@form.gzip', '-H', 'Content-Encoding: gzip'], member(FORM)],
  [
    [
      '/albums',
      '-F',
      'title=A',
      '-F',
      'cover=@a.png',
      '-F',
      'photos=@a.png',
      '-F',
      'photos=@"b \\"é\\".txt"',
    ],
    {
      body: {
        title: 'A',
        cover: PNG,
        photos: [PNG, { name: 'b "é".txt', type: 'text/plain', text: 'two\r\n--lines' }],
      },
    },
  ],
  [
    ['/albums', '-F', 'title=A', '-F', 'photos=@empty.txt'],
    { body: { title: 'A', photos: [{ name: 'empty.txt', type: 'text/plain', text: '' }] } },
  ],
  ...['{"R":1}', '{"R":1};type=application/json', '@tint.json;type=application/json'].map(
    (tint) => [
      ['/albums', '-F', 'title=A', '-F', `tint=${tint}`],
      { body: { title: 'A', tint: { R: 1 } } },
    ],
  ),
  [
    ['/albums', '-F', 'title=A', '-F', 'photos=@large.bin', '-H', 'Transfer-Encoding: chunked'],
    {
      body: {
        title: 'A',
        photos: [{ name: 'large.bin', type: 'application/octet-stream', ...ZEROS }],
      },
    },
  ],
  [
    ['/blobs/', '-T', 'a.png', '-H', 'Content-Type: application/octet-stream'],
    { path: { name: 'a.png' }, body: { text: 'PNG' } },
  ],
  [['/blobs/', '-T', 'a.png'], { path: { name: 'a.png' }, body: { text: 'PNG' } }],
  [
    ['/notes', '--data-binary', '@latin.txt', '-H', 'Content-Type: text/plain; charset=latin1'],
    { body: 'Zoë' },
  ],
  [['/notes', '-X', 'POST'], {}],
  [['/notes', '-d', ''], {}],
  [
    [
      '/orders',
      '-H',
      'Content-Type: application/xml',
      '-d',
      '<order xmlns="urn:echo" id="1"><note xmlns="">&lt;é</note></order>',
    ],
    { body: { id: 1, note: '<é' } },
  ],
  [['/me', '-X', 'POST', '-u', 'zoë:a:b'], principal('zoë a:b')],
  [['/me', '-X', 'POST', '-u', 'ada:pw', '--anyauth'], principal('ada pw')],
  [['/me', '-X', 'POST', '--oauth2-bearer', 'a.b-c='], principal('a.b-c=')],
  [['/me', '-X', 'POST', '-b', `theme=dark; session=${KEY}`], principal('cookieKey')],
];

/** The arguments, the status, and what the problem says. */
const REFUSED = [
  [['/members', '-d', MEMBER], 400, 'body/name is required'],
  [['/members', '-d', 'name=a&age=x'], 400, 'body/age must be an integer'],
  [['/members', '--json', "{'name':1}"], 400, 'JSON'],
  [['/members', '--json', MEMBER, '-H', 'Content-Encoding: gzip'], 400, 'gzip'],
  [['/members', '--json', '@huge.gzip', '-H', 'Content-Encoding: gzip'], 413, 'bodyBytes'],
  [['/members', '--json', '@huge.json'], 413, 'bodyBytes'],
  [['/members', '--json', '@huge.json', '-H', 'Transfer-Encoding: chunked'], 413, 'bodyBytes'],
  [['/albums', '-d', 'title=A'], 415, 'multipart/form-data'],
  [['/albums', '-F', 'title=A', '-F', 'cover=@empty.txt'], 400, 'body/cover'],
  [['/me', '--json', '@large.json'], 401, ''],
];

export function testCurl(site) {
  let folder;
  beforeAll(() => writeFiles((folder = scratchFolder('peers/curl')), FILES));

  /** `--disable` keeps the user's `.curlrc` out. */
  const curl = (args) =>
    mustRun(
      'curl',
      [
        ...['--disable', '--noproxy', '*', '--silent', '--show-error', '--max-time', '60'],
        ...args.map((arg) => (arg.startsWith('/') ? `${site().origin}/v1${arg}` : arg)),
      ],
      folder,
    );
  const call = async (args) => {
    const [body, status] = (await curl([...args, '-w', '\n%{http_code}'])).split('\n');
    return [Number(status), JSON.parse(body)];
  };

  for (const [args, received] of ACCEPTED)
    test(args.join(' '), async () => expect(await call(args)).toEqual([200, received]));

  for (const [args, status, detail] of REFUSED)
    test(`${args.join(' ')} is a ${status}`, async () =>
      expect(await call(args)).toMatchObject([
        status,
        { status, detail: expect.stringContaining(detail) },
      ]));

  test('is told to continue', async () => {
    const output = await curl([
      ...['/blobs/a', '-T', 'large.bin', '-H', 'Content-Type: application/octet-stream'],
      ...['-H', 'Expect: 100-continue', '--expect100-timeout', '120', '--include'],
    ]);
    const [interim, head, body] = output.split('\r\n\r\n');

    expect([interim, head.split('\r\n')[0]]).toEqual(['HTTP/1.1 100 Continue', 'HTTP/1.1 200 OK']);
    expect(JSON.parse(body).body).toEqual(ZEROS);
  });

  test('gets the headers of a GET for --head, and goes on over the same connection', async () => {
    const output = await curl([
      '--head',
      '/search?q=%C3%A9',
      '/search',
      '-w',
      '%{num_connects}\r\n\r\n',
    ]);
    const [found, , refused, connections] = output.toLowerCase().split('\r\n\r\n');
    const length = Buffer.byteLength(await curl(['/search?q=%C3%A9']));

    expect(found.split('\r\n')).toEqual(
      expect.arrayContaining(['http/1.1 200 ok', `content-length: ${length}`]),
    );
    expect(found).toContain('content-type: application/json');
    expect([refused.split('\r\n')[0], connections]).toEqual(['http/1.1 400 bad request', '0']);
  });
}
