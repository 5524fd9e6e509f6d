import { join } from 'node:path';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { ROOT, scratchFolder, send, writeFiles } from '@gen/harness';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { startWorkerd } from '../../src/workerd.ts';

// It feeds the body in small chunks, and answers with how much had been taken when the limit was passed.
const WORKER = `
import { inflated } from ${JSON.stringify(join(ROOT, 'packages/runtime/src/body/compression.ts'))};

export default {
  async fetch(request) {
    const bytes = new Uint8Array(await request.arrayBuffer());
    let taken = 0;
    async function* chunks() {
      while (taken < bytes.length) yield bytes.slice(taken, (taken += 16));
    }
    const source = { header: () => undefined, chunks };
    const body = await inflated(source, request.headers.get('x-coding'), { bodyBytes: 1e6 }).bytes(1e6);
    return Response.json({ isRefused: !body, share: taken / bytes.length });
  },
};`;

let server;
beforeAll(async () => {
  const folder = scratchFolder('conformance', 'inflating');
  writeFiles(folder, { 'main.js': WORKER });
  server = await startWorkerd(folder, 'main.js');
});
afterAll(() => server?.stop());

test.each([
  ['gzip', gzipSync],
  ['br', (bytes) => brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 5 } })],
])(
  'workerd, which has no back-pressure, inflates little %s past the limit',
  async (coding, compress) => {
    const body = compress(Buffer.alloc(2 ** 28));
    const { json } = await send(server.url, {
      method: 'POST',
      path: '/',
      headers: { 'x-coding': coding },
      body,
    });

    expect(json.isRefused).toBe(true);
    expect(json.share).toBeLessThan(0.25);
  },
);
