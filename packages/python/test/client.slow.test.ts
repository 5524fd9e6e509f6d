// Runs the tests in fixtures/ on a generated client.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import {
  generateProject,
  hasPython,
  PYTHON_ENVIRONMENT,
  pythonOrThrow,
  pythonTools,
  scratchFolder,
  WITHOUT_PYTHON,
  writeFiles,
} from '@gen/harness';
import { beforeAll, describe, expect, test } from 'vitest';

const LINKS = 600;
const link = (index) => ({ $ref: `#/components/schemas/Link${index % LINKS}` });
const RING = {
  openapi: '3.1.0',
  info: { title: 'Ring', version: '1' },
  components: {
    schemas: Object.fromEntries(
      Array.from({ length: LINKS }, (_, index) => [
        `Link${index}`,
        { properties: { id: { type: 'integer' }, next: link(index + 1), far: link(index + 7) } },
      ]),
    ),
  },
};

describe.skipIf(!hasPython)(`a Python client${WITHOUT_PYTHON}`, () => {
  let tool;
  beforeAll(async () => {
    const folder = scratchFolder('python-client');
    cpSync(join(import.meta.dirname, 'fixtures'), folder, { recursive: true });
    const strict = {
      typeCheckingMode: 'strict',
      extraPaths: ['a/src'],
      reportUnnecessaryTypeIgnoreComment: true,
    };
    writeFiles(folder, {
      'ring.json': JSON.stringify(RING),
      'pyrightconfig.json': JSON.stringify(strict),
    });
    await generateProject('python:client', join(folder, 'openapi.yaml'), join(folder, 'a'), [
      '--package=harbour',
    ]);
    await generateProject('python:client', join(folder, 'ring.json'), join(folder, 'ring'));
    const python = await pythonTools();
    const environment = { ...PYTHON_ENVIRONMENT, PYTHONPATH: 'a/src:ring/src' };
    tool = (line) =>
      pythonOrThrow(
        python,
        ['-m', ...line.replace('PYTHON', python).split(' ')],
        folder,
        environment,
      );
  });

  test('behaves as its tests say', async () => {
    expect(await tool('pytest -q --tb=short')).toMatch(/\d passed/);
  });

  test('has the types that its users rely on', async () => {
    expect(await tool('mypy --strict typed_use.py a/src')).toContain('Success');
    expect(await tool('pyright --pythonpath PYTHON typed_use.py a/src')).toContain('0 errors');
  });
});
