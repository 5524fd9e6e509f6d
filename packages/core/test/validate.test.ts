import { expect, test } from 'vitest';
import { readApi, validateApi } from '../src/index.ts';
import { inMemory } from '../src/testing.ts';
import { object, ref, STRING } from './support.ts';

const OK = { 200: { description: 'Done' } };
const info = { title: 'A', version: '1' };
const document = (rest, openapi = '3.1.0') => ({ openapi, info, paths: {}, ...rest });
const get = (operation, rest = {}, path = '/a') =>
  document({ paths: { [path]: { get: { responses: OK, ...operation } } }, ...rest });
const schema = (It, version?) =>
  document({ components: { schemas: { It, Other: STRING } } }, version);
const query = (name) => ({ name, in: 'query', schema: STRING });
const id = (name) => ({ name, in: 'path', required: true, schema: STRING });
const secured = (security) =>
  get(
    { security: [security] },
    {
      components: {
        securitySchemes: {
          oauth: {
            type: 'oauth2',
            flows: { clientCredentials: { tokenUrl: '/t', scopes: { read: '' } } },
          },
        },
      },
    },
  );
const two = (a, b, second = '/b/{id}') =>
  document({
    paths: {
      '/a/{id}': { get: { operationId: a, parameters: [id('id')], responses: OK } },
      [second]: {
        put: { operationId: b, parameters: [id(/{(.*)}/.exec(second)[1])], responses: OK },
      },
    },
  });
const referring = ($ref) =>
  get(
    { parameters: [{ $ref }] },
    { components: { schemas: { It: STRING }, parameters: { It: query('a') } } },
  );
const closed = (name) =>
  schema({
    allOf: [{ ...object({ a: STRING }), additionalProperties: false }, { required: [name] }],
  });
const mapped = (to) =>
  schema({ oneOf: [ref('Other')], discriminator: { propertyName: 'kind', mapping: { a: to } } });
const swagger = (type) => ({
  swagger: '2.0',
  info,
  paths: {
    '/a': {
      get: {
        parameters: [{ name: 'a', in: 'query', type: 'array', items: { type } }],
        responses: OK,
      },
    },
  },
});

const IT = '/components/schemas/It';
const GET = '/paths/~1a/get';
const faultsIn = async (description, files?) =>
  (await validateApi('openapi.yaml', inMemory(description, files))).diagnostics;

test.each([
  ['invalid-structure', `${GET}/sumary`, get({ summary: '' }), get({ sumary: '' })],
  ['invalid-structure', `${IT}/minLength`, schema({ minLength: 1 }), schema({ minLength: -1 })],
  ['invalid-structure', `${IT}/const`, schema({ const: 1 }), schema({ const: 1 }, '3.0.3')],
  ['invalid-structure', `${GET}/parameters/0/items/type`, swagger('string'), swagger('object')],
  [
    'invalid-reference',
    `${GET}/parameters/0/$ref`,
    referring('#/components/parameters/It'),
    referring(`#${IT}`),
  ],
  ['dangling-ref', `${IT}/$ref`, schema(ref('Other')), schema(ref('Missing'))],
  ['duplicate-operation-id', '/paths/~1b~1{id}/put/operationId', two('a', 'b'), two('a', 'a')],
  ['equivalent-paths', '/paths/~1a~1{key}', two('a', 'b'), two('a', 'b', '/a/{key}')],
  [
    'path-parameter-mismatch',
    `${GET}/parameters/0`,
    get({ parameters: [id('id')] }, {}, '/a/{id}'),
    get({ parameters: [id('id')] }),
  ],
  [
    'duplicate-parameter',
    `${GET}/parameters/1`,
    get({ parameters: [query('a'), query('b')] }),
    get({ parameters: [query('a'), query('a')] }),
  ],
  [
    'undeclared-security-scheme',
    `${GET}/security/0/oath`,
    secured({ oauth: [] }),
    secured({ oath: [] }),
  ],
  [
    'unknown-scope',
    `${GET}/security/0/oauth/0`,
    secured({ oauth: ['read'] }),
    secured({ oauth: ['write'] }),
  ],
  [
    'invalid-default',
    `${IT}/default/a`,
    schema({ ...object({ a: STRING }, ['a']), default: { a: '' } }),
    schema({ ...object({ a: STRING }, ['a']), default: {} }),
  ],
  [
    'invalid-example',
    `${IT}/examples/0`,
    schema({ ...STRING, examples: ['1'] }),
    schema({ ...STRING, examples: [1] }),
  ],
  [
    'invalid-default',
    `${IT}/default`,
    // Backtracking would never end on the second.
    schema({ ...STRING, pattern: '^(a+)+$', default: 'a'.repeat(99) }),
    schema({ ...STRING, pattern: '^(a+)+$', default: `${'a'.repeat(99)}!` }),
  ],
  [
    'format-mismatch',
    `${IT}/format`,
    schema({ ...STRING, format: 'date' }),
    schema({ type: 'integer', format: 'date' }),
  ],
  ['invalid-pattern', `${IT}/pattern`, schema({ pattern: 'a' }), schema({ pattern: '(' })],
  ['dangling-mapping', `${IT}/discriminator/mapping/a`, mapped('Other'), mapped('Missing')],
  ['closed-all-of', `${IT}/allOf`, closed('a'), closed('b')],
])('finds %s at %s, once', async (code, pointer, sound, faulty) => {
  expect(await faultsIn(sound)).toEqual([]);
  expect(await faultsIn(faulty)).toMatchObject([
    { severity: 'error', code, place: { pointer }, position: { line: expect.any(Number) } },
  ]);
});

test('shows both places of a repeated id', async () => {
  const [{ related, position }] = await faultsIn(two('a', 'a'));

  expect(related.place.pointer).toBe('/paths/~1a~1{id}/get/operationId');
  expect(related.position.line).toBeLessThan(position.line);
});

test('checks what a reference leads to, in its own file', async () => {
  const faults = await faultsIn(get({ parameters: [{ $ref: 'a.yaml' }] }), {
    'a.yaml': 'name: a\nin: body\nschema: {}',
  });

  expect(faults).toMatchObject([
    { place: { file: 'a.yaml', pointer: '/in' }, position: { line: 2 } },
  ]);
});

test('accepts the parameters of a 3.2 operation', async () => {
  expect(await faultsIn(get({ parameters: [query('a')], tags: [] }, { openapi: '3.2.0' }))).toEqual(
    [],
  );
});

test('only warns of a reference to a URL that it may not follow', async () => {
  expect(await faultsIn(schema({ $ref: 'https://example.com/a.json' }))).toMatchObject([
    { severity: 'warning', code: 'remote-ref' },
  ]);
});

test('strict reading refuses what lenient reading forgives', async () => {
  const read = (strict) => readApi('openapi.yaml', { ...inMemory(two('a', 'a')), strict });

  expect((await read(false)).api.operations).toHaveLength(2);
  expect((await read(true)).api).toBeUndefined();
});
