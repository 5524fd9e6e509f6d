import { defineTarget, GENERATED_NOTICE } from '@gen/core';
import { ignoringCase, readFiles, scratchFolder, writeFiles } from '@gen/harness';
import { createTreeWithEmptyWorkspace } from '@nx/devkit/testing';
import { flushChanges, FsTree } from 'nx/src/generators/tree';
import { expect, onTestFinished, test, vi } from 'vitest';
import { toNxGenerator } from './generator.ts';
import { readJson } from './json.ts';
import { syncProjects } from './sync.ts';

const generatorOf = (generate) =>
  toNxGenerator(
    defineTarget({
      name: 'test:list',
      schema: { properties: {} },
      generatedFolder: 'out',
      generate,
    }),
  );
const generator = generatorOf((api) => ({
  files: [
    ...api.operations.map(({ name }) => ({
      path: `out/${name}.txt`,
      content: GENERATED_NOTICE,
      owner: 'gen',
    })),
    { path: 'package.json', content: '{}', owner: 'user' },
  ],
}));

function treeWith(path) {
  const tree = createTreeWithEmptyWorkspace();
  tree.write('specs/openapi.yaml', `openapi: 3.1.0\npaths: { ${path}: { $ref: item.yaml } }`);
  tree.write('specs/item.yaml', 'get: {}');
  return tree;
}

test('reads the description from the tree, and writes to the tree', async () => {
  const tree = treeWith('/bells');

  const install = await generator(tree, { spec: 'specs/openapi.yaml', directory: 'apps/api' });

  expect(tree.children('apps/api/out')).toEqual(['getBells.txt', 'gen.schema.json']);
  expect(install).toBeTypeOf('function');
});

test('removes what is stale, and installs only for a new project', async () => {
  const tree = treeWith('/bells');
  tree.write('.prettierignore', 'out');
  expect(
    await generator(tree, { spec: 'specs/openapi.yaml', directory: 'api', skipInstall: true }),
  ).toBeUndefined();
  tree.write('specs/openapi.yaml', treeWith('/ropes').read('specs/openapi.yaml'));

  expect(await generator(tree, { directory: 'api' })).toBeUndefined();

  expect(tree.children('api/out')).toEqual(['gen.schema.json', 'getRopes.txt']);
});

test('leaves the tree alone when the description is unusable', async () => {
  const tree = treeWith('/bells');
  tree.delete('specs/item.yaml');

  await expect(generator(tree, { spec: 'specs/openapi.yaml', directory: 'api' })).rejects.toThrow(
    'specs/openapi.yaml:2:20: error dangling-ref',
  );
  expect(tree.exists('api')).toBe(false);
});

test('registers its plugin once, and keeps the comments in nx.json', async () => {
  const tree = treeWith('/bells');
  tree.write(
    'nx.json',
    '{\n  // mine\n  "targetDefaults": { "build": { "dependsOn": ["^build"] } }\n}',
  );

  for (const directory of ['one', 'two'])
    await generator(tree, { spec: 'specs/openapi.yaml', directory });

  expect(tree.read('nx.json', 'utf8')).toContain('// mine');
  expect(readJson(tree, 'nx.json')).toEqual({
    plugins: ['test/plugin'],
    sync: { globalGenerators: ['test:sync'] },
    targetDefaults: { build: { dependsOn: ['^build', 'generate'] } },
  });
});

test("joins pnpm's workspaces where no pattern covers the project", async () => {
  const tree = treeWith('/bells');
  tree.write('pnpm-workspace.yaml', "packages:\n  - 'libs/*'\n");

  for (const directory of ['libs/api', 'apps/api'])
    await generator(tree, { spec: 'specs/openapi.yaml', directory });

  expect(tree.read('pnpm-workspace.yaml', 'utf8')).toBe(
    `packages:\n  - "apps/api"\n  - 'libs/*'\n`,
  );
});

test('sync warns of a project that no plugin in nx.json covers', async () => {
  const tree = treeWith('/bells');
  const config = { version: 1, target: 'other:list', spec: '../specs/openapi.yaml', options: {} };
  tree.write('api/gen.config.json', JSON.stringify(config));
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  onTestFinished(() => warn.mockRestore());

  await syncProjects(tree, []);
  tree.write('nx.json', JSON.stringify({ sync: { globalGenerators: ['other:sync'] } }));
  await syncProjects(tree, []);

  expect(warn.mock.calls).toEqual([['api is not synced. Install other, and run nx g other:init.']]);
});

test.each([
  ['out/PetStore.txt', 'out/Petstore.txt', 'other', 'out/Petstore.txt'],
  ['out/PetStore.txt', 'out/Petstore.txt', 'same', 'out/PetStore.txt'],
  ['out/Pets/a.txt', 'out/PETS/a.txt', 'other', 'out/Pets/a.txt'],
])('where case is ignored, %s as %s with the %s text is at %s', async (from, to, text, kept) => {
  const root = scratchFolder('nx-test', 'case');
  writeFiles(root, { 'openapi.yaml': 'openapi: 3.1.0' });
  const run = async (path, content) => {
    const tree = new FsTree(root, false);
    const files = [{ path, content: `${GENERATED_NOTICE} ${content}`, owner: 'gen' }];
    await generatorOf(() => ({ files }))(tree, { spec: 'openapi.yaml', directory: 'api' });
    const changes = tree.listChanges();
    flushChanges(root, changes);
    return changes;
  };
  await run(from, 'same');

  await ignoringCase(root, async () => {
    await run(to, text);
    expect(await run(to, text)).toEqual([]);
  });

  expect(readFiles(`${root}/api`)[kept]).toBe(`${GENERATED_NOTICE} ${text}`);
});

test.each([
  ['apps/shop', ['a', 'needed', 'z']],
  ['tmp/shop', ['a', 'z']],
])('mounted in %s, the root manifest has %j', async (directory, names) => {
  const tree = treeWith('/bells');
  tree.write('.gitignore', 'tmp\n');
  tree.write('package.json', JSON.stringify({ dependencies: { a: '1', z: '1' } }));
  const needy = generatorOf(() => ({ files: [], packages: { needed: '2', z: '2' } }));

  await needy(tree, { spec: 'specs/openapi.yaml', directory });

  const { dependencies } = readJson(tree, 'package.json');
  expect([Object.keys(dependencies), dependencies.z]).toEqual([names, '1']);
});
