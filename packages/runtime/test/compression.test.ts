import { randomBytes } from 'node:crypto';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { post } from './decoding.ts';

const CODINGS = [
  ['gzip', gzipSync],
  ['X-GZIP', gzipSync],
  ['deflate', deflateSync],
  ['deflate', deflateRawSync],
  ['br', brotliCompressSync],
  ['gzip, identity, br', (bytes) => brotliCompressSync(gzipSync(bytes))],
];
const coded = (coding, more) => ({ headers: { 'content-encoding': coding }, ...more });
const json = (coding, body, more) => post({}, 'application/json', body, coded(coding, more));
const byteByByte = (bytes) => ReadableStream.from([...bytes].map((byte) => Uint8Array.of(byte)));

describe.each(['zlib', 'web streams'])('through %s', (engine) => {
  beforeEach(() => {
    if (engine !== 'zlib') vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined);
  });
  afterEach(() => vi.restoreAllMocks());

  test.each(CODINGS)('undoes %s, in chunks of any size', async (coding, compress) => {
    const long = randomBytes(20_000).toString('hex') + 'a'.repeat(200_000);

    expect(await json(coding, compress(`"${long}"`))).toBe(long);
    expect(await json(coding, byteByByte(compress('[1]')))).toEqual([1]);
  });

  test.each(CODINGS)(
    'refuses %s that is cut short, corrupt or goes on',
    async (coding, compress) => {
      const bytes = compress('[1, 2, 3]');

      for (const bad of [
        bytes.subarray(0, -2),
        Buffer.alloc(20, 0xff),
        Buffer.concat([bytes, Buffer.from('more')]),
      ])
        expect(await json(coding, bad)).toMatch(/^400 body is not valid \w+ data/);
    },
  );

  test('stops reading once the inflated bytes pass the limit', async () => {
    const start = gzipSync(Buffer.alloc(2e6, ' ')).subarray(0, -20);
    const endless = new ReadableStream({ start: (controller) => controller.enqueue(start) });

    expect(await json('gzip', endless, { options: { limits: { bodyBytes: 10_000 } } })).toMatch(
      /^413 .*bodyBytes/,
    );
  });

  test('limits data that stands for nothing too', async () => {
    const emptyBlocks = Buffer.from('000000ffff'.repeat(1000), 'hex');
    const endless = new ReadableStream({ pull: (controller) => controller.enqueue(emptyBlocks) });

    expect(await json('deflate', endless, { options: { limits: { bodyBytes: 10_000 } } })).toMatch(
      /^413/,
    );
  });
});

test.each(['zstd', 'gzip, gzip, gzip', 'constructor'])('refuses the coding %s', async (coding) => {
  expect(await json(coding, '1')).toMatch(/^415/);
});

test('passes compressed bytes on as they came, where the project or the operation asks for that', async () => {
  const read = async (stream) => Buffer.from(await new Response(stream).arrayBuffer());
  const raw = (api) =>
    post({ as: 'binary' }, 'image/png', gzipSync('abc'), coded('gzip', { read, ...api }));
  const operation = { parameters: [{ name: 'Content-Encoding', in: 'header', schema: {} }] };

  expect(await raw({ inflatesRawBodies: true })).toEqual(Buffer.from('abc'));
  expect(await raw({ inflatesRawBodies: true, operation })).toEqual(gzipSync('abc'));
  expect(await raw({})).toEqual(gzipSync('abc'));
});
