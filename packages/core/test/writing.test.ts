import { chmodSync, chownSync, existsSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { ignoringCase, killedAt, readFiles, scratchFolder, writeFiles } from '@gen/harness';
import { describe, expect, test } from 'vitest';
import { defineTarget, generate, GENERATED_NOTICE, planCopy, writeChanges } from '../src/index.ts';

const target = defineTarget({
  name: 'test:notes',
  schema: { properties: { path: { type: 'string' }, text: { type: 'string' } } },
  generatedFolder: ({ path }) => path.split('/')[0],
  generate: (_, { path, text = '' }) => ({
    files: [
      { path, content: `# ${GENERATED_NOTICE}\n${text}`, owner: 'gen' },
      { path: 'src/mine.txt', content: 'stub', owner: 'user' },
    ],
  }),
});

function project(name) {
  const cwd = scratchFolder('core-test', 'writing', name);
  writeFiles(cwd, { 'openapi.yaml': 'openapi: 3.1.0' });
  const directory = join(cwd, 'api');
  const plan = (options) => generate({ target, spec: 'openapi.yaml', directory, cwd, options });
  const run = async (options) => writeChanges(directory, (await plan(options)).changes);
  return { cwd, directory, plan, run };
}

describe('a link where the draft goes', () => {
  test.each([
    ['create', 'there'],
    ['create', 'missing'],
    ['update', 'there'],
    ['update', 'missing'],
  ])('is not followed to %s a file, with its target %s', (action, state) => {
    const folder = scratchFolder('core-test', 'writing', 'link');
    const others = state === 'there' ? { 'other.txt': 'precious' } : {};
    writeFiles(folder, { ...others, ...(action === 'update' && { 'a.txt': 'old' }) });
    symlinkSync('other.txt', join(folder, 'a.txt.gen-tmp'));

    writeChanges(folder, [{ action, path: 'a.txt', content: 'new' }]);

    expect(readFiles(folder)).toEqual({ ...others, 'a.txt': 'new' });
  });
});

test.each([0o777, 0o666, 0o600, 0o444])('a file keeps the mode %i, whatever the umask', (mode) => {
  const folder = scratchFolder('core-test', 'writing', 'mode');
  writeFiles(folder, { 'real.txt': 'old', 'real.txt.gen-tmp': 'left by a killed run' });
  chmodSync(join(folder, 'real.txt'), mode);
  symlinkSync('real.txt', join(folder, 'link.txt'));

  writeChanges(folder, [{ action: 'update', path: 'link.txt', content: 'new' }]);

  expect(readFiles(folder)).toEqual({ 'real.txt': 'new' });
  expect(statSync(join(folder, 'real.txt')).mode & 0o777).toBe(mode);
  expect(lstatSync(join(folder, 'link.txt')).isSymbolicLink()).toBe(true);
});

// Skipped for other users, who can't give a file away.
test.skipIf(process.getuid?.() !== 0)('a file keeps its owner when root writes it', () => {
  const folder = scratchFolder('core-test', 'writing', 'owner');
  writeFiles(folder, { 'a.txt': 'old' });
  chownSync(join(folder, 'a.txt'), 1234, 1234);

  writeChanges(folder, [{ action: 'update', path: 'a.txt', content: 'new' }]);

  expect(statSync(join(folder, 'a.txt'))).toMatchObject({ uid: 1234, gid: 1234 });
});

describe.each([
  ['heeds', (_, job) => job()],
  ['ignores', ignoringCase],
])('on a disk that %s case', (_, onDisk) => {
  test.each([
    ['out/PetStore.txt', 'out/Petstore.txt', 'same'],
    ['out/PetStore.txt', 'out/Petstore.txt', 'other'],
    ['out/Pets/deep/a.txt', 'out/PETS/deep/a.txt', 'same'],
    ['Api/a.txt', 'API/a.txt', 'same'],
    ['Api/a.txt', 'Client/a.txt', 'same'],
  ])('%s becomes %s with the %s text, wherever a run is killed', async (from, to, text) => {
    const fresh = project('fresh');
    await fresh.run({ path: to, text });

    for (let step = 0, wasKilled = true; wasKilled; step++) {
      const { cwd, directory, plan, run } = project('renamed');
      await run({ path: from, text: 'same' });
      await onDisk(cwd, async () => {
        wasKilled = await killedAt(step, () => run({ path: to, text }));
        if (wasKilled) await run({ path: to, text });
        expect((await plan({})).changes).toEqual([]);
      });
      expect(readFiles(directory), `step ${step}`).toEqual(readFiles(fresh.directory));
    }
  });
});

test("another spelling that is the user's is not overwritten", async () => {
  const { cwd, directory, plan } = project('foreign');
  writeFiles(directory, { 'out/NOTES.txt': 'mine' });

  const { diagnostics } = await ignoringCase(cwd, () => plan({ path: 'out/notes.txt' }));

  expect(diagnostics).toMatchObject([{ code: 'foreign-file' }]);
});

test('drafts go, also of files that are no longer due', async () => {
  const { directory, run } = project('drafts');
  await run({ path: 'out/a.txt' });
  const whole = readFiles(directory);
  const drafts = ['gen.config.json', 'src/mine.txt', 'src/gone.txt', 'out/b/c.txt'];
  writeFiles(directory, Object.fromEntries(drafts.map((path) => [`${path}.gen-tmp`, 'half'])));

  await run({});

  expect(readFiles(directory)).toEqual(whole);
});

test('a write that fails leaves no draft', () => {
  const folder = scratchFolder('core-test', 'writing', 'fails');
  writeFiles(folder, { 'a/b.txt': '' });

  expect(() => writeChanges(folder, [{ action: 'create', path: 'a', content: '' }])).toThrow(
    'EISDIR',
  );
  expect(existsSync(join(folder, 'a.gen-tmp'))).toBe(false);
});

test('a folder in the place of a file is a diagnostic', async () => {
  const { directory, plan } = project('folder');
  writeFiles(directory, { 'out/a.txt/b.txt': '' });

  expect(await plan({ path: 'out/a.txt' })).toMatchObject({
    ok: false,
    diagnostics: [{ message: "Can't read api/out/a.txt: it is a folder." }],
  });
});

describe('a copy of files, as of a sample', () => {
  const FILES = { 'a.txt': 'first', 'src/b.txt': 'second', 'src/deep/c.txt': 'third' };

  test('is finished by the next run, wherever it is killed', async () => {
    for (let step = 0; ; step++) {
      const folder = scratchFolder('core-test', 'writing', 'copy');
      const copy = () => writeChanges(folder, planCopy(FILES, folder));
      if (!(await killedAt(step, copy))) return expect(step).toBeGreaterThan(9);
      copy();
      expect(readFiles(folder)).toEqual(FILES);
    }
  });

  test.each([{ 'a.txt': 'mine' }, { 'src/d.txt': '' }, { '.git/HEAD': '' }, FILES])(
    'does not go where there is %j',
    (files) => {
      const folder = scratchFolder('core-test', 'writing', 'copy');
      writeFiles(folder, files);

      expect(planCopy(FILES, folder)).toBeUndefined();
    },
  );
});
