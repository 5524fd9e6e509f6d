import { join } from 'node:path';
import { fuzzRuns, ROOT, run, scratchFolder, writeFiles } from '@gen/harness';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { membersOf, modulesOf } from '../src/link/modules.ts';
import { generatedFile } from '../src/output/files.ts';
import { withRuntime } from '../src/link/runtime.ts';

const sourcesOf = (path) => new URL(`../../${path}`, import.meta.url);
const ADAPTERS = ['nest', 'koa', 'hono', 'fetch', 'angular'].map((name) => ({
  name,
  sources: sourcesOf(`${name}/runtime`),
}));

const exportsOf = (sources) =>
  [...modulesOf(sources).values()].flatMap((module) =>
    [...membersOf(module).values()]
      .filter(({ declarations }) => declarations[0].privateAt === undefined)
      .map(({ name, declarations }) => ({
        path: module.path,
        name,
        isType: declarations.every((one) => one.isType),
      })),
  );

const exporting = (file, members) =>
  generatedFile(
    file,
    members
      .map(
        ({ path, name, isType }, index) =>
          `export ${isType ? 'type ' : ''}{ ${name} as m${index} } from './runtime/${path}.js';\n`,
      )
      .join('') || 'export {};\n',
  );

test('any part of the runtime, joined, compiles with nothing unused and loads', async () => {
  const shared = exportsOf(sourcesOf('runtime/src'));
  const parts = fc.constantFrom(...ADAPTERS).chain((adapter) => {
    const some = fc.uniqueArray(fc.constantFrom(...shared, ...exportsOf(adapter.sources)), {
      minLength: 1,
      maxLength: 8,
    });
    return fc.record({
      adapter: fc.constant(adapter),
      side: fc.constantFrom('server', 'client'),
      production: some,
      development: some,
    });
  });
  const everything = {
    adapter: ADAPTERS[0],
    side: 'server',
    production: [...shared, ...exportsOf(ADAPTERS[0].sources)],
    development: [],
  };
  const cases = [everything, ...(await fc.sample(parts, fuzzRuns(8)))];
  const folder = scratchFolder('link');

  for (const [index, { adapter, side, production, development }] of cases.entries()) {
    const { files } = withRuntime(
      [exporting('index.ts', production), exporting('mock.ts', development)],
      { adapter, side, settings: { compact: true } },
    );
    const texts = Object.fromEntries(files.map(({ path, content }) => [path, content]));
    expect(files.length).toBeLessThanOrEqual(8);
    expect(
      Object.keys(texts).filter((path) => texts[path].includes("/testing.js';")),
    ).not.toContain('src/generated/index.ts');
    writeFiles(join(folder, String(index)), texts);
  }
  writeFiles(folder, {
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({
      extends: join(ROOT, 'tsconfig.base.json'),
      compilerOptions: { composite: false, rootDir: '.', outDir: 'dist', lib: ['es2023', 'dom'] },
      include: ['*/src'],
    }),
    'load.js': `import '@angular/compiler';
      for (let index = 0; index < ${cases.length}; index++)
        for (const name of ['index', 'mock']) {
          const loaded = await import('./dist/' + index + '/src/generated/' + name + '.js');
          if (Object.values(loaded).includes(undefined)) console.log(index, name);
        }`,
  });

  expect(await run('tsc && node load.js', undefined, folder)).toEqual({
    code: 0,
    stdout: '',
    stderr: '',
  });
});
