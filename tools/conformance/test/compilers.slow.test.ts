import { join } from 'node:path';
import { generateProject, install, ROOT, run, scratchFolder, writeFiles } from '@gen/harness';
import { beforeAll, describe, expect, test } from 'vitest';
import { SPEC } from '../src/project.ts';
import { FIXTURES } from '../src/servers.ts';

const XML = join(FIXTURES, 'hosts/xml.yaml');
const TARGETS = ['nest:server', 'koa:server', 'hono:server', 'fetch:client', 'angular:client'];

/** As Nx's presets have them. */
const LOOSE = {
  strict: false,
  target: 'es2015',
  lib: ['es2020', 'dom'],
  module: 'esnext',
  moduleResolution: 'bundler',
  experimentalDecorators: true,
  skipLibCheck: true,
  noEmit: true,
  types: ['node'],
};

const folder = scratchFolder('conformance', 'compilers');
beforeAll(async () => {
  for (const target of TARGETS) {
    const [name, kind] = target.split(':');
    const flags = [
      '--scaffold=false',
      '--testing',
      '--importEnding=none',
      ...(kind === 'server' ? ['--mock'] : []),
      ...(kind === 'client' ? ['--validateResponses'] : []),
    ];
    await Promise.all([
      generateProject(target, SPEC, join(folder, name, 'plain'), flags),
      generateProject(target, XML, join(folder, name, 'modules'), [...flags, '--compact=false']),
      generateProject(target, XML, join(folder, name, 'sharing'), [
        ...flags,
        `--runtime=${folder}/runtime`,
      ]),
      generateProject(target, XML, join(folder, name, 'exact'), [...flags, '--int64=bigint']),
    ]);
  }
});

describe.each([
  ['5.9', async () => join(await install('typescript', '5.9.3'), 'bin/tsc')],
  ['6', async () => join(ROOT, 'node_modules/typescript/bin/tsc')],
  ['7', async () => join(ROOT, 'node_modules/@typescript/native/bin/tsc')],
])('TypeScript %s', (version, compilerOf) => {
  test.each([false, true])('compiles every target for ES2015, with strict %s', async (strict) => {
    const config = `tsconfig.${version}-${strict}.json`;
    writeFiles(folder, { [config]: JSON.stringify({ compilerOptions: { ...LOOSE, strict } }) });

    const result = await run(process.execPath, [await compilerOf(), '--project', config], folder);

    expect(result).toMatchObject({ code: 0, stdout: '' });
  });
});

test('plain Node runs the sources as they are, with --importEnding=ts', async () => {
  const project = scratchFolder('conformance', 'plain-node');
  const flags = ['--scaffold=false', '--stubs', '--mock', '--importEnding=ts'];
  await generateProject('hono:server', SPEC, project, flags);
  writeFiles(project, {
    'main.ts': `import './src/generated/mock.ts';
      import { api } from './src/api/wiring.ts';
      console.log(api.routes.length > 0);`,
  });

  expect(await run(process.execPath, ['main.ts'], project)).toMatchObject({ stdout: 'true\n' });
});
