import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { buildProject, NODE_SERVERS, SPEC } from '@gen/conformance';
import { generateProject, install, run, scratchFolder, writeFiles } from '@gen/harness';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openPage, serveWithApi } from './browser.ts';

const fixture = (name) => readFileSync(join(import.meta.dirname, '../fixtures', name), 'utf8');

let server;
beforeAll(async () => {
  server = await (
    await buildProject(
      NODE_SERVERS.find(({ name }) => name === 'koa'),
      'browser',
    )
  ).start();
});
afterAll(() => server?.stop());

async function project(target, name, files, flags = []) {
  const folder = scratchFolder('e2e', name);
  await generateProject(target, SPEC, folder, flags);
  writeFiles(folder, files);
  return folder;
}

async function expectToWork(folder) {
  const { page, faults } = await openPage(await serveWithApi(folder, server.url));
  const shown = (id) =>
    expect.poll(async () => JSON.parse((await page.textContent(`#${id}`)) || 'null'), {
      timeout: 20_000,
    });

  await shown('item').toEqual({ path: { id: 7 }, principal: 'header' });
  await shown('ticks').toEqual([{ n: 1 }, { n: 2 }]);
  await page.setInputFiles('input', {
    name: 'grün.txt',
    mimeType: 'text/plain',
    buffer: Buffer.from('hello'),
  });
  await shown('upload').toEqual({
    body: { force: true, file: { name: 'grün.txt', type: 'text/plain', text: 'hello' } },
  });
  expect(faults).toEqual([]);
  return page;
}

test('the fetch client works in Chromium', async () => {
  const folder = await project('fetch:client', 'fetch-page', {
    'src/main.ts': fixture('fetch-page.ts'),
    'dist/index.html':
      '<input type="file"><p id="item"></p><p id="ticks"></p><p id="upload"></p><script type="module" src="main.js"></script>',
  });

  expect(await run('tsc', undefined, folder)).toMatchObject({ code: 0, stdout: '' });
  await expectToWork(join(folder, 'dist'));
});

test('the Angular client builds with ng build, and works in Chromium', async () => {
  const options = {
    browser: 'src/main.ts',
    index: 'src/index.html',
    tsConfig: 'tsconfig.json',
    outputPath: 'dist',
  };
  const page = {
    projectType: 'application',
    root: '',
    architect: { build: { builder: '@angular/build:application', options } },
  };
  // What `ng new` gives, and the strict settings.
  const compilerOptions = {
    strict: true,
    noImplicitOverride: true,
    noPropertyAccessFromIndexSignature: true,
    noImplicitReturns: true,
    noFallthroughCasesInSwitch: true,
    exactOptionalPropertyTypes: true,
    noUncheckedIndexedAccess: true,
    skipLibCheck: true,
    isolatedModules: true,
    experimentalDecorators: true,
    importHelpers: true,
    target: 'ES2022',
    module: 'preserve',
    types: [],
  };
  const folder = await project(
    'angular:client',
    'angular-page',
    {
      'angular.json': JSON.stringify({
        version: 1,
        cli: { analytics: false, cache: { enabled: false } },
        projects: { page },
      }),
      'tsconfig.json': JSON.stringify({ compilerOptions, include: ['src'] }),
      'src/index.html':
        '<!doctype html><html><head></head><body><app-page></app-page></body></html>',
      'src/main.ts': fixture('angular-page.ts'),
    },
    ['--scaffold=false', '--validateResponses'],
  );

  expect(await run('ng build', undefined, folder, { NG_CLI_ANALYTICS: 'false' })).toMatchObject({
    code: 0,
  });
  expect(await (await expectToWork(join(folder, 'dist/browser'))).textContent('#progress')).toBe(
    '100%',
  );
});

test('the Angular client renders on a server, and leaves no credential in the page', async () => {
  const folder = await project('angular:client', 'angular-server', {
    'src/main.ts': fixture('angular-server.ts'),
  });

  const { stdout, stderr } = await run(
    `esbuild src/main.ts --bundle --format=esm --target=es2022 --packages=external --define:ngServerMode=true --banner:js="globalThis.ngServerMode = true;" --outfile=main.js && node main.js ${server.url}/api`,
    undefined,
    folder,
  );

  expect(stdout, stderr).toContain('<p>getMethod and secureQuery</p>');
  expect(stdout).toMatch(/ng-state.*getMethod/);
  expect(stdout).not.toContain('key=good');
});

test('the Angular client needs nothing newer than Angular 20', async () => {
  const modules = dirname(await install('@angular/common', '20.0.0'));
  const paths = {
    '@angular/core': [join(modules, 'core')],
    '@angular/common/http': [join(modules, 'common/http')],
    rxjs: [join(modules, '../rxjs')],
  };
  const compilerOptions = { paths, module: 'preserve', moduleResolution: 'bundler' };
  const folder = await project('angular:client', 'angular-20', {
    'tsconfig.old.json': JSON.stringify({ extends: './tsconfig.json', compilerOptions }),
  });

  const { code, stdout } = await run(
    'tsc --project tsconfig.old.json --noEmit --listFiles',
    undefined,
    folder,
  );

  expect(code, stdout).toBe(0);
  expect(
    stdout.split('\n').filter((path) => path.includes('/@angular/') && !path.startsWith(modules)),
  ).toEqual([]);
});
