import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ESLint } from 'eslint';
import ts from 'typescript-eslint';
import { ROOT } from '@gen/harness';
import { expect, test } from 'vitest';

const eslint = new ESLint({ cwd: ROOT, overrideConfig: ts.configs.disableTypeChecked });

async function faultsIn(folder, code, file = 'main.ts') {
  const [{ messages }] = await eslint.lintText(code, {
    filePath: `packages/${folder}/src/${file}`,
  });
  return messages.map(({ ruleId }) => ruleId);
}

test.each([
  ['core', "import '@gen/typescript';"],
  ['core', "import '@nx/devkit';"],
  ['core', "await import('@gen/nest');"],
  ['core', 'console.log(1);'],
  ['cli', "import '@gen/nest';"],
  ['nest', "import '@gen/koa';"],
  ['nest', "import '../../core/src/read/load/load.ts';"],
])('%s may not %s', async (folder, code) => {
  expect(await faultsIn(folder, code, folder === 'core' ? 'index.ts' : 'main.ts')).toEqual([
    expect.stringMatching(/^no-(restricted|console)/),
  ]);
});

test('a plugin may import the shared packages', async () => {
  expect(await faultsIn('nest', "import '@gen/core';\nimport '@gen/typescript';")).toEqual([]);
});

test.each([
  ['core', 'read/schema/planted.ts', "import '../operations/document.ts';"],
  ['core', 'read/load/planted.ts', "export type { Target } from '../../write/kit/target.ts';"],
  ['core', 'base/ir/planted.ts', "await import('../../check/validate/validate.ts');"],
  ['core', 'base/ir/planted.ts', "export type A = import('../../read/parse/source.ts').Source;"],
  ['core', 'loose.ts', 'export {};'],
  ['runtime', 'body/planted.ts', "export * from '../server/server.ts';"],
])('in %s, %s may not have %s', async (folder, file, code) => {
  expect(await faultsIn(folder, code, file)).toEqual(['gen/one-way']);
});

test('a stage may import an earlier one, and itself', async () => {
  const code = "import '../parse/parse.ts';\nimport './load.ts';";

  expect(await faultsIn('core', code, 'read/load/planted.ts')).toEqual([]);
});

test.each(['core', 'cli', 'lint', 'typescript', 'runtime'])(
  'the modules of %s run in no circle',
  (name) => {
    const root = join(ROOT, 'packages', name, 'src');
    const waiting = new Map(
      readdirSync(root, { recursive: true })
        .filter((path) => path.endsWith('.ts'))
        .map((path) => [
          path,
          [
            ...readFileSync(join(root, path), 'utf8').matchAll(
              /^(?:import|export) (?!type )[^;']*'(\.[^']+)';$/gm,
            ),
          ].map(([, to]) => join(dirname(path), to)),
        ]),
    );
    expect([...waiting.values()].flat().length).toBeGreaterThan(10);

    for (let before; before !== waiting.size;) {
      before = waiting.size;
      for (const [path, imports] of waiting)
        if (!imports.some((one) => waiting.has(one))) waiting.delete(path);
    }

    expect([...waiting.keys()]).toEqual([]);
  },
);
