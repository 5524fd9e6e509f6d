import { join } from 'node:path';
import {
  gen,
  hasPython,
  PYTHON,
  pythonOrThrow,
  readFiles,
  ROOT,
  scratchFolder,
  WITHOUT_PYTHON,
  writeFiles,
} from '@gen/harness';
import { expect, test } from 'vitest';

const SPEC = join(import.meta.dirname, 'fixtures/openapi.yaml');

// The default reporter only counts what is skipped.
if (!hasPython) process.stderr.write(`The syntax check of the Python client${WITHOUT_PYTHON}\n`);

async function generated(name, flags = [], files = {}) {
  const folder = scratchFolder('python-projects', name);
  writeFiles(folder, files);
  const outcome = await gen(['python:client', SPEC, '--directory', folder, ...flags], ROOT);
  return { ...outcome, folder, files: readFiles(folder) };
}

test.each([
  ['Pet-Store', [], 'src/pet_store'],
  ['json', [], 'src/json_client'],
  ['shop', ['--scaffold=false'], 'src/shop_client'],
  ['nested', ['--scaffold=false', '--folder=app/api'], 'app/api'],
  ['inner', ['--scaffold=false', '--folder=app/email'], 'app/email'],
])('the project %s with %j has its package in %s', async (name, flags, expected) => {
  const { files, folder } = await generated(name, flags);

  expect(files).toHaveProperty([`${expected}/py.typed`]);
  expect(JSON.parse(files['gen.config.json']).options.package).toBe(expected.split('/')[1]);
  expect(await gen(['sync', '--check', folder])).toMatchObject({ code: 0 });
});

test.each([
  ['--package=pet-store', "can't be the generated package's name"],
  ['--package=email', 'a module that Python or the client needs'],
  ['--scaffold=false --folder=email', 'a module that Python or the client needs'],
  ['--folder=../api', "can't be the folder"],
  ['--folder=app\\api', 'with forward slashes'],
])('%s is refused', async (flags, message) => {
  const { code, stderr, files } = await generated('refused', flags.split(' '));

  expect([code, stderr, files]).toEqual([2, expect.stringContaining(message), {}]);
});

test('an existing project is told which dependencies it lacks', async () => {
  const manifest = '[project]\ndependencies = ["pydantic>=2", "httpx"]\n';
  const { stdout, stderr, files } = await generated('own', ['--scaffold=false'], {
    'pyproject.toml': manifest,
  });

  expect(stdout + stderr).toMatch(/dependencies: "anyio\S+ "httpx2\S+ "typing-extensions/);
  expect(files['pyproject.toml']).toBe(manifest);
});

test.skipIf(!hasPython)(`every module compiles${WITHOUT_PYTHON}`, async () => {
  const { folder } = await generated('compiled');

  expect(
    await pythonOrThrow(PYTHON, ['-W', 'error', '-m', 'compileall', '-q', 'src'], folder),
  ).toBe('');
});
