import { expect, test } from 'vitest';
import { defineTarget, GENERATED_NOTICE } from '../src/index.ts';
import { runTarget } from '../src/testing.ts';

const SPEC = 'openapi: 3.1.0\ninfo: { title: Bells }';
const ours = (text) => `# ${GENERATED_NOTICE}\n${text}`;
const config = (fields = {}) =>
  JSON.stringify({
    version: 1,
    target: 'test:notes',
    spec: '../openapi.yaml',
    options: {},
    ...fields,
  });

const target = defineTarget({
  name: 'test:notes',
  schema: {
    properties: {
      loud: { type: 'boolean', 'x-default': false },
      path: { type: 'string', 'x-default': 'out/title.txt' },
    },
  },
  generatedFolder: 'out',
  generate: (api, { loud, path }) => ({
    files: [
      { path, content: ours(loud ? api.title.toUpperCase() : api.title), owner: 'gen' },
      { path: 'mine.txt', content: 'stub', owner: 'user' },
    ],
  }),
});

async function changesWith(project, rest = {}) {
  const files = Object.fromEntries(
    Object.entries(project).map(([path, text]) => [`project/${path}`, text]),
  );
  const { changes, diagnostics } = await runTarget(target, SPEC, { files, ...rest });
  return [
    ...diagnostics.map(({ code }) => code),
    ...changes
      .filter(({ path }) => !path.endsWith('gen.schema.json'))
      .map(({ action, path }) => `${action} ${path}`),
  ];
}

test('writes the files, and a config with the options that were chosen', async () => {
  const { files } = await runTarget(target, SPEC, { options: { loud: true } });

  expect(files['out/title.txt']).toBe(ours('BELLS'));
  expect(JSON.parse(files['gen.config.json'])).toMatchObject({
    version: 1,
    target: 'test:notes',
    spec: '../openapi.yaml',
    options: { loud: true },
  });
});

test("rewrites its own files, removes stale ones, and leaves the user's", async () => {
  const project = {
    'gen.config.json': config(),
    'out/title.txt': ours('Old'),
    'out/stale.txt': ours('Stale'),
    'out/note.txt': 'mine',
    'mine.txt': 'edited',
  };

  expect(await changesWith(project)).toEqual(['update out/title.txt', 'delete out/stale.txt']);
});

test('finds nothing to do with stored options and CRLF line ends', async () => {
  const project = {
    'gen.config.json': config({ options: { loud: true } }),
    'out/title.txt': ours('BELLS').replaceAll('\n', '\r\n'),
    'mine.txt': 'stub',
  };

  expect(await changesWith(project)).toEqual([]);
});

test.each(['mine.txt', 'out/title.txt'])(
  'overwrites a foreign %s only when forced',
  async (path) => {
    expect(await changesWith({ [path]: 'not from Gen' })).toEqual(['foreign-file']);
    expect(await changesWith({ [path]: 'not from Gen' }, { force: true })).toContain(
      `update ${path}`,
    );
  },
);

test.each([
  ['invalid-config', '{'],
  ['invalid-config', config({ version: 2 })],
  ['invalid-option', config({ options: { loud: 'yes' } })],
  ['foreign-file', config({ target: 'test:other' })],
])('refuses with %s the config %s', async (code, text) => {
  expect(await changesWith({ 'gen.config.json': text })).toEqual([code]);
});

test('suggests the option that was meant', async () => {
  const { diagnostics } = await runTarget(target, SPEC, { options: { lout: true } });

  expect(diagnostics[0].message).toContain('Did you mean "loud"?');
});

test.each(['../escape.txt', 'out/../../escape.txt', '/out/a.txt', 'beside.txt'])(
  'lets no target write to %s',
  async (path) => {
    await expect(runTarget(target, SPEC, { options: { path } })).rejects.toThrow(
      'tried to write outside',
    );
  },
);
