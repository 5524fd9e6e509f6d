import { ESLint } from 'eslint';
import ts from 'typescript-eslint';
import { ROOT } from '@gen/harness';
import { expect, test } from 'vitest';

const eslint = new ESLint({ cwd: ROOT, overrideConfig: ts.configs.disableTypeChecked });

async function faultsIn(folder, code) {
  const [{ messages }] = await eslint.lintText(code, {
    filePath: `packages/${folder}/src/planted.ts`,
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
  ['nest', "import '../../core/src/load/load.ts';"],
])('%s may not %s', async (folder, code) => {
  expect(await faultsIn(folder, code)).toEqual([expect.stringMatching(/^no-(restricted|console)/)]);
});

test('a plugin may import the shared packages', async () => {
  expect(await faultsIn('nest', "import '@gen/core';\nimport '@gen/typescript';")).toEqual([]);
});
