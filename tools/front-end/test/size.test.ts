import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { ROOT, scratchFolder, writeFiles } from '@gen/harness';
import { describe, expect, test } from 'vitest';
import { bundled, generated, SHOP } from './projects.ts';

const GITEA = join(ROOT, '../shared/corpus/real/gitea.yaml');
const UNUSED = ['--query', '--msw', '--schemas'];

async function bundleOf(folder, names, entry = '') {
  const code = `export { ${names} } from './src/generated/${entry}index.ts';`;
  const { text, contents } = await bundled(folder, code, { minify: true });
  return { text, size: gzipSync(contents).length };
}

describe.each([
  ['fetch:client', '', 4000],
  ['angular:client', ', injectApi, provideApi', 7000],
])('one call on %s', (target, setup, most) => {
  test(`costs at most ${most} bytes, whatever else the API has and whichever options are on`, async () => {
    const more = Array.from({ length: 200 }, (_, index) => `  /pets/more${index}: *orders\n`);
    const home = scratchFolder('front-end', `large-${most}`);
    const text = readFileSync(SHOP, 'utf8').replace('  /orders:\n', '  /orders: &orders\n');
    writeFiles(home, { 'openapi.yaml': text.replace('components:\n', `${more.join('')}$&`) });
    const folders = await Promise.all([
      generated('small', target, SHOP, []),
      generated('large', target, join(home, 'openapi.yaml'), UNUSED),
    ]);
    const [small, large] = await Promise.all(
      folders.map((folder) => bundleOf(folder, `getPet${setup}`)),
    );

    expect(small.size).toBeLessThanOrEqual(most);
    // The minifier chooses other names.
    expect(Math.abs(large.size - small.size)).toBeLessThan(40);
    expect(large.text).not.toContain('addPet');
  });

  test(`of Gitea's repository group costs at most ${most} bytes`, async ({ skip }) => {
    skip(!existsSync(GITEA), `There is no ${GITEA}.`);
    const folder = await generated('gitea', target, GITEA, []);

    for (const name of ['repoGet', 'repoListPullRequests', 'repoCreateBranch', 'repoDeleteBranch'])
      expect((await bundleOf(folder, name + setup)).size, name).toBeLessThanOrEqual(most);
  });
});

test('a query and a schema bring nothing of their neighbours', async () => {
  const folder = await generated('parts', 'fetch:client', SHOP, [...UNUSED, '--dates=date']);
  const query = await bundleOf(folder, 'getPetQueryOptions', 'query/');
  const schema = await bundleOf(folder, 'OwnerSchema', 'schemas/');

  expect(query.size).toBeLessThan(6000);
  expect(query.text).not.toMatch(/addPet|listPets|import\b/);
  expect(schema.size).toBeLessThan(16_000);
  expect(schema.text).toContain('"Owner"');
  expect(schema.text).not.toMatch(/"Pet"|"Refusal"|shop\.test/);
});
