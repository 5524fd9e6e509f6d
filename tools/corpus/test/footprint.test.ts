import * as angular from '@gen/angular';
import { runTarget } from '@gen/core/testing';
import * as fetch from '@gen/fetch';
import * as hono from '@gen/hono';
import * as koa from '@gen/koa';
import * as nest from '@gen/nest';
import { describe, expect, test } from 'vitest';

const SERVERS = [nest, koa, hono].map(({ targets }) => targets.server);
const CLIENTS = [fetch, angular].map(({ targets }) => targets.client);
const TRAP = "See import('./api.js').\nimport { api } from './api.js';";

const pet = { $ref: '#/components/schemas/Pet' };
const as = (mediaType, schema = pet) => ({ content: { [mediaType]: { schema } } });
const operation = (operationId, more = {}) => ({
  operationId,
  tags: ['pets'],
  description: TRAP,
  responses: { 200: as('application/json') },
  ...more,
});
const photo = { type: 'object', properties: { photo: { type: 'string', format: 'binary' } } };

/** Five operations in one group, which between them need most of the runtime. */
const PETS = {
  openapi: '3.1.0',
  security: [{ key: [] }],
  paths: {
    '/pets': {
      get: operation('watchPets', { responses: { 200: as('text/event-stream') } }),
      post: operation('createPet', { requestBody: as('application/json') }),
    },
    '/pets/{id}': {
      parameters: [{ name: 'id', in: 'path', required: true, schema: { type: 'integer' } }],
      put: operation('importPet', { requestBody: as('application/xml') }),
      post: operation('addPhoto', { requestBody: as('multipart/form-data', photo) }),
      patch: operation('renamePet', { requestBody: as('application/x-www-form-urlencoded') }),
    },
  },
  components: {
    securitySchemes: { key: { type: 'apiKey', in: 'header', name: 'X-Key' } },
    schemas: {
      Pet: {
        type: 'object',
        properties: { name: { type: 'string', default: TRAP.slice(4, 22) } },
      },
    },
  },
};
const PLAIN = { openapi: '3.1.0', paths: { '/pets': { get: { operationId: 'listPets' } } } };

const filesOf = async (target, options, description = PETS, files = {}) =>
  (await runTarget(target, description, { options, files })).files;
const generated = (files) => Object.keys(files).filter((path) => path.startsWith('src/generated/'));
const inProject = (files) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [`project/${path}`, text]));

describe.each(SERVERS)('$name', (target) => {
  test('has at most 15 files when mounted, with no mock, test or client', async () => {
    const { files, notes } = await runTarget(target, PETS, { options: { scaffold: false } });

    expect(Object.keys(files).length).toBeLessThanOrEqual(15);
    expect(Object.keys(files).filter((path) => /mock|test|trials|client/.test(path))).toEqual([]);
    expect(Object.values(files).join() + notes.join()).not.toMatch(/faker|randexp/);
    expect(files['src/generated/.gitattributes']).toMatch(/^\* linguist-generated/m);
  });

  test('has at most 40 files as a new app, and loads no sample data in production', async () => {
    const files = await filesOf(target, {});

    expect(Object.keys(files).length).toBeLessThanOrEqual(40);
    expect(
      generated(files)
        .filter((path) => /faker|runtime\/testing/.test(files[path]))
        .sort(),
    ).toEqual(['mock', 'runtime/testing', 'trials'].map((name) => `src/generated/${name}.ts`));
  });

  test('has a mock when asked, and keeps the one of an older config', async () => {
    const config = { version: 1, target: target.name, spec: '', options: { scaffold: false } };
    const older = await filesOf(target, {}, PETS, {
      'project/gen.config.json': JSON.stringify(config),
    });

    expect(await filesOf(target, { scaffold: false, mock: true })).toHaveProperty([
      'src/generated/mock.ts',
    ]);
    expect(older).toHaveProperty(['src/generated/mock.ts']);
    expect(older).toHaveProperty(['src/generated/runtime/server/errors.ts']);
  });
});

test.each(CLIENTS)('$name has at most 10 generated files', async (target) => {
  const plain = generated(await filesOf(target, {}));
  const validating = generated(await filesOf(target, { validateResponses: true }));

  expect(plain.length, plain.join()).toBeLessThanOrEqual(10);
  expect(validating.filter((path) => !plain.includes(path))).toEqual([
    'src/generated/runtime/schema.ts',
  ]);
});

test('leaves out of the runtime what the description does not need', async () => {
  const textOf = async (description) =>
    Object.values(await filesOf(koa.targets.server, { scaffold: false }, description)).join();
  const [all, plain] = [await textOf(PETS), await textOf(PLAIN)];

  for (const name of ['readMultipart', 'xmlBodies', 'isSameSecret']) {
    expect(all).toContain(name);
    expect(plain).not.toContain(name);
  }
});

test('turning compact on leaves just the files of a new project', async () => {
  const before = await filesOf(koa.targets.server, { compact: false });
  const { changes } = await runTarget(koa.targets.server, PETS, {
    options: { compact: true },
    files: inProject(before),
  });
  const after = { ...before };
  for (const { action, path, content } of changes)
    if (action === 'delete') delete after[path];
    else after[path] = content;

  expect(after).toEqual(await filesOf(koa.targets.server, {}));
});

test("keeps a .gitattributes of the user's own", async () => {
  const { ok, files } = await runTarget(fetch.targets.client, PETS, {
    files: { 'project/src/generated/.gitattributes': '* -diff\n' },
  });

  expect(ok).toBe(true);
  expect(files).not.toHaveProperty(['src/generated/.gitattributes']);
});

test('keeps the modules apart for a template that imports one as a whole', async () => {
  const files = await filesOf(fetch.targets.client, { templates: 'mine' }, PETS, {
    'mine/client/index.eta': "export * from './runtime/client/errors.js';\n",
  });

  expect(files).toHaveProperty(['src/generated/runtime/client/errors.ts']);
});

describe('import endings', () => {
  const specifiers = (files) =>
    Object.entries(files)
      .filter(([path]) => path.endsWith('.ts'))
      .flatMap(([, text]) => [...text.matchAll(/^(?:import|export|\})[^'\n]* '(\.[^']*)';$/gm)])
      .map(([, from]) => from);

  test.each([
    ['none', /\/[\w-]+(\.controller|\.functions)?$/],
    ['ts', /\.ts$/],
  ])('%s reaches every import, and no text of the description', async (importEnding, pattern) => {
    for (const target of [...SERVERS, ...CLIENTS])
      for (const compact of [true, false]) {
        const files = await filesOf(target, { importEnding, compact, testing: true });

        expect(specifiers(files).filter((from) => !pattern.test(from))).toEqual([]);
        expect(files['src/generated/service.ts'] ?? '').not.toContain("./openapi.js'");
        expect(files['src/generated/pets.ts']).toContain(TRAP.split('\n')[0]);
        expect(files['src/generated/pets.ts']).toContain(TRAP.split('\n')[1]);
        expect(files['src/generated/testing/data.ts']).toContain(TRAP.slice(4, 22));
      }
  });

  test("leave the path of a user's type as it was given", async () => {
    const options = { importEnding: 'none', types: { Pet: './src/pet.js#Pet' } };

    expect(specifiers(await filesOf(fetch.targets.client, options))).toContain('../../src/pet.js');
  });

  const esm = '{ "type": "module" }';
  const config = (compilerOptions, more) => JSON.stringify({ compilerOptions, ...more });
  test.each([
    ['no config', {}, undefined],
    [
      'Node and ESM',
      { 'tsconfig.json': config({ module: 'NodeNext' }), 'package.json': esm },
      undefined,
    ],
    [
      'Node and CommonJS',
      {
        'project/tsconfig.json': config({ module: 'nodenext' }),
        'project/package.json': '{}',
        'package.json': esm,
      },
      'none',
    ],
    [
      'a bundler, by a base',
      {
        'project/tsconfig.json': '{ // Ours.\n "extends": "../base", }',
        'base.json': config({ moduleResolution: 'bundler' }),
        'package.json': esm,
      },
      'none',
    ],
    [
      'a base in a package',
      {
        'project/tsconfig.json': config({}, { extends: ['@x/base'] }),
        'node_modules/@x/base/tsconfig.json': config({ module: 'commonjs' }),
      },
      'none',
    ],
    [
      'type stripping',
      {
        'project/tsconfig.json': config({ module: 'node20', allowImportingTsExtensions: true }),
        'package.json': esm,
      },
      'ts',
    ],
    [
      'a config that extends itself',
      { 'project/tsconfig.json': config({}, { extends: './tsconfig.json' }) },
      undefined,
    ],
    ['a broken config', { 'project/tsconfig.json': '[', 'package.json': 'null' }, undefined],
  ])('follow an app with %s', async (_, host, ending) => {
    const files = await filesOf(fetch.targets.client, { scaffold: false }, PLAIN, host);

    expect(JSON.parse(files['gen.config.json']).options.importEnding).toBe(ending);
  });
});
