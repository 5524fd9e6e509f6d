import { join } from 'node:path';
import { ROOT, run, scratchFolder, writeFiles } from '@gen/harness';
import { expect, test } from 'vitest';

const corpus = (...args) =>
  run(process.execPath, [join(ROOT, 'tools/corpus/src/main.ts'), ...args], ROOT);
const PING =
  'openapi: 3.1.0\npaths: { /ping: { get: { responses: { 204: { description: Here } } } } }';

test('the mock of every case answers its exchanges', async () => {
  const { code, stdout } = await corpus(join(import.meta.dirname, 'cases'));

  expect(stdout).toMatch(/\n20 passed, 0 failed\n$/);
  expect(code).toBe(0);
});

test('counts a broken description and a wrong answer as failures', async () => {
  const folder = scratchFolder('corpus-test');
  writeFiles(folder, {
    'broken.yaml': 'openapi: 3.1.0\npaths: [',
    'wrong.yaml': PING,
    'wrong.json': JSON.stringify([{ why: 'planted', path: '/ping', status: 200 }]),
    'split/openapi.yaml': 'openapi: 3.1.0\npaths: { /ping: { $ref: "part.yaml#/paths/~1ping" } }',
    'split/part.yaml': PING,
    'notes.yaml': 'this: is no description',
  });

  const { code, stdout } = await corpus(folder, '--target', 'nest:server');

  expect(stdout).toContain('syntax-error');
  expect(stdout).toContain('expected 200, got 204');
  expect(stdout).toMatch(/\n1 passed, 2 failed\n$/);
  expect(code).toBe(1);
});

test('refuses a folder that is not there', async () => {
  expect(await corpus('no-such-folder')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('There is no no-such-folder'),
  });
});
