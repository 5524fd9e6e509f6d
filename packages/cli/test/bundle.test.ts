import { join } from 'node:path';
import { generate, readApi, writeChanges } from '@gen/core';
import { targets } from '@gen/fetch';
import { gen, GEN_BIN, readFiles, scratchFolder, startCommand, writeFiles } from '@gen/harness';
import { createMockServer } from '@gen/mock';
import { expect, onTestFinished, test, vi } from 'vitest';

const FILES = {
  'api.yaml': `
openapi: 3.1.0
info: { title: 'yes', version: 1.10 }
paths:
  /pets: { get: { responses: { 200: { description: OK, content: { application/json: { schema: { $ref: pet.yaml } } } } } } }
  /admin: { get: { x-internal: true, responses: { 204: { description: Done } } } }`,
  'pet.yaml': '{ type: integer, maximum: 18446744073709551615 }',
};

function folderWith(name, files) {
  const folder = scratchFolder('cli-test', name);
  writeFiles(folder, files);
  return folder;
}

test.each(['yaml', 'json'])(
  'gen bundle writes one %s file, which --check holds to its source',
  async (syntax) => {
    const folder = folderWith(`bundle-${syntax}`, FILES);
    const out = `dist/one.${syntax}`;
    const bundle = (...more) =>
      gen(['bundle', 'api.yaml', '--exclude=extension:x-internal', '--out', out, ...more], folder);

    expect([
      (await bundle('--check')).code,
      (await bundle()).code,
      (await bundle('--check')).code,
    ]).toEqual([1, 0, 0]);
    const text = readFiles(folder)[out];
    expect(text).toMatch(/: 18446744073709551615\b/);
    expect(text).toMatch(/["']1\.10["']/);
    expect(text).not.toMatch(/admin|pet\.yaml/);
    expect((await gen(['bundle', out, '--format', syntax], folder)).stdout).toBe(text);

    writeFiles(folder, { 'pet.yaml': 'type: string' });
    expect(await bundle('--check')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('stale'),
    });
    expect(readFiles(folder)[out]).toBe(text);
  },
);

test.each(['api.yaml', 'pet.yaml', 'notes.txt'])(
  'gen bundle does not overwrite %s',
  async (out) => {
    const files = { ...FILES, 'notes.txt': 'Mine' };
    const folder = folderWith(`bundle-${out}`, files);

    expect((await gen(['bundle', 'api.yaml', '--out', out], folder)).code).toBe(2);
    expect(readFiles(folder)).toEqual(files);
  },
);

test('gen sync follows the files that a TypeScript description imports', async () => {
  const folder = folderWith('sync-code-first', {
    'api.ts':
      "import type { Pet } from './pet';\nexport interface Pets {\n/** GET /pet */\nget(): Pet }",
    'pet.ts': 'export interface Pet { name: string }',
  });
  const models = () => readFiles(folder)['client/src/generated/models.ts'];
  await gen(['fetch:client', 'api.ts', '--directory=client'], folder);
  await gen(['sync'], folder);
  writeFiles(folder, { 'pet.ts': 'export interface Pet { age: number }' });
  expect((await gen(['sync', '--check'], folder)).code).toBe(1);

  const watcher = await startCommand(
    `node ${GEN_BIN} sync --watch`,
    folder,
    {},
    (output) => /Watching/.exec(output)?.[0],
  );
  onTestFinished(() => watcher.stop());
  writeFiles(folder, { 'pet.ts': "export type { Pet } from './later';" });
  await vi.waitFor(() => expect(watcher.output()).toContain('unresolved-type'), {
    timeout: 60_000,
  });
  writeFiles(folder, { 'later.ts': 'export interface Pet { owner: string }' });

  await vi.waitFor(() => expect(models()).toContain('owner: string'), { timeout: 60_000 });
});

test('an object may be Swagger 2.0', async () => {
  const spec = { swagger: '2.0', info: { title: 'Pets', version: '1' }, paths: {} };

  expect(await readApi(spec)).toMatchObject({ api: { operations: [] } });
});

test('a description may be an object', async () => {
  const folder = folderWith('object', {});
  const spec = {
    openapi: '3.0.0',
    info: { title: 'Pets', version: '1' },
    paths: {
      '/pets': { get: { operationId: 'listPets', responses: { 204: { description: 'Done' } } } },
    },
  };
  const request = { target: targets.client, spec, directory: join(folder, 'client') };
  writeChanges(request.directory, (await generate(request)).changes);

  expect((await generate(request)).changes).toEqual([]);
  expect(await gen(['sync', '--check'], folder)).toMatchObject({ code: 0 });
  expect(await readApi(spec)).toMatchObject({
    api: { operations: [{ name: 'listPets' }] },
    inputs: [],
  });
  expect((await createMockServer(spec)).routes).toEqual([
    { id: 'listPets', method: 'GET', path: '/pets' },
  ]);
  spec.paths['/loop'] = spec.paths;
  expect((await generate(request)).diagnostics).toMatchObject([
    { message: expect.stringContaining('contains itself') },
  ]);
});
