import { existsSync } from 'node:fs';
import { join, relative } from 'node:path';
import { gen, readFiles, ROOT, run, scratchFolder, writeFiles } from '@gen/harness';
import { expect, test } from 'vitest';

const SPEC = 'tools/harness/library.yaml';
const nx = (...args) =>
  run(`nx g @gen/nest:server ${args.join(' ')} --no-interactive`, undefined, ROOT);

test('nx g writes the files that gen writes, and none in a dry run', async () => {
  const folder = relative(ROOT, scratchFolder('nest-test', 'nx'));

  expect((await nx(SPEC, `--directory=${folder}/dry/api`, '--dry-run')).stdout).toContain(
    'src/generated/books.controller.ts',
  );
  expect(existsSync(join(ROOT, folder, 'dry'))).toBe(false);

  await nx(`--spec=${SPEC}`, `--directory=${folder}/nx/api`, '--skipInstall');
  await gen(['nest:server', SPEC, '--directory', `${folder}/gen/api`]);
  expect(readFiles(join(ROOT, folder, 'nx'))).toEqual(readFiles(join(ROOT, folder, 'gen')));
});

test('nx g refuses bad input with its place, and exit code 2', async () => {
  const folder = scratchFolder('nest-test', 'nx-bad');
  writeFiles(folder, { 'bad.yaml': 'openapi: 9' });

  const { code, stdout, stderr } = await nx(
    join(folder, 'bad.yaml'),
    `--directory=${relative(ROOT, folder)}/api`,
  );

  expect(stdout + stderr).toContain('bad.yaml:1:1: error unknown-version');
  expect(stdout + stderr).not.toMatch(/^\s+at /m);
  expect(code).toBe(2);
});
