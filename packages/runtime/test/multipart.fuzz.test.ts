import { setTimeout } from 'node:timers/promises';
import { fuzzRuns } from '@gen/harness';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readMultipart } from '../src/body/multipart.ts';
import { serve } from './support.ts';

const schema = { properties: { file: { type: 'string', format: 'binary' } } };
const answer = serve(
  { body: { content: { 'multipart/form-data': { as: 'multipart', schema } } } },
  async ({ body }) => ({ status: 200, body: await body.file.text() }),
  { bodyReaders: { multipart: readMultipart } },
);
const contents = fc.string({
  unit: fc.constantFrom('\r\n', '\r', '-', '\r\n--edg', 'x'.repeat(1500)),
});

test('a file arrives whole, wherever its sender pauses', async () => {
  await fc.assert(
    fc.asyncProperty(contents, fc.array(fc.nat(), { maxLength: 4 }), async (content, places) => {
      const text = `--edge\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n${content}\r\n--edge--`;
      const cuts = [0, ...places.map((place) => place % text.length)].sort((a, b) => a - b);
      async function* chunks() {
        for (const [index, start] of cuts.entries()) {
          yield Buffer.from(text.slice(start, cuts[index + 1]));
          await setTimeout(2);
        }
      }
      const request = new Request('http://test/', {
        method: 'POST',
        headers: { 'content-type': 'multipart/form-data; boundary=edge' },
        body: ReadableStream.from(chunks()),
        duplex: 'half',
      });

      expect(await (await answer(request)).json()).toBe(content);
    }),
    fuzzRuns(60),
  );
});
