import { join } from 'node:path';
import {
  gen,
  GEN_BIN,
  hasPython,
  PYTHON_ENVIRONMENT,
  pythonOrThrow,
  pythonTools,
  scratchFolder,
  startCommand,
  WITHOUT_PYTHON,
  writeFiles,
} from '@gen/harness';
import { expect, onTestFinished, test } from 'vitest';
import { blocksOf } from './pages.ts';

test.skipIf(!hasPython)(`the code of the Python page runs${WITHOUT_PYTHON}`, async () => {
  const blocks = blocksOf('docs/python.md');
  const folder = scratchFolder('docs-test', 'python');
  writeFiles(folder, { 'openapi.yaml': blocks['openapi.yaml'], 'calls.py': blocks.calls });
  await gen(['python:client', 'openapi.yaml', '--directory=pets'], folder);
  const mock = await startCommand(`node ${GEN_BIN} mock openapi.yaml --port 0`, folder);
  onTestFinished(() => mock.stop());
  const environment = {
    ...PYTHON_ENVIRONMENT,
    PYTHONPATH: join(folder, 'pets/src'),
    PETS_URL: mock.url,
  };

  expect(await pythonOrThrow(await pythonTools(), ['calls.py'], folder, environment)).toMatch(
    /^(.+) \d{4}\n\1\n$/,
  );
});
