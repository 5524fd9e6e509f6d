import { gen, readFiles, run, scratchFolder, writeFiles } from '@gen/harness';
import { expect, test } from 'vitest';

const SPEC = 'openapi: 3.1.0\npaths:\n  /bells: { get: { operationId: listBells } }\n';
const GROWN = `${SPEC}  /ropes: { get: { operationId: listRopes, security: [{ key: [] }] } }
  /bells/ring: { post: { operationId: ringBells } }
components: { securitySchemes: { key: { type: apiKey, in: header, name: X-Key } } }`;
const TSCONFIG = JSON.stringify({
  compilerOptions: {
    module: 'preserve',
    strict: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    experimentalDecorators: true,
    skipLibCheck: true,
    noEmit: true,
    types: ['node'],
  },
  include: ['src'],
});
const appModule = (options) =>
  `import { Module } from '@nestjs/common';\n\n@Module(${options})\nexport class AppModule {}\n`;

async function mount(name, target, files, ...flags) {
  const folder = scratchFolder('cli-test', 'mounting', name);
  writeFiles(folder, { 'openapi.yaml': SPEC, 'tsconfig.json': TSCONFIG, ...files });
  const again = (...more) => gen([target, 'openapi.yaml', '--directory=.', ...more], folder);
  return { folder, again, ...(await again('--scaffold=false', '--stubs', ...flags)) };
}

test.each([
  ['nest', 'plain', 'src/app.module.ts now imports the API'],
  ['koa', 'hexagonal', 'add app.use(api)'],
  ['hono', 'plain', "add app.route('/', api)"],
])('the stubs of %s, in the %s layout, compile and grow', async (plugin, layout, note) => {
  const own = { 'src/auth.ts': 'export const mine = 1;\n', 'src/app.module.ts': appModule('{}') };
  const { folder, stdout } = await mount(plugin, `${plugin}:server`, own, `--layout=${layout}`);
  expect(stdout).toContain(note);

  writeFiles(folder, { 'openapi.yaml': GROWN });
  await gen(['sync'], folder);

  const files = readFiles(folder);
  expect(files['src/auth.ts']).toBe(own['src/auth.ts']);
  expect(files['src/api/handlers/bells.ts']).toContain('ringBells(');
  expect(files['src/api/wiring.ts']).toMatch(/ropes: [^]*authenticators/);
  expect(await run('tsc', undefined, folder)).toMatchObject({ code: 0, stdout: '' });
  expect((await gen(['sync', '--check'], folder)).code).toBe(0);
});

test.each([
  ['{ imports: [One, Two] }', '{ imports: [One, Two, apiModule] }'],
  [
    '{\n  imports: [\n    One, // first\n  ],\n}',
    '{\n  imports: [\n    One,\n    apiModule, // first\n  ],\n}',
  ],
  ['{\n  providers: [],\n}', '{\n  imports: [apiModule],\n  providers: [],\n}'],
])('AppModule with %j gains the API, once', async (before, after) => {
  const { folder, again } = await mount('module', 'nest:server', {
    'src/app.module.ts': appModule(before),
  });
  await again('--force');

  expect(readFiles(folder)['src/app.module.ts']).toBe(
    appModule(after).replace('\n', "\nimport { apiModule } from './api/wiring';\n"),
  );
});

test('an AppModule whose imports come from elsewhere is left to the user', async () => {
  const text = appModule('{ imports: modules }');
  const { folder, stdout } = await mount('elsewhere', 'nest:server', { 'src/app.module.ts': text });

  expect(stdout).toContain('add apiModule from src/api/wiring.ts to the imports');
  expect(readFiles(folder)['src/app.module.ts']).toBe(text);
});

test("a file of the user's in the stubs' place is kept, and the advice leads on", async () => {
  const own = { 'src/api/wiring.ts': '// mine\n' };
  const { folder, stdout, again } = await mount('taken', 'koa:server', own);
  expect(stdout).toContain('src/api/wiring.ts is yours');
  await gen(['sync'], folder);
  expect(readFiles(`${folder}/src/api`)).toEqual({ 'wiring.ts': '// mine\n' });

  expect((await again('--stubsFolder=../away', '--force')).code).toBe(2);
  await again('--stubsFolder=src/v2', '--force');

  expect(readFiles(folder)).toMatchObject({ ...own, 'src/v2/wiring.ts': expect.any(String) });
});

test('an app on Fastify gets that platform', async () => {
  const main = "import { FastifyAdapter } from '@nestjs/platform-fastify';";
  const { folder } = await mount('fastify', 'nest:server', { 'src/main.ts': main });

  expect(JSON.parse(readFiles(folder)['gen.config.json']).options.platform).toBe('fastify');
});
