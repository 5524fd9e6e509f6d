// `released/` has what a user stored with release 8325f8a: the project that it wrote, with one handler
// filled in, and files that it read. Never bring them up to date. Their ending keeps tools off them.
import { join } from 'node:path';
import {
  gen,
  GEN_BIN,
  readFiles,
  runScript,
  scratchFolder,
  send,
  startCommand,
  startServer,
  writeFiles,
} from '@gen/harness';
import { expect, onTestFinished, test } from 'vitest';

const STORED = Object.fromEntries(
  Object.entries(readFiles(join(import.meta.dirname, 'released'))).map(([path, text]) => [
    path.replace(/\.txt$/, ''),
    text,
  ]),
);
const folder = scratchFolder('cli-test', 'released');
writeFiles(folder, STORED);
const getBell = (server, key = 'secret') =>
  send(server.url, { path: '/bells/7', headers: { 'x-key': key } });

test("a sync leaves the user's files as they are, and the project compiles and answers", async () => {
  const project = join(folder, 'api');

  expect(await gen(['sync'], folder)).toMatchObject({ code: 0, stderr: '' });
  const own = Object.entries(readFiles(folder)).filter(([path]) => !path.includes('/generated/'));
  expect(Object.fromEntries(own)).toEqual(STORED);

  expect(await runScript(project, 'build')).toMatchObject({ code: 0, stdout: '' });
  const server = await startServer(project, 'start', { API_KEY: 'secret' });
  onTestFinished(() => server.stop());
  expect((await getBell(server)).json).toEqual({ id: 7, tower: 'North' });
  expect((await getBell(server, 'wrong')).status).toBe(401);
  expect((await send(server.url, { path: '/repairs' })).status).toBe(404);
});

test('its gen.lint.json is followed', async () => {
  const { code, stdout } = await gen(['lint', 'openapi.yaml'], folder);

  expect(stdout).toContain('openapi.yaml:11:7: error error-response');
  expect(code).toBe(1);
});

test('its fixtures are served', async () => {
  const line = `"${process.execPath}" "${GEN_BIN}" mock openapi.yaml --fixtures fixtures --port 0`;
  const mock = await startCommand(line, folder);
  onTestFinished(() => mock.stop());

  expect((await getBell(mock)).json).toEqual({ id: 7, tower: 'Kept' });
});
