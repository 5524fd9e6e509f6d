import { fuzzRuns } from '@gen/harness';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { readPartHead } from '../src/body/part-head.ts';
import { PartReader } from '../src/body/part-reader.ts';

const HEAD = 'Content-Disposition: form-data; name="a"\r\n\r\n';
const PART = `--edge\r\n${HEAD}x\r\n`;

async function* inChunks(bytes, sizes) {
  for (let [start, turn] = [0, 0]; start < bytes.length; turn++) {
    const end = start + sizes[turn % sizes.length];
    yield bytes.subarray(start, end);
    start = end;
  }
}

async function partsIn(bytes, boundary, sizes) {
  const reader = new PartReader(inChunks(bytes, sizes), boundary);
  const parts = [];
  for (let head; (head = await reader.head());) {
    const { field, filename } = readPartHead(head);
    const content = Buffer.concat(await Array.fromAsync(reader.content())).toString();
    parts.push({ field, filename, content });
  }
  return parts;
}

const names = fc.string({ unit: fc.constantFrom(...'aé; ="\'*'), minLength: 1 });
const files = fc.record({
  field: names,
  filename: names,
  content: fc.string({ unit: fc.constantFrom('\r\n', '\r', '-', '\r\n--', 'é', 'x'.repeat(90)) }),
});
const sizes = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1, maxLength: 4 });

test("reads what Node's FormData writes, in chunks of any size", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(files, { minLength: 1 }), sizes, async (sent, chunkSizes) => {
      const form = new FormData();
      for (const { field, filename, content } of sent)
        form.append(field, new File([content], filename));
      const response = new Response(form);
      const [, boundary] = response.headers.get('content-type').split('boundary=');

      expect(await partsIn(await response.bytes(), boundary, chunkSizes)).toEqual(sent);
    }),
    fuzzRuns(100),
  );
});

test.each([
  ['a preamble', `--edgy\r\n${PART}--edge--`],
  ['an epilogue', `${PART}--edge--\r\n${PART}`],
  ['padding', `--edge \t \r\n${HEAD}x\r\n--edge-- \t`],
  ['names in capitals', '--edge\r\nCONTENT-DISPOSITION:form-data;NAME = a\r\n\r\nx\r\n--edge--'],
])('takes %s', async (_, text) => {
  for (const size of [1, 2, 3, 1000])
    expect(await partsIn(Buffer.from(text), 'edge', [size])).toEqual([
      { field: 'a', content: 'x' },
    ]);
});

test.each([
  ['nothing', ''],
  ['no last boundary', `${PART}--edge`],
  ['half a line end', `${PART}--edge--\r`],
  ['text after a boundary', `${PART}--edges\r\n${HEAD}x\r\n--edge--`],
  ['a head past 8 KiB', `--edge\r\nA: ${'a'.repeat(8192)}\r\n${HEAD}x\r\n--edge--`],
])('refuses %s', async (_, text) => {
  for (const size of [1, 2, 3, 10_000])
    await expect(partsIn(Buffer.from(text), 'edge', [size])).rejects.toMatchObject({ status: 400 });
});

test("a source's failure comes again at the next part", async () => {
  const failure = new Error('Too much.');
  async function* failing() {
    yield Buffer.from(PART);
    throw failure;
  }
  const reader = new PartReader(failing(), 'edge');
  await reader.head();

  await expect(Array.fromAsync(reader.content())).rejects.toBe(failure);
  await expect(reader.head()).rejects.toBe(failure);
});
