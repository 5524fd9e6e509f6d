import { spawn } from 'node:child_process';
import { readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gen, GEN_BIN, readFiles, runScript, scratchFolder, writeFiles } from '@gen/harness';
import { describe, expect, onTestFinished, test } from 'vitest';

const route = (path, operationId, rest = {}) => ({
  [path]: {
    get: {
      operationId,
      responses: { 200: { content: { 'application/json': { schema: { type: 'string' } } } } },
      ...rest,
    },
  },
});
const spec = (paths, securitySchemes = {}) => ({
  'openapi.json': JSON.stringify({ openapi: '3.1.0', paths, components: { securitySchemes } }),
});
const LIST = route('/bells', 'listBells');
const RING = route('/bells/ring', 'ringBells');

async function project(name, target = 'koa:server', paths = LIST) {
  const folder = scratchFolder('cli-test', `sync-${name}`);
  writeFiles(folder, spec(paths));
  await gen([target, 'openapi.json', '--directory', 'api'], folder);
  const read = (path) => readFileSync(join(folder, 'api', path), 'utf8');
  return {
    folder,
    read,
    edit: (path, change) => writeFiles(join(folder, 'api'), { [path]: change(read(path)) }),
    sync: (files = {}, ...flags) => (writeFiles(folder, files), gen(['sync', ...flags], folder)),
    compile: async () => (await runScript(join(folder, 'api'), 'typecheck')).stdout,
  };
}

describe.each(['nest:server', 'koa:server', 'hono:server'])('the life of a %s', (target) => {
  test('keeps every edit while operations are added, changed and removed', async () => {
    const { edit, read, sync, compile } = await project(target.replace(':', '-'), target);
    const HANDLERS = 'src/handlers/bells.ts';
    const MINE = "return { status: 200, body: 'größte Glocke 🔔' }; // mine";
    edit(HANDLERS, (text) =>
      text.replace('return notImplemented(request);', MINE).replace(/notImplemented,\s+/, ''),
    );
    expect(await compile()).toBe('');

    const secured = { ...route('/ropes', 'listRopes', { security: [{ key: [] }] }) };
    const key = { key: { type: 'apiKey', in: 'header', name: 'X-Key' } };
    await sync(spec({ ...LIST, ...RING, ...secured }, key));
    expect(read(HANDLERS)).toContain(MINE);
    expect(read(HANDLERS)).toContain('async ringBells(');
    expect(read('src/app.ts')).toMatch(/ropes: \w+,\s+},\s+authenticators/);
    expect(await compile()).toBe('');

    const both = {
      ...LIST,
      ...RING,
      ...route('/ropes', 'listRopes', { security: [{ key: [] }, { token: [] }] }),
    };
    const schemes = { ...key, token: { type: 'oauth2', flows: {} } };
    await sync(spec(both, schemes));
    expect(read('src/auth.ts')).toMatch(/token: Caller;[^]*async token\(/);
    expect(await compile()).toBe('');

    await sync(
      spec({ ...both, ...route('/bells', 'listBells', { responses: { 204: {} } }) }, schemes),
    );
    expect(await compile()).toMatch(
      /handlers\/bells\.ts.*TS2322[^]*'200' is not assignable to type '204'/,
    );

    const before = read(HANDLERS);
    const { stdout } = await sync(spec(RING));
    expect(stdout).toContain('src/handlers/bells.ts: listBells is no longer in the description');
    expect(stdout).toContain('src/app.ts: the group ropes is no longer in the description');
    expect(read(HANDLERS)).toBe(before);
    expect(await compile()).toMatch(/handlers\/bells\.ts.*[lL]istBells/);
  });
});

describe('a stub', () => {
  const HANDLERS = 'src/handlers/bells.ts';
  const IMPORTS =
    "import type { Context } from 'koa';\nimport type { BellsHandlers } from '../generated/index.js';\n";

  test("goes into a factory, in the file's own indentation and line ends", async () => {
    const { edit, read, sync, compile } = await project('factory');
    const own = `\ufeff${IMPORTS}\nconst make = (): BellsHandlers<Context> => ({\n\tlistBells: async () => ({ status: 200, body: 'é' }) // no comma\n});\nexport const bellsHandlers = make();\n`;
    edit(HANDLERS, () => own.replaceAll('\n', '\r\n'));

    await sync(spec({ ...LIST, ...RING }));

    expect(read(HANDLERS)).toContain(
      '}), // no comma\r\n\r\n\t/** `GET /bells/ring` */\r\n\tasync ringBells(request) {\r\n\t\treturn notImplemented(request);\r\n\t},\r\n});',
    );
    expect(await compile()).toBe('');
  });

  test.each([
    [
      'has moved',
      (folder) =>
        renameSync(join(folder, 'api', HANDLERS), join(folder, 'api/src/handlers/chimes.ts')),
      'is not there',
    ],
    [
      'is broken',
      (folder) => writeFiles(join(folder, 'api'), { [HANDLERS]: 'listBells( {' }),
      "can't be parsed",
    ],
  ])('is printed when its file %s', async (name, change, obstacle) => {
    const { folder, sync } = await project(name.replace(' ', '-'));
    change(folder);
    const before = readFiles(join(folder, 'api/src/handlers'));

    const { code, stdout } = await sync(spec({ ...LIST, ...RING }));

    expect(code).toBe(0);
    expect(stdout).toContain(`${HANDLERS} ${obstacle}`);
    expect(stdout.match(/async \w+/g)).toEqual(['async ringBells']);
    expect(readFiles(join(folder, 'api/src/handlers'))).toEqual(before);
  });
});

test('--check lists what is stale, writes nothing and exits with 1', async () => {
  const { folder, sync } = await project('check');
  const before = readFiles(join(folder, 'api'));

  expect(await sync(spec({ ...LIST, ...RING }), '--check')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('UPDATE api/src/generated/bells.ts'),
  });
  expect(readFiles(join(folder, 'api'))).toEqual(before);
});

test('CRLF line ends and deleted files of the scaffold are no drift, and nothing is touched', async () => {
  const { folder, sync } = await project('crlf');
  const crlf = Object.entries(readFiles(folder)).map(([path, text]) => [
    path,
    text.replaceAll('\n', '\r\n'),
  ]);
  writeFiles(folder, Object.fromEntries(crlf));
  rmSync(join(folder, 'api/src/mock.ts'));
  const changedAt = () => statSync(join(folder, 'api/src/generated/index.ts')).mtimeMs;
  const before = changedAt();

  expect((await sync({}, '--check')).code).toBe(0);
  expect((await sync()).stdout).toBe('api is up to date.\n');
  expect(changedAt()).toBe(before);
});

test('repairs what a killed run has left', async () => {
  const { folder, sync } = await project('killed');
  const whole = readFiles(join(folder, 'api'));
  rmSync(join(folder, 'api/src/generated/runtime'), { recursive: true });

  await sync({
    'api/src/generated/models.ts': '',
    'api/src/generated/api.ts': '// Gener',
    'api/src/generated/old.ts.gen-tmp': 'half',
  });

  expect(readFiles(join(folder, 'api'))).toEqual(whole);
});

test('syncs every project, says a warning once, and goes on past a broken config', async () => {
  const { folder, sync } = await project('many');
  await gen(['hono:server', 'openapi.json', '--directory', 'apps/other'], folder);
  const broken = {
    'a/gen.config.json': '{\n  "version": 1,\n  "target": "@gen/koa:server",\n  "sepc": "x"\n}',
    'b/gen.config.json': '{ "version": 2, "new": true }',
  };

  const { code, stdout, stderr } = await sync({
    ...spec({ ...LIST, ...route('/bells/{id}', 'getBell') }),
    ...broken,
  });

  expect(code).toBe(2);
  expect(stdout.match(/updated/g)).toHaveLength(2);
  expect(stderr.match(/path-parameter-mismatch/g)).toHaveLength(1);
  expect(stderr).toContain(
    'a/gen.config.json:4:3: error invalid-config: There is no key "sepc". Did you mean "spec"?',
  );
  expect(stderr).toContain('A newer Gen wrote this file');
});

test('--watch follows a file that is only referred to, and survives a broken save', async () => {
  const { folder, read } = await project('watch');
  writeFiles(folder, {
    ...spec({ '/bells': { $ref: 'bells.yaml' } }),
    'bells.yaml': 'get: { operationId: listBells }',
  });
  const child = spawn(process.execPath, [GEN_BIN, 'sync', '--watch'], { cwd: folder });
  onTestFinished(() => void child.kill());
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.on('data', (chunk) => (output += chunk));
  const eventually = (get) => expect.poll(get, { timeout: 30_000 });
  await eventually(() => output).toContain('Watching');

  writeFiles(folder, { 'bells.yaml': 'get: {' });
  await eventually(() => output).toContain('syntax-error');
  writeFiles(folder, { 'bells.yaml': 'get: { operationId: countBells }' });

  await eventually(() => read('src/generated/bells.ts')).toContain('countBells');
});
