import { readdirSync } from 'node:fs';
import { fuzzRuns, scratchFolder, send } from '@gen/harness';
import * as fc from 'fast-check';
import { expect, onTestFinished } from 'vitest';
import { form, MULTIPART, part, postRaw } from './raw.ts';

const PIECES = [
  ...['', '\r\n', '\r\n\r\n', '\n', '\r', '--', '--edge', '\r\n--edge', '\r\n--edge--', ' ', '\t'],
  ...['"', '\\', ';', '=', ':', ',', '%', '[', ']', '[]', '{', '\0', '\xe9', '\xed\xa0\x80'],
  ...['__proto__', '; filename=""', '; charset=utf-16', '; boundary=', 'x'.repeat(9000)],
];
const NAMES = [
  ...['note', 'count', 'meta', 'meta[a]', 'meta[a][b]', 'other', '__proto__', ''],
  ...['file', 'files', 'files[]', 'files[1]'],
];
const ENDINGS = [
  '; filename="a.txt"',
  '; filename=""',
  '; filename="caf\xe9.txt"',
  "; filename*=UTF-8''%ff%",
  "; filename*=none''a",
  '; filename="a"\r\nContent-Type: \x7f/\xc3\xa9',
  '\r\nContent-Type: text/plain; charset=latin1',
  '\r\nContent-Type: text/plain; charset="\0"',
  '\r\nContent-Type: application/json',
];

const mostly = (usual, rare) =>
  fc.oneof({ weight: 5, arbitrary: usual }, { weight: 1, arbitrary: rare });
const bytes = fc
  .uint8Array({ maxLength: 300, size: 'max' })
  .map((all) => Buffer.from(all).toString('latin1'));
const piece = mostly(fc.constantFrom(...PIECES), bytes);
const content = fc.oneof(fc.constantFrom('', '7', 'text', '{"a":1}', '['.repeat(300)), bytes);
const edit = fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 3, 40, 1e6), piece);

const mutated = (texts) =>
  fc.tuple(texts, fc.array(edit, { maxLength: 3 })).map(([whole, edits]) =>
    edits.reduce((text, [at, cut, insert]) => {
      const start = at % (text.length + 1);
      return text.slice(0, start) + insert + text.slice(start + cut);
    }, whole),
  );
// A line break would make it another request, and Node itself refuses a long head.
const header = (...values) =>
  mutated(fc.constantFrom(...values)).map((value) => value.replace(/[\r\n]/g, '').slice(0, 3000));

const ending = fc.oneof(fc.constant(''), fc.constantFrom(...ENDINGS));
const wellFormed = fc
  .array(fc.tuple(fc.constantFrom(...NAMES), content, ending), { maxLength: 5 })
  .map((parts) => form(...parts.map((one) => part(...one))));
const requests = fc.record({
  path: mostly(
    fc.constantFrom('/whole', '/streamed'),
    fc.constantFrom('/admin/upload', '/private'),
  ),
  type: mostly(fc.constant(MULTIPART), header(MULTIPART, 'multipart/form-data; boundary="edge"')),
  more: mostly(
    fc.constant({}),
    fc.record({
      'x-key': header('k'),
      cookie: header('session=s'),
      authorization: header('Basic YTpi'),
    }),
  ),
  body: mostly(
    fc.oneof(wellFormed, mutated(wellFormed)),
    fc.array(piece).map((all) => all.join('')),
  ),
  sizes: fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 500 })), {
    maxLength: 6,
  }),
});

/** Posts random and bent forms to a host that has the uploads. */
export async function expectAnyMultipartAnswered(host, name) {
  const temporary = scratchFolder('multipart-fuzz', name);
  const server = await host.start({ TMPDIR: temporary });
  onTestFinished(() => server.stop());
  const greeting = server.output();
  const seen = new Set();

  await fc.assert(
    fc.asyncProperty(requests, async ({ path, type, more, body, sizes }) => {
      const headers = { 'content-type': type, ...more };
      const { status } = await postRaw(server.url, `/uploads${path}`, headers, body, sizes);
      const allowed = { '/admin/upload': [400, 403], '/private': [400, 401] }[path];
      seen.add(status);

      expect(allowed ?? [200, 400, 415]).toContain(status);
    }),
    fuzzRuns(250),
  );

  expect([...seen]).toEqual(expect.arrayContaining([200, 400, 401, 403]));
  expect((await send(server.url, { path: '/uploads/state' })).json.forbiddenCalls).toBe(0);
  expect(server.output()).toBe(greeting);
  await expect.poll(() => readdirSync(temporary), { timeout: 10_000 }).toEqual([]);
}
