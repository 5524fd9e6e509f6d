import { brotliCompressSync, constants, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import {
  beforeParser,
  invalid,
  JSON_TYPE,
  multipart,
  MULTIPART,
  overLimit,
  postAs,
  received,
  refused,
  RGB,
} from './notation.ts';

const FORM = 'application/x-www-form-urlencoded';
const brotli = (bytes) =>
  brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } });
const CODINGS = [
  ['gzip', 'gzip', gzipSync],
  ['deflate', 'deflate', deflateSync],
  ['raw deflate', 'deflate', deflateRawSync],
  ['br', 'br', brotli],
];
const SPACES = Buffer.alloc(5_000_000, ' ');

const coded = (path, type, coding, bytes) =>
  postAs(path, type, bytes, { 'content-encoding': coding });
const gzipped = (path, type, text) => coded(path, type, 'gzip', gzipSync(text));
const raw = (coding, bytes) => ({
  ...coded('/bodies/raw', 'application/octet-stream', coding, bytes),
  method: 'PUT',
});
const PARTS = multipart([
  ['force', 'true'],
  ['file', 'hello', 'a.txt'],
]);
const FILE = { name: 'a.txt', type: 'text/plain' };

export const codings = [
  ...CODINGS.flatMap(([name, coding, compress]) => {
    const [valid, large] = [compress(JSON.stringify(RGB)), compress(SPACES)];
    const json = (bytes) => coded('/bodies/optional', JSON_TYPE, coding, bytes);
    return [
      [`JSON in ${name}`, json(valid), beforeParser(received({ body: RGB }))],
      [`${name} that is cut short`, json(valid.subarray(0, -3)), beforeParser(invalid('body'))],
      [`JSON that ${name} makes small`, json(large), overLimit(413, 'bodyBytes')],
      [`bytes that ${name} makes small`, raw(coding, large), overLimit(413, 'uploadBytes')],
    ];
  }),
  [
    'a compressed form',
    gzipped('/bodies/several', FORM, 'R=100&G=200&B=150'),
    beforeParser(received({ contentType: FORM, body: RGB })),
  ],
  ['compressed bytes', raw('gzip', gzipSync('hello')), received({ body: { text: 'hello' } })],
  ['corrupt bytes', raw('gzip', 'hello'), invalid('body')],
  [
    'compressed lines',
    gzipped('/bodies/lines', 'application/jsonl', '{"n":1}\n{"n":2}'),
    beforeParser(received({ body: [{ n: 1 }, { n: 2 }] })),
  ],
  [
    'compressed multipart',
    gzipped('/uploads/whole', MULTIPART, PARTS),
    received({ body: { force: true, file: { ...FILE, text: 'hello' } } }),
  ],
  [
    'compressed, streamed multipart',
    gzipped('/uploads/streamed', MULTIPART, PARTS),
    received({
      body: {
        fields: { force: true },
        files: [{ field: 'file', ...FILE, stream: { text: 'hello' } }],
      },
    }),
  ],
  ['corrupt multipart', coded('/uploads/whole', MULTIPART, 'gzip', PARTS), invalid('body')],
  [
    'an unknown coding',
    coded('/bodies/optional', JSON_TYPE, 'compress', '{}'),
    beforeParser(refused(415, { headers: { 'accept-encoding': 'gzip, deflate, br' } })),
  ],
  [
    'a form in its charset',
    postAs('/bodies/form', `${FORM}; charset=windows-1252`, 'name=caf%E9+%80'),
    beforeParser(received({ body: { name: 'café €', agrees: false } })),
  ],
];
