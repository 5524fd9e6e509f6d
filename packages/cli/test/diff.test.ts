import { gen, scratchFolder, writeFiles } from '@gen/harness';
import { expect, test } from 'vitest';

const spec = (...paths) =>
  JSON.stringify({
    openapi: '3.1.0',
    paths: Object.fromEntries(paths.map((path) => [path, { get: {} }])),
  });
/** Users store this, so it must be the same in every release. */
const ID = 'operation-removed-3ed4dd69a5';
const entry = (id) => `  - id: ${id}\n    reason: Nobody calls it.\n`;
const cwd = scratchFolder('cli-test', 'diff');
writeFiles(cwd, {
  'ab.json': spec('/a', '/b'),
  'b.json': spec('/b'),
  'c.json': spec('/c'),
  'known.yaml': `ignore:\n${entry(ID)}`,
  'bad.yaml': `ignore:\n${entry(ID)}${entry(ID)}  - id: 7\n    reasn: x\n`,
});
const diff = (line) => gen(['diff', ...line.split(' ')], cwd);

test.each(['text', 'json', 'github', 'sarif'])('shows the id of a change in %s', async (format) => {
  expect(await diff(`ab.json b.json --format ${format}`)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining(ID),
  });
});

test.each([
  ['ab.json b.json', 0, /Accepted: Nobody calls it\.[^]*0 breaking changes, 1 accepted, 0 other/],
  ['ab.json c.json', 1, /1 breaking change, 1 accepted, 1 other change\./],
  ['b.json b.json', 0, /known\.yaml:2:\d+: warning stale-ignore[^]*has 1 stale id\./],
])('with an ignore file, %s exits with %i', async (line, code, text) => {
  expect(await diff(`${line} --ignore known.yaml`)).toMatchObject({
    code,
    stdout: expect.stringMatching(text),
  });
});

test.each([
  [
    'bad.yaml',
    /bad\.yaml:4:.*listed twice[^]*bad\.yaml:6:.*"id" should be[^]*Did you mean "reason"/,
  ],
  ['ab.json', /ab\.json:1:.*no key "openapi"/],
  ['missing.yaml', /no such file/],
])('refuses the ignore file %s', async (file, text) => {
  expect(await diff(`ab.json b.json --ignore ${file}`)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(text),
  });
});
