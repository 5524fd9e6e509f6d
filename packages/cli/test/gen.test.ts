import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gen, readFiles, scratchFolder, writeFiles } from '@gen/harness';
import { describe, expect, test } from 'vitest';

const spec = (...tags) =>
  `openapi: 3.1.0\npaths:\n${tags.map((tag) => `  /${tag}: { get: { responses: { 204: { description: Done } } } }\n`).join('')}`;
const GENERATE = ['nest:server', 'openapi.yaml', '--directory', 'api'];

function folderWith(name, files) {
  const folder = scratchFolder('cli-test', name);
  writeFiles(folder, files);
  return folder;
}

test('prints its version and its help', async () => {
  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));

  expect(await gen(['--version'])).toMatchObject({ code: 0, stdout: `${version}\n` });
  expect((await gen(['--help'])).stdout).toContain('gen ir SPEC');
  expect((await gen(['nest:server', '--help'])).stdout).toMatch(
    /--scaffold +Write a whole project/,
  );
});

test('prints the IR as JSON', async () => {
  const { stdout } = await gen(
    ['ir', 'openapi.yaml'],
    folderWith('ir', { 'openapi.yaml': spec('bells') }),
  );

  expect(JSON.parse(stdout).operations).toMatchObject([{ name: 'getBells', method: 'GET' }]);
});

test.each([
  [[], 'Usage:'],
  [['irr'], 'Did you mean "ir"?'],
  [['nest:server', 'a.yaml'], '--directory is needed'],
  [['nest:server', '--directroy', 'a'], 'Did you mean --directory?'],
  [['nest:server', '--directory', 'tmp/none'], '--spec'],
  [['nest:client'], 'It has: server'],
  [['cobol:server'], 'is not installed'],
])('refuses gen %j with exit code 2', async (args, message) => {
  expect(await gen(args)).toMatchObject({ code: 2, stderr: expect.stringContaining(message) });
});

test.each([
  ['missing', undefined, 'openapi.yaml: error unreadable-file'],
  ['empty', '', 'openapi.yaml:1:1: error empty-file'],
  [
    'dangling',
    "openapi: 3.1.0\npaths:\n  /a:\n    $ref: '#/nowhere'",
    'openapi.yaml:4:5: error dangling-ref',
  ],
])('writes nothing for a description that is %s', async (name, text, message) => {
  const folder = folderWith(name, text === undefined ? {} : { 'openapi.yaml': text });

  const { code, stderr } = await gen(GENERATE, folder);

  expect(code).toBe(2);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(existsSync(join(folder, 'api'))).toBe(false);
});

describe('generating', () => {
  test('gives the same bytes in any folder', async () => {
    const folders = ['here', 'over thère'].map((name) =>
      folderWith(name, { 'openapi.yaml': spec('bells') }),
    );

    await Promise.all(folders.map((folder) => gen(GENERATE, folder)));

    expect(Object.keys(readFiles(folders[0]))).toContain('api/src/generated/bells.ts');
    expect(readFiles(folders[1])).toEqual(readFiles(folders[0]));
  });

  test('again follows the description and keeps what the user wrote', async () => {
    const folder = folderWith('again', { 'openapi.yaml': spec('bells', 'ropes') });
    await gen(GENERATE, folder);
    writeFiles(folder, { 'openapi.yaml': spec('bells', 'towers'), 'api/src/main.ts': '// mine' });

    expect((await gen(['nest:server', '--directory', 'api', '--force'], folder)).code).toBe(0);

    const files = readFiles(join(folder, 'api/src'));
    expect(files['main.ts']).toBe('// mine');
    expect(Object.keys(files)).toEqual(
      expect.arrayContaining(['generated/towers.ts', 'handlers/towers.ts', 'handlers/ropes.ts']),
    );
    expect(files['generated/ropes.ts']).toBeUndefined();
  });

  test('overwrites a file that Gen did not write only with --force', async () => {
    const folder = folderWith('foreign', {
      'openapi.yaml': spec('bells'),
      'api/src/main.ts': '// mine',
    });

    expect(await gen(GENERATE, folder)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('api/src/main.ts'),
    });
    expect(readFiles(join(folder, 'api'))).toEqual({ 'src/main.ts': '// mine' });
    expect((await gen([...GENERATE, '--force'], folder)).code).toBe(0);
    expect(readFiles(join(folder, 'api'))['src/main.ts']).toContain('createApp');
  });

  test('writes only the generated folder and the config without a scaffold', async () => {
    const folder = folderWith('bare', { 'openapi.yaml': spec('bells') });

    await gen([...GENERATE, '--scaffold=false'], folder);

    expect(
      Object.keys(readFiles(join(folder, 'api'))).filter(
        (path) => !path.startsWith('src/generated/'),
      ),
    ).toEqual(['gen.config.json']);
  });

  test('writes nothing in a dry run', async () => {
    const folder = folderWith('dry', { 'openapi.yaml': spec('bells') });

    expect((await gen([...GENERATE, '--dry-run'], folder)).stdout).toContain(
      'CREATE api/src/app.ts',
    );
    expect(existsSync(join(folder, 'api'))).toBe(false);
  });
});
