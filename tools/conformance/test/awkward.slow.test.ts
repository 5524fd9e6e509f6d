import { join } from 'node:path';
import {
  generateProject,
  readFiles,
  runScript,
  scratchFolder,
  scriptsOf,
  send,
  startServer,
  writeFiles,
} from '@gen/harness';
import { elmToolchain } from '@gen/elm-tools';
import { describe, expect, onTestFinished, test } from 'vitest';
import { AWKWARD_DESCRIPTIONS } from '../src/awkward.ts';
import { NODE_SERVERS } from '../src/servers.ts';

const RECEIVER = {
  name: 'receiver',
  target: 'koa:server',
  flags: ['--webhooks=receive', '--int64=bigint', '--testing'],
};

async function generateAwkward(name, target, description, flags) {
  const folder = scratchFolder('conformance', 'awkward', name);
  const project = join(folder, 'a/b/c/api');
  writeFiles(folder, { 'openapi.json': JSON.stringify(description) });

  await generateProject(target, join(folder, 'openapi.json'), project, flags);

  const files = readFiles(folder);
  expect(Object.keys(files).filter((path) => !path.startsWith('a/b/c/api/'))).toEqual([
    'openapi.json',
  ]);
  expect(
    Object.keys(files).filter(
      (path) => path.endsWith('.ts') && /^\s*(\/\/|\/?\*+)\s*@ts-/m.test(files[path]),
    ),
  ).toEqual([]);
  return project;
}

describe.each([...NODE_SERVERS, RECEIVER])('$name', ({ name, target, flags }) => {
  const descriptions = Object.entries(AWKWARD_DESCRIPTIONS).filter(
    ([kind]) => name !== 'receiver' || kind !== 'empty',
  );

  test.each(descriptions)(
    'compiles and starts for %s, and writes only into its folder',
    async (kind, description) => {
      const project = await generateAwkward(`${name}-${kind}`, target, description, flags);

      expect(await runScript(project, 'typecheck')).toMatchObject({ code: 0, stdout: '' });
      const server = await startServer(project, 'mock');
      onTestFinished(() => server.stop());
      const { status } = await send(server.url, {
        method: 'POST',
        path: '/v1/0/Promise/x?Promise=a',
      });
      expect(status).toBe(kind === 'taken-names' && name !== 'receiver' ? 200 : 404);
    },
  );
});

describe.each([
  ['fetch:client', '--validateResponses'],
  ['angular:client', '--int64=bigint'],
])('%s', (target, flag) => {
  test.each(Object.entries(AWKWARD_DESCRIPTIONS))(
    'compiles for %s, and writes only into its folder',
    async (kind, description) => {
      const project = await generateAwkward(
        `${target.split(':')[0]}-${kind}`,
        target,
        description,
        [flag, '--testing'],
      );

      expect(await runScript(project, 'typecheck')).toMatchObject({ code: 0, stdout: '' });
    },
  );
});

const elm = elmToolchain();

test.each(Object.entries(AWKWARD_DESCRIPTIONS))(
  `elm:client compiles for %s (packages: ${elm.packages})`,
  async (kind, description) => {
    const project = await generateAwkward(`elm-${kind}`, 'elm:client', description, [
      '--unknownEnums',
    ]);

    expect(await elm.run(scriptsOf(project).typecheck, project)).toMatchObject({ code: 0 });
  },
);
