import { describe, expect, test } from 'vitest';
import { inMemory } from '../../testing.ts';
import { generate } from '../generate/generate.ts';
import { defineTarget, GENERATED_NOTICE } from '../kit/target.ts';
import { withEslintIgnore } from '../workspace/eslint-config.ts';
import { workspaceAround } from '../workspace/site.ts';

const target = defineTarget({
  name: 'test:one',
  schema: { properties: {} },
  generatedFolder: 'out',
  generate: () => ({
    files: [
      { path: 'out/a.ts', content: `// ${GENERATED_NOTICE}`, owner: 'gen' },
      { path: 'tsconfig.json', content: '{}', owner: 'user' },
    ],
  }),
});

async function run(files, more = {}) {
  const { changes, notes } = await generate({
    ...inMemory('openapi: 3.1.0', files),
    target,
    spec: 'openapi.yaml',
    directory: 'apps/api',
    addsIgnores: true,
    ...more,
  });
  const all = changes.map(({ path, content }) => [
    `apps/api/${path}`.replace('apps/api/../../', ''),
    content,
  ]);
  return {
    notes,
    all: Object.fromEntries(all),
    outside: Object.fromEntries(all.filter(([path]) => !path.startsWith('apps/'))),
  };
}

test.each([
  ['.prettierrc', '{}', '.prettierignore', '/apps/api/out\n'],
  ['.prettierignore', 'dist\r\nlock', '.prettierignore', 'dist\r\nlock\r\n/apps/api/out\r\n'],
  ['.oxfmtrc.json', '{}', '.prettierignore', '/apps/api/out\n'],
  ['.eslintrc.json', '{}', '.eslintignore', '/apps/api/out\n'],
  ['.oxlintrc.json', '{}', '.oxlintrc.json', { ignorePatterns: ['apps/api/out'] }],
  ['biome.json', '{}', 'biome.json', { files: { includes: ['**', '!apps/api/out'] } }],
  ['biome.json', '{"files":{"ignore":[]}}', 'biome.json', { files: { ignore: ['apps/api/out'] } }],
  ['tsconfig.json', '{"exclude":["a"]}', 'tsconfig.json', { exclude: ['a', 'apps/api'] }],
])('%s with %j gives a line in %s, once', async (name, text, changed, wanted) => {
  const { outside, all, notes } = await run({ [name]: text });

  expect(Object.keys(outside)).toEqual([changed]);
  expect(typeof wanted === 'string' ? outside[changed] : JSON.parse(outside[changed])).toEqual(
    wanted,
  );
  expect(notes.join()).toContain(changed);
  expect((await run({ [name]: text, ...all })).all).toEqual({});
});

test.each([
  { '.prettierignore': 'out/\n' },
  { 'eslint.config.js': "export default [{ ignores: ['**/out/**'] }];" },
  { 'tsconfig.json': '{ "include": ["src"] }' },
  { '.prettierrc': '{}', '.gitignore': '/apps\n', '.git': '', 'apps/package.json': '{}' },
])('leaves %j as it is', async (files) => {
  expect((await run(files)).outside).toEqual({});
});

test('says so where a config has no place for the line', async () => {
  const { outside, notes } = await run({
    'eslint.config.js': 'export default preset({ vue: true });',
  });

  expect(outside).toEqual({});
  expect(notes).toEqual([
    expect.stringContaining('no place in eslint.config.js to leave out apps/api/out'),
  ]);
});

describe('an ESLint config', () => {
  const evaluate = (text) =>
    new Function(
      'defineConfig',
      'tseslint',
      text.replace(/^(export default|module\.exports =)/m, 'return'),
    )((...all) => all.flat(), { config: (...all) => all });

  test.each([
    'export default [];',
    'export default [{ rules: {} }];',
    'module.exports = [\r\n\t{ rules: {} },\r\n];',
    'export default defineConfig([\n  { rules: {} },\n]);',
    'export default tseslint.config(\n  { files: ["a"], ignores: ["**/out"] },\n);',
    'const all = defineConfig([{ rules: {} }]);\nexport default all;\n',
  ])('%j gains one entry for all folders', (text) => {
    const edited = withEslintIgnore(withEslintIgnore(text, 'a/out'), "b's/[x]");

    expect(evaluate(edited)).toEqual([{ ignores: ["b's/\\[x\\]", 'a/out'] }, ...evaluate(text)]);
  });
});

test("formats the user's new files, and of their old ones those that were tidy", async () => {
  const format = async (_path, text) => text.replaceAll('untidy', 'tidy').replace(/\n*$/, '\n');
  const { all } = await run({ '.prettierignore': '# untidy\n' }, { format });

  expect(all['apps/api/tsconfig.json']).toBe('{}\n');
  expect(all['apps/api/out/a.ts']).not.toContain('\n');
  expect(all['.prettierignore']).toBe('# untidy\n/apps/api/out\n');
});

test.each([
  [{}, { packageManager: 'npm' }],
  [{ 'yarn.lock': '' }, { packageManager: 'yarn' }],
  [
    { 'package.json': '{"packageManager":"yarn@4.1.0"}' },
    { packageManager: 'yarn', isModernYarn: true },
  ],
  [
    { 'package.json': '{"workspaces":["apps/*"]}' },
    { packageManager: 'npm', memberAt: 'apps/api' },
  ],
  [{ 'package.json': '{"workspaces":["apps/*","!apps/api"]}' }, { packageManager: 'npm' }],
  [
    { 'pnpm-workspace.yaml': 'packages:\n  # all\n  - "apps/**"\nother: 1' },
    { packageManager: 'pnpm', memberAt: 'apps/api' },
  ],
  [{ 'pnpm-workspace.yaml': 'packages: [libs/*]\nother:\n  - apps/*' }, { packageManager: 'pnpm' }],
])('the workspace of %j is %j', (files, wanted) => {
  const { cwd, host } = inMemory('', files);

  expect(workspaceAround(`${cwd}/apps/api`, cwd, host)).toEqual({ isModernYarn: false, ...wanted });
});
