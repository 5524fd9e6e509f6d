import { readdirSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gen, readFiles, scratchFolder, writeFiles } from '@gen/harness';
import { expect, onTestFinished, test } from 'vitest';

/** Fetch's client, in a plugin that says when it runs. */
const plugin = (extra = '') => `import { targets as inner } from '@gen/fetch';
export const targets = { client: { ...inner.client, name: 'telling:client', generate(...inputs) {
  console.error('GENERATING${extra}');
  return inner.client.generate(...inputs);
} } };`;
const bells = (operationId) => `get: { operationId: ${operationId}, responses: { 2xx: {} } }`;
const FILES = {
  'node_modules/telling/package.json': '{ "name": "telling", "type": "module" }',
  'node_modules/telling/index.js': plugin(),
  'openapi.yaml': 'openapi: 3.1.0\npaths: { /bells: { $ref: bells.yaml } }',
  'bells.yaml': bells('listBells'),
};
const GENERATED = 'one/src/generated';

async function workspace(name, directories = ['one'], spec = 'openapi.yaml') {
  const folder = scratchFolder('cli-test', `stamp-${name}`);
  writeFiles(folder, FILES);
  for (const directory of directories)
    await gen(['telling:client', spec, '--directory', directory], folder);
  async function sync(...flags) {
    const { stderr, ...rest } = await gen(['sync', ...flags], folder);
    const runs = stderr.split('GENERATING').length - 1;
    return { ...rest, runs, stderr: stderr.replace(/GENERATING.*\n/g, '') };
  }
  return { folder, sync, stamps: join(folder, 'node_modules/.cache/gen') };
}

test('a sync with nothing to do runs no target, and says what a full one says', async () => {
  const { sync, stamps } = await workspace('idle');
  const quick = await sync('--check', '--verbose');
  rmSync(stamps, { recursive: true });
  const full = await sync('--check', '--verbose');

  expect([quick.runs, full.runs, (await sync()).runs]).toEqual([0, 1, 0]);
  expect(quick).toEqual({ ...full, runs: 0 });
  expect(quick).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/bells\.yaml:1:\d+: warn/),
  });
  expect(readFileSync(join(stamps, '.gitignore'), 'utf8')).toBe('*\n');
});

test('no stamp hides a change to the generated folder', async () => {
  const { folder, sync } = await workspace('outputs');
  const whole = readFiles(join(folder, 'one'));
  const file = join(folder, GENERATED, 'bells.ts');
  const text = readFileSync(file, 'utf8');

  for (const damage of [
    () => {
      // Neither its size nor its time tells.
      const { atime, mtime } = statSync(file);
      writeFiles(folder, { [`${GENERATED}/bells.ts`]: text.replace('listBells', 'lostBells') });
      utimesSync(file, atime, mtime);
    },
    () => rmSync(file),
    () => writeFiles(folder, { [`${GENERATED}/more/stray.ts`]: text }),
  ]) {
    damage();
    expect((await sync('--check')).code).toBe(1);
    await sync();
    expect(readFiles(join(folder, 'one'))).toEqual(whole);
    expect(await sync('--check')).toMatchObject({ code: 0, runs: 0 });
  }
});

test('nor one to a shared description, a config or the plugin', async () => {
  const { folder, sync } = await workspace('inputs', ['one', 'two']);
  for (const name of ['countBells', 'ringBells']) {
    writeFiles(folder, { 'bells.yaml': bells(name) });
    expect((await sync()).runs).toBe(2);
    expect(readFileSync(join(folder, 'two/src/generated/bells.ts'), 'utf8')).toContain(name);
  }

  const config = JSON.parse(readFileSync(join(folder, 'two/gen.config.json'), 'utf8'));
  config.options.header = 'Ours';
  writeFiles(folder, { 'two/gen.config.json': JSON.stringify(config) });
  expect(await sync('--check')).toMatchObject({ code: 1, runs: 1 });
  await sync();

  writeFiles(folder, { 'node_modules/telling/index.js': plugin(' AGAIN') });
  expect((await sync()).runs).toBe(2);
});

test('a damaged stamp costs only time', async () => {
  const { sync, stamps } = await workspace('damaged');
  const [name] = readdirSync(stamps).filter((file) => file.endsWith('.json'));
  const whole = readFileSync(join(stamps, name), 'utf8');

  for (const text of ['{"codeVersion', 'null', whole.replace('"notes"', '"nates"')]) {
    writeFiles(stamps, { [name]: text });
    expect(await sync()).toMatchObject({ code: 0, runs: 1, stdout: 'one is up to date.\n' });
  }
});

test('a sync does not repeat what only the generator has to say', async () => {
  const { folder, sync } = await workspace('notes');
  writeFiles(folder, { 'eslint.config.js': 'export default makeConfig();' });
  const { stdout } = await gen(['telling:client', '--directory', 'one'], folder);

  expect(stdout).toMatch(/up to date[^]*no place in eslint\.config\.js/);
  expect((await sync()).stdout).toBe('one is up to date.\n');
});

test('a large lockfile does not spoil a stamp, and its loss does', async () => {
  const { folder, sync, stamps } = await workspace('lockfile');
  writeFiles(folder, { 'one/package-lock.json': ' '.repeat(200_000) });
  rmSync(stamps, { recursive: true });
  expect([(await sync()).runs, (await sync()).runs]).toEqual([1, 0]);

  rmSync(join(folder, 'one/package-lock.json'));
  expect((await sync()).runs).toBe(1);
});

test('a template that looks at the environment or the clock is run each time', async () => {
  const { folder, sync } = await workspace('templates');
  await gen(['eject', 'telling:client', 'model'], folder);
  await gen(['telling:client', '--directory', 'one', '--templates', 'templates'], folder);
  const text = readFileSync(join(folder, 'templates/model.eta'), 'utf8');

  for (const [comment, runs] of [
    ['process.env and Date, as mere text', 0],
    ['<%= process.env.TEAM %>', 1],
    ['<%= new Date().getFullYear() %>', 1],
  ]) {
    writeFiles(folder, { 'templates/model.eta': `// ${comment}\n${text}` });
    await sync();
    expect(await sync()).toMatchObject({ code: 0, runs });
  }
});

test('an edit between two projects of a sync is not hidden when it is undone', async () => {
  const { folder, sync } = await workspace('undone', ['one', 'two']);
  // With an option of its own for reading, the second project reads the description anew.
  await gen(['telling:client', '--directory', 'two', '--keepUnusedSchemas'], folder);
  writeFiles(folder, {
    'next.yaml': bells('ringBells'),
    'node_modules/telling/index.js': `import fs from 'node:fs';\n${plugin().replace(
      'return',
      "if (fs.existsSync('next.yaml')) fs.renameSync('next.yaml', 'bells.yaml'); return",
    )}`,
  });
  await sync();
  writeFiles(folder, { 'bells.yaml': bells('listBells') });

  expect((await sync('--check')).stdout).toContain('two is stale');
});

test('a description from a URL is read each time', async () => {
  const server = createServer((_, response) =>
    response.end(`openapi: 3.1.0\npaths: { /bells: { ${bells('listBells')} } }`),
  );
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close());
  const { sync } = await workspace('url', ['one'], `http://127.0.0.1:${server.address().port}/a`);

  expect([(await sync()).runs, (await sync()).runs]).toEqual([1, 1]);
});
