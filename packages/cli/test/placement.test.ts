import { gen, readFiles, scratchFolder, writeFiles } from '@gen/harness';
import { expect, test } from 'vitest';

async function run(...flags: string[]) {
  const folder = scratchFolder('cli-test', 'placement');
  writeFiles(folder, { 'openapi.yaml': 'openapi: 3.1.0\npaths: { /bells: { get: {} } }' });
  const result = await gen(['fetch:client', 'openapi.yaml', ...flags], folder);
  return { ...result, files: readFiles(folder) };
}

test('--name names the package, and is not stored', async () => {
  const { files } = await run('--directory=client', '--name=@acme/bells_v2');

  expect(JSON.parse(files['client/package.json']).name).toBe('@acme/bells_v2');
  expect(files['client/README.md']).toContain("from '@acme/bells_v2'");
  expect(files['client/gen.config.json']).not.toContain('bells_v2');
});

test.each([
  [['--directory=client', '--name=Bells"'], "--name must be a package's name"],
  [['--directory=client', '--tags=a'], '--tags is for Nx only'],
  [['--project=shop'], '--project is for Nx only'],
])('refuses %j', async (flags, message) => {
  const { code, stderr, files } = await run(...flags);

  expect([code, Object.keys(files)]).toEqual([2, ['openapi.yaml']]);
  expect(stderr).toContain(message);
});
