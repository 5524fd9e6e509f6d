import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  generateProject,
  go,
  hasGo,
  scratchFolder,
  startCommand,
  WITHOUT_GO,
  PYTHON_ENVIRONMENT,
  pythonOrThrow,
  pythonTools,
} from '@gen/harness';
import { afterAll, expect, test } from 'vitest';
import { describeClients } from './clients.ts';
import { FIXTURES, installPython } from './programs.ts';

const server = await startCommand(
  `"${await installPython('fastapi')}" -m uvicorn app:app --host 127.0.0.1 --port 0`,
  join(FIXTURES, 'fastapi'),
  PYTHON_ENVIRONMENT,
  (output) => /running on (http:\S+)\s/.exec(output)?.[1],
);
afterAll(() => server.stop());

describeClients('fastapi', server.url, '/openapi.json');

test.skipIf(!hasGo)(`the Go client makes its typed calls${WITHOUT_GO}`, async () => {
  const folder = scratchFolder('peers', 'fastapi', 'go');
  await generateProject('go:client', `${server.url}/openapi.json`, folder, [
    '--module=example.com/app',
  ]);
  copyFileSync(join(FIXTURES, 'fastapi/calls_test.go'), join(folder, 'calls_test.go'));

  const outcome = await go(['test', '-count=1', '.'], folder, { ORIGIN: server.url });

  expect(outcome).toMatchObject({ code: 0, stdout: expect.stringMatching(/^ok/), stderr: '' });
});

test('the Python client makes its typed calls', async () => {
  const folder = scratchFolder('peers', 'fastapi', 'python');
  await generateProject('python:client', `${server.url}/openapi.json`, folder, [
    '--package=shelter',
  ]);
  copyFileSync(join(FIXTURES, 'fastapi/test_calls.py'), join(folder, 'test_calls.py'));
  const environment = { ...PYTHON_ENVIRONMENT, ORIGIN: server.url, PYTHONPATH: 'src' };
  const python = await pythonTools();

  await pythonOrThrow(
    python,
    ['-m', 'mypy', '--strict', 'test_calls.py', 'src'],
    folder,
    environment,
  );
  expect(await pythonOrThrow(python, ['-m', 'pytest', '-q'], folder, environment)).toMatch(
    /\d passed/,
  );
});
