// Kills a run at each of its writes. `npm run fuzz` does so with all of a project's files, and `npm test` with some of each kind.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { generate, writeChanges } from '@gen/core';
import { killedAt, readFiles, scratchFolder, writeFiles } from '@gen/harness';
import { targets as koa } from '@gen/koa';
import { targets as nest } from '@gen/nest';
import { toNxGenerator } from '@gen/nx';
import { flushChanges, FsTree } from 'nx/src/generators/tree';
import { describe, expect, test, vi } from 'vitest';

vi.spyOn(console, 'log').mockImplementation(() => {});

const isLong = process.env['FUZZ_CASES'] !== undefined;
const get = (operationId, rest = {}) => ({ get: { operationId, responses: { 204: {} }, ...rest } });
const BEFORE = {
  openapi: '3.1.0',
  paths: { '/bells': get('listBells'), '/towers': get('listTowers') },
};
const AFTER = {
  openapi: '3.1.0',
  'x-env-vars': { PITCH: 440 },
  paths: {
    '/bells': get('listBells'),
    '/bells/ring': get('ringBells'),
    '/bells/tune': get('tuneBells'),
    '/ropes': get('listRopes', { security: [{ key: [] }] }),
  },
  components: { securitySchemes: { key: { type: 'apiKey', in: 'header', name: 'X-Key' } } },
};
const WORKSPACE = {
  'nx.json': '{}',
  'package.json': '{ "workspaces": [], "dependencies": { "koa": "3.0.1" } }',
};

/** The target, which makes its output for each description once. */
function remembering(target) {
  const outputs = new Map();
  const make = async (...inputs) => {
    const output = await target.generate(...inputs);
    const isKept = ({ path, owner }) =>
      isLong ||
      (owner === 'gen'
        ? /\/(bells|towers|runtime\/data)\.ts$/
        : /package|env|handlers|domain|app\.ts|auth/
      ).test(path);
    return { ...output, files: output.files.filter(isKept) };
  };
  return {
    ...target,
    generate(api, ...rest) {
      const key = api.operations.length;
      if (!outputs.has(key)) outputs.set(key, make(api, ...rest));
      return outputs.get(key);
    },
  };
}

const SHELLS = {
  async gen(cwd, target, options) {
    const request = { target, spec: 'openapi.json', directory: 'api', options, cwd };
    const { ok, changes } = await generate(request);
    expect(ok).toBe(true);
    writeChanges(join(cwd, 'api'), changes);
  },
  async nx(cwd, target, options) {
    const tree = new FsTree(cwd, false);
    await toNxGenerator(target)(tree, { spec: 'openapi.json', directory: 'api', ...options });
    flushChanges(cwd, tree.listChanges());
  },
};

/** Returns what an unbroken run gives, which each broken one must come to as well. */
async function killAtEachWrite(cwd, start, run, tears) {
  let present = readFiles(cwd);
  const reset = () => {
    if (!Object.keys(start).some((path) => path.startsWith('api/')))
      rmSync(join(cwd, 'api'), { recursive: true, force: true });
    for (const path in present) if (!(path in start)) rmSync(join(cwd, path), { force: true });
    writeFiles(
      cwd,
      Object.fromEntries(Object.entries(start).filter(([path, text]) => present[path] !== text)),
    );
  };
  reset();
  await run();
  const unbroken = (present = readFiles(cwd));
  for (let step = 0; ; step++) {
    reset();
    if (!(await killedAt(step, run, tears))) {
      expect(step).toBeGreaterThan(10);
      return unbroken;
    }
    await run();
    expect(readFiles(cwd), `after a kill at write ${step}`).toEqual(unbroken);
  }
}

/** With a spread among its members, a place gets only what no source mentions. */
const opened = (text) =>
  text
    .replace(/handlers: \{|(?<=Service \{\s+)return \{|(?<=Context> = )\{/, '$&\n...others,')
    .replace(/class \w+Adapter/, '$& extends Base');

describe.each(Object.entries(SHELLS))('through %s', (name, shell) => {
  test('a first run that is killed is finished by the next', async () => {
    const cwd = scratchFolder('cli-test', 'kills', `${name}-first`);
    const target = remembering(koa.server);
    const start = { ...WORKSPACE, 'openapi.json': JSON.stringify(AFTER) };
    // Nx writes in place. What it tears of a file that was there before is beyond Gen.
    const tears = (path) => (name === 'gen' ? [0.5] : path.includes('/api/') ? [0] : []);

    const files = await killAtEachWrite(cwd, start, () => shell(cwd, target, {}), tears);

    expect(files['api/src/handlers/ropes.test.ts']).toContain("testOperation('listRopes')");
    if (name === 'nx') {
      expect(JSON.parse(files['package.json']).workspaces).toEqual(['api']);
      expect(JSON.parse(files['api/package.json']).dependencies.koa).toBe('3.0.1');
    }
  });

  test.each([
    ['Nest', nest.server, {}, (text) => text],
    ...(name === 'gen' || isLong
      ? [['hexagonal Koa with spreads', koa.server, { layout: 'hexagonal' }, opened]]
      : []),
  ])('a sync of %s that is killed loses and doubles nothing', async (_, real, options, edit) => {
    const cwd = scratchFolder('cli-test', 'kills', `${name}-sync`);
    const target = remembering(real);
    const run = () => shell(cwd, target, options);
    writeFiles(cwd, { ...WORKSPACE, 'openapi.json': JSON.stringify(BEFORE) });
    await run();
    const start = { ...readFiles(cwd), 'openapi.json': JSON.stringify(AFTER) };
    for (const path in start)
      if (/src\/(app|handlers|domain)/.test(path)) start[path] = edit(start[path]);
    const tears = (path) => (name === 'gen' ? [0.5] : path.includes('/generated/') ? [0] : []);

    const files = await killAtEachWrite(cwd, start, run, tears);

    expect(files['api/src/handlers/bells.test.ts'].match(/(?<=testOperation\(')\w+/g)).toEqual([
      'listBells',
      'ringBells',
      'tuneBells',
    ]);
    expect(files['api/src/app.ts']).toMatch(/ropes: [^]*authenticators/);
    expect(files['api/.env.example']).toContain('PITCH=440');
    expect(Object.keys(files)).not.toContain('api/src/generated/towers.ts');
  });
});
