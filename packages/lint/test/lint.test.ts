import { join } from 'node:path';
import { inMemory } from '@gen/core/testing';
import { scratchFolder, writeFiles } from '@gen/harness';
import { expect, test } from 'vitest';
import { lint } from '../src/index.ts';
import { RULES } from '../src/presets.ts';

const responses = (...statuses) =>
  Object.fromEntries(statuses.map((status) => [status, { description: 'an answer.' }]));
const api = (operation = {}, rest = {}) => ({
  swagger: '2.0',
  paths: {
    '/pets': { get: { operationId: 'list', responses: responses(200, 'default'), ...operation } },
  },
  ...rest,
});
const returning = (name, schema) =>
  api(
    { responses: { ...responses('default'), 200: { schema: { $ref: `#/definitions/${name}` } } } },
    { definitions: { [name]: schema } },
  );
const having = (...names) =>
  returning('Pet', { properties: Object.fromEntries(names.map((name) => [name, {}])) });
const taking = (name, location) => api({ parameters: [{ name, in: location, type: 'string' }] });
const GET = '/paths/~1pets/get';

const CASES = [
  ['operation-id', GET, api(), api({ operationId: undefined })],
  [
    'consistent-casing',
    '/definitions/Pet/properties/e_f',
    having('aB', 'cD', 'e', '@type'),
    having('aB', 'cD', 'e_f'),
  ],
  [
    'unused-component',
    '/definitions/Pet',
    returning('Pet', {}),
    api({}, { definitions: { Pet: {} } }),
  ],
  [
    'success-response',
    `${GET}/responses`,
    api({ responses: responses(302) }),
    api({ responses: responses(404) }),
  ],
  [
    'error-response',
    `${GET}/responses`,
    api({ responses: responses(200, 404) }),
    api({ responses: responses(200) }),
  ],
  [
    'invalid-default',
    '/definitions/Pet/default',
    returning('Pet', { type: 'integer', default: 1 }),
    returning('Pet', { type: 'integer', default: 'a' }),
  ],
  ['snake-case', `${GET}/parameters/0/name`, taking('X-Id', 'header'), taking('petId', 'query')],
  [
    'snake-case',
    `${GET}/operationId`,
    api({ operationId: 'list_pets' }),
    api({ operationId: 'listPets' }),
  ],
  ['snake-case', '/definitions/Pet/properties/aB', having('a_b'), having('aB')],
  [
    'snake-case',
    '/paths/~1my-pets',
    api({}, { paths: { '/my_pets': {} } }),
    api({}, { paths: { '/my-pets': {} } }),
  ],
  ['schema-case', '/definitions/my_pet', returning('MyPet', {}), returning('my_pet', {})],
  ['base-path', '/basePath', api({}, { basePath: '/v1' }), api({}, { basePath: 'v1' })],
  ['2xx-response', `${GET}/responses`, api(), api({ responses: responses(302, 'default') })],
  ['default-response', `${GET}/responses`, api(), api({ responses: responses(200, 404) })],
  ...['Lists pets.', 'list pets.', 'lists pets', 'lists pets.\nAll.', 'lists pets.\n\n All.'].map(
    (description) => [
      'description-style',
      `${GET}/description`,
      api({ description: 'lists pets.\n\nAll.\n' }),
      api({ description }),
    ],
  ),
];

const run = async (description, config) =>
  (await lint('openapi.yaml', inMemory(description, { 'gen.lint.json': JSON.stringify(config) })))
    .diagnostics;

test.each(CASES)('finds %s at %s', async (code, pointer, sound, faulty) => {
  const config = { version: 1, extends: [], rules: { [code]: 'error' } };

  expect(await run(sound, config)).toEqual([]);
  expect(await run(faulty, config)).toMatchObject([
    { severity: 'error', code, place: { pointer }, position: { line: expect.any(Number) } },
  ]);
});

test('every rule has a case', () => {
  expect(CASES.map(([code]) => code)).toEqual(expect.arrayContaining(Object.keys(RULES)));
});

test('recommended is the default, is quiet on a good API, and yields to the config', async () => {
  const flawed = api({ operationId: undefined, responses: responses(200) });

  expect(await run(having('aB'), { version: 1 })).toEqual([]);
  expect(await run(flawed, { version: 1, rules: { 'operation-id': 'off' } })).toMatchObject([
    { severity: 'warning', code: 'error-response' },
  ]);
});

test.each([
  [{ version: 2 }, '/version', 'reads up to 1'],
  [{ version: 1, rule: {} }, '/rule', 'Did you mean "rules"'],
  [
    { version: 1, rules: { 'operation-ids': 'off' } },
    '/rules/operation-ids',
    'Did you mean "operation-id"',
  ],
  [{ version: 1, rules: { 'operation-id': 'on' } }, '/rules', 'off, warn, error'],
  [{ version: 1, extends: ['recomended'] }, '/extends/0', 'Did you mean "recommended"'],
  [{ version: 1, plugins: ['./none.js'] }, '/plugins/0', "Can't use ./none.js"],
])('refuses the config %j', async (config, pointer, words) => {
  expect(await run(api(), config)).toMatchObject([
    { code: 'invalid-config', place: { pointer }, message: expect.stringContaining(words) },
  ]);
});

test.each([
  [
    'report(node, "No tags.", "tags")',
    { isReadable: true, diagnostics: [{ code: 'own', place: { pointer: `${GET}/tags` } }] },
  ],
  [
    'node.value.tags.length',
    { isReadable: false, diagnostics: [{ code: 'broken-rule', place: { pointer: GET } }] },
  ],
])("runs a user's rule that does %s", async (code, expected) => {
  const cwd = scratchFolder('lint-test', String(code.length));
  writeFiles(cwd, {
    'openapi.json': JSON.stringify(api()),
    'gen.lint.json': '{ "version": 1, "plugins": ["./rules.mjs"] }',
    'rules.mjs': `export const rules = { own: { create: (report) => ({ node: (node) => node.kind === 'operation' && ${code} }) } };`,
  });

  expect(await lint(join(cwd, 'openapi.json'), { cwd })).toMatchObject(expected);
});
