import { describe, expect, test } from 'vitest';
import { apiOf, readDescription } from '../src/testing.ts';

const SCHEMES = {
  key: { type: 'apiKey', in: 'header', name: 'X-Key' },
  oauth: { type: 'oauth2', flows: {} },
};
const KEY = [{ key: [] }];
const GET = '/paths/~1a/get';

function described(version, { root = {}, item = {}, operation = {}, schemes = SCHEMES }) {
  const head =
    version === '2.0'
      ? { swagger: version, securityDefinitions: schemes }
      : { openapi: version, components: { securitySchemes: schemes } };
  return { ...head, paths: { '/a': { get: operation, ...item } }, ...root };
}

/** Where the errors are that stop it. */
async function faultsOf(...args) {
  const { api, diagnostics } = await readDescription(...args);
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  expect(api === undefined).toBe(errors.length > 0);
  for (const error of errors)
    expect(error).toMatchObject({ code: 'invalid-security', position: expect.anything() });
  return errors.map(({ place }) => place.pointer);
}

describe.each(['2.0', '3.0.3', '3.1.0', '3.2.0'])('in %s', (version) => {
  const faults = (parts) => faultsOf(described(version, parts));
  const section = version === '2.0' ? '/securityDefinitions' : '/components/securitySchemes';

  test.each([
    [{}, ''],
    [null, ''],
    [false, ''],
    ['', ''],
    [[null], '/0'],
    [[...KEY, []], '/1'],
    [[{ oauth: 'read write' }], '/0/oauth'],
    [[{ oauth: { write: 'Changes things' } }], '/0/oauth'],
    [[{ oauth: ['read', { write: 'pets' }] }], '/0/oauth/1'],
    [[{ oauth: [['write']] }], '/0/oauth/0'],
    [[{ oauth: [null] }], '/0/oauth/0'],
    [[{ oauth: [1.1] }], '/0/oauth/0'],
  ])('the security %j stops the run', async (security, place) => {
    const pointer = `/security${place}`;

    expect(await faults({ operation: { security } })).toEqual([GET + pointer]);
    expect(await faults({ root: { security }, operation: { security: KEY } })).toEqual([pointer]);
  });

  test.each([
    [['oauth'], '/0'],
    [[{ oauth: null }], '/0/oauth'],
    [[{ key: null }, 'admin'], '/1'],
  ])('the security %j, which may have lost scopes, stops the run', async (security, place) => {
    expect(await faults({ root: { security } })).toEqual([`/security${place}`]);
  });

  test.each([
    ['key', 'key', []],
    [['key'], 'key', []],
    [[{ key: null }], 'key', []],
    [{ oauth: ['write'] }, 'oauth', ['write']],
    [[{ oauth: 'write:pets' }], 'oauth', ['write:pets']],
    [[{ oauth: [7] }], 'oauth', ['7']],
  ])('the security %j is plain, and is kept whole', async (security, scheme, scopes) => {
    const api = await apiOf(described(version, { operation: { security } }));

    expect(api.operations[0].security).toEqual([[{ scheme, scopes }]]);
  });

  test.each([
    [{ item: { security: KEY } }, '/paths/~1a/security'],
    [{ operation: { Security: KEY } }, `${GET}/Security`],
    [{ operation: { responses: { security: KEY } } }, `${GET}/responses/security`],
    [{ root: { securty: KEY } }, '/securty'],
    [{ root: { info: { security: KEY } } }, '/info/security'],
  ])('%j stops the run, unless the operation has its own', async (parts, pointer) => {
    expect(await faults(parts)).toEqual([pointer]);
    expect(await faults({ ...parts, operation: { ...parts.operation, security: KEY } })).toEqual(
      [],
    );
  });

  test.each([
    [null],
    ['apiKey'],
    [{}],
    [{ type: 'apiKey', in: 'body', name: 'a' }],
    [{ type: 'http' }],
  ])('the scheme %j stops the run, if it is needed', async (key) => {
    expect(await faults({ schemes: { key }, root: { security: KEY } })).toEqual([`${section}/key`]);
    expect(await faults({ schemes: { key } })).toEqual([]);
  });

  test('so does a list of schemes', async () => {
    expect(await faults({ schemes: [SCHEMES], root: { security: KEY } })).toEqual([section]);
  });

  test('an undeclared scheme is a warning, and stays a requirement', async () => {
    const api = await apiOf(described(version, { operation: { security: [{ nobody: [] }] } }));

    expect(api.operations[0].security).toEqual([[{ scheme: 'nobody', scopes: [] }]]);
    expect(api.securitySchemes.at(-1)).toMatchObject({ name: 'nobody', kind: 'undeclared' });
  });
});

test('what counts is the description after its overlays and filters', async () => {
  const flawed = described('3.1.0', { item: { put: { tags: ['odd'], security: {} } } });
  const actions = [{ target: '$.paths.*.get', update: { security: true } }];
  const files = { 'overlay.json': JSON.stringify({ overlay: '1.0.0', actions }) };
  const exclude = ['tag:odd'];

  expect(await faultsOf(flawed, files, { exclude })).toEqual([]);
  expect(await faultsOf(flawed, files, { exclude, overlays: ['overlay.json'] })).toEqual([
    '/actions/0/update/security',
  ]);
});

test('a scheme that is named twice needs the scopes of both', async () => {
  const security = [{ oauth: ['read'], '#/components/securitySchemes/oauth': ['write'] }];

  const { operations } = await apiOf(described('3.2.0', { operation: { security } }));

  expect(operations[0].security).toEqual([[{ scheme: 'oauth', scopes: ['read', 'write'] }]]);
});
