import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { gen, GEN_BIN, readFiles, run, scratchFolder, writeFiles } from '@gen/harness';
import { describe, expect, test } from 'vitest';

const spec = (description = 'Rings.') => `openapi: 3.1.0
info: { title: Bells, version: '1' }
paths:
  /bells:
    get: { operationId: listBells, responses: { '204': { description: ok } } }
    post: { operationId: addBell, description: ${description}, responses: { '204': { description: ok } } }
`;

const PLUGIN = `
import { Worker } from 'node:worker_threads';
const wait = () => new Promise(() => setInterval(() => {}, 1000));
const jobs = {
  works() {},
  throws(api) { for (const { name } of api.operations) if (name === 'addBell') null.length; },
  throwsText() { throw 'two\\nlines'; },
  forgets() { Promise.reject(new Error('unheard')); },
  timer() { setTimeout(() => { throw new Error('late'); }); return wait(); },
  worker() { new Worker('throw new Error("in a thread")', { eval: true }); return wait(); },
  stalls: () => new Promise(() => {}),
};
export const targets = Object.fromEntries(Object.entries(jobs).map(([name, job]) => [name, {
  name: 'faulty:' + name, schema: { properties: { spec: { type: 'string' }, directory: { type: 'string' } } },
  generatedFolder: 'out',
  generate: async (api) => (await job(api), { files: [] }),
}]));`;

/** Modules for `--import`, which make Gen or the disk fail. */
const INJECTED = {
  'reading.mjs': `const { trim } = String.prototype;
    String.prototype.trim = function () { if (this === 'BOOM') throw new TypeError('injected'); return trim.call(this); };`,
  'disk.mjs': `import fs from 'node:fs';
    const { CALL, CODE, FILE } = process.env;
    const call = fs[CALL];
    fs[CALL] = (path, ...rest) => {
      if (!String(path).includes(FILE)) return call(path, ...rest);
      if (CODE === 'SIGKILL') process.kill(process.pid, CODE);
      throw Object.assign(new Error(CODE), { code: CODE, syscall: CALL, path });
    };`,
};

function workspace(name, files = {}) {
  const folder = scratchFolder('cli-test', 'faults', name.replace(/\W+/g, '-'));
  writeFiles(folder, {
    ...INJECTED,
    'openapi.yaml': spec(),
    'boom.yaml': spec('BOOM'),
    'node_modules/faulty/package.json': '{ "type": "module", "main": "index.js" }',
    'node_modules/faulty/index.js': PLUGIN,
    ...files,
  });
  const injecting = (module, line, environment) =>
    run(
      process.execPath,
      ['--import', `./${module}.mjs`, GEN_BIN, ...line.split(' ')],
      folder,
      environment,
    );
  return { folder, injecting, plain: (line) => gen(line.split(' '), folder) };
}

const config = (target) => JSON.stringify({ version: 1, target, spec: '../openapi.yaml' });

describe('a fault of our own', () => {
  test.each([
    'faulty:works boom.yaml --directory api',
    'ir boom.yaml',
    'validate boom.yaml',
    'lint boom.yaml',
    'diff openapi.yaml boom.yaml',
    'mock boom.yaml --port 0',
  ])('ends gen %s with one line', async (line) => {
    const { folder, injecting } = workspace('commands');

    expect(await injecting('reading', line)).toEqual({
      code: 3,
      stdout: '',
      stderr:
        'A fault in Gen itself, near boom.yaml:6:5 (#/paths/~1bells/post): TypeError: injected. Nothing was written. Please report it; --verbose adds the stack.\n',
    });
    expect(existsSync(join(folder, 'api'))).toBe(false);
  });

  test('has its stack with --verbose, also in a command that lists nothing more', async () => {
    const { code, stderr } = await workspace('verbose').injecting(
      'reading',
      'validate boom.yaml --verbose',
    );

    expect(code).toBe(3);
    expect(stderr).toMatch(/^A fault in Gen itself.*\nTypeError: injected\n\s+at /);
  });

  test.each([
    ['throws', 'plugin faulty:throws, near openapi.yaml:6:5 (#/paths/~1bells/post): TypeError'],
    ['throwsText', 'two'],
    ['forgets', 'unheard'],
    ['timer', 'late'],
    ['worker', 'in a thread'],
    ['stalls', 'will never come'],
  ])('in a target that %s is one line too', async (name, words) => {
    const { folder, plain } = workspace(name);

    const { code, stderr } = await plain(`faulty:${name} openapi.yaml --directory api`);

    expect(stderr).toMatch(/^A fault in .*Nothing was written.*\n$/);
    expect(stderr).toContain(words);
    expect(code).toBe(3);
    expect(existsSync(join(folder, 'api'))).toBe(false);
  });

  test.each(['sync', 'sync --watch'])(
    'in one project ends gen %s after the others',
    async (line) => {
      const { folder, plain } = workspace(line, {
        'a/gen.config.json': config('faulty:throws'),
        'b/gen.config.json': '{',
        'c/gen.config.json': config('faulty:works'),
      });

      const { code, stderr } = await plain(line);

      expect(code).toBe(3);
      expect(stderr).toMatch(/^a: A fault in the Gen plugin faulty:throws.*\nb\/gen.config.json/);
      expect(['a', 'c'].map((name) => existsSync(join(folder, name, 'out')))).toEqual([
        false,
        true,
      ]);
    },
  );

  test('ends nx g with the same line and code', async () => {
    const { folder } = workspace('nx', {
      'package.json': '{}',
      'nx.json': '{ "analytics": false, "neverConnectToCloud": true, "useDaemonProcess": false }',
      'node_modules/faulty/package.json':
        '{ "name": "faulty", "type": "module", "generators": "./generators.json" }',
      'node_modules/faulty/generators.json':
        '{ "generators": { "throws": { "factory": "./nx.js#throws", "schema": "./schema.json" } } }',
      'node_modules/faulty/schema.json': '{ "properties": { "spec": {}, "directory": {} } }',
      'node_modules/faulty/nx.js': `import { toNxGenerator } from '@gen/nx';
        import { targets } from './index.js';
        export const throws = toNxGenerator(targets.throws);`,
    });

    const { code, stdout, stderr } = await run(
      'nx g faulty:throws --spec=openapi.yaml --directory=api --no-interactive',
      undefined,
      folder,
      { NX_WORKSPACE_ROOT_PATH: folder },
    );

    expect(stdout + stderr).toMatch(/A fault in .* near openapi.yaml:6:5 .* Nothing was written/);
    expect(stdout + stderr).not.toMatch(/^\s+at /m);
    expect(code).toBe(3);
    expect(existsSync(join(folder, 'api'))).toBe(false);
  });
});

describe('what the machine refuses', () => {
  test.each([
    [
      'writeFileSync',
      'ENOSPC',
      'gen.schema',
      /^Can't write api\/out\/gen.schema.json: the disk is full\./,
    ],
    ['mkdirSync', 'EACCES', 'out', /^Can't write api\/out: permission is denied\./],
    ['statSync', 'EACCES', 'gen.schema', /^api\/out\/gen.schema.json: error unreadable-file/],
  ])('is not our fault: %s fails with %s', async (CALL, CODE, FILE, message) => {
    const { folder, injecting } = workspace(CALL);
    const line = 'faulty:works openapi.yaml --directory api';

    const { code, stderr } = await injecting('disk', line, { CALL, CODE, FILE });

    expect(stderr).toMatch(message);
    expect(code).toBe(2);
    expect(Object.keys(readFiles(folder)).filter((path) => path.endsWith('.gen-tmp'))).toEqual([]);
  });
});

test.each([
  ['fetch:sample --directory out', 'package.json'],
  ['eject fetch:client model --directory out', 'model.eta'],
])('gen %s is finished by the next run after a real kill', async (line, FILE) => {
  const [broken, whole] = [workspace('killed'), workspace('whole')];
  await whole.plain(line);

  const killed = await broken.injecting('disk', line, {
    CALL: 'renameSync',
    CODE: 'SIGKILL',
    FILE,
  });
  expect(killed.code).toBeNull();

  expect((await broken.plain(line)).code).toBe(0);
  expect(readFiles(join(broken.folder, 'out'))).toEqual(readFiles(join(whole.folder, 'out')));
});
