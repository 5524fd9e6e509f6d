import { describe, expect, test } from 'vitest';
import { formatDiagnostics } from '../src/index.ts';
import { apiOf, readDescription } from '../src/testing.ts';
import { codesOf, object, ref, STRING, withPaths, withSchemas } from './support.ts';

const SCHEMAS = 'openapi: 3.1.0\ncomponents:\n  schemas:\n';

describe('what has no meaning', () => {
  test.each([
    ['empty-file', 1, '# nothing\n'],
    ['syntax-error', 3, 'openapi: 3.1.0\ninfo:\n\ttitle: Tabs'],
    ['syntax-error', 3, 'openapi: 3.1.0\ninfo: {}\ninfo: {}'],
    ['syntax-error', 3, '{\n"openapi": "3.1.0"\n"info": {}}'],
    ['not-a-description', 1, 'name: my-package'],
    ['not-a-description', 1, '<!DOCTYPE html><html></html>'],
    ['unknown-version', 2, 'info: {}\nopenapi: 4.0.0'],
    ['dangling-ref', 5, `${SCHEMAS}    A:\n      $ref: '#/components/schemas/B'`],
    ['dangling-ref', 5, `${SCHEMAS}    A:\n      $ref: missing.yaml`],
    ['dangling-ref', 5, `${SCHEMAS}    A:\n      $ref: #/unquoted`],
    [
      'ref-loop',
      5,
      `${SCHEMAS}    A: { $ref: '#/components/schemas/B' }\n    B: { $ref: '#/components/schemas/A' }`,
    ],
    ['ref-loop', 3, `openapi: 3.1.0\npaths:\n  /a: { $ref: '#/paths/~1a' }`],
    ['limit-exceeded', 2, 'openapi: 3.1.0\nx-loop: &a [*a]'],
  ])('%s at line %i stops the run', async (code, line, text) => {
    const { api, diagnostics } = await readDescription(text);

    expect(api).toBeUndefined();
    expect(diagnostics).toMatchObject([
      { severity: 'error', code, place: { file: 'openapi.yaml' }, position: { line } },
    ]);
  });

  test('is all reported in one run, in the file where it stands', async () => {
    const { diagnostics } = await readDescription(
      withSchemas({ Pet: STRING, A: ref('Pte'), B: { $ref: 'b.yaml' } }),
      { 'b.yaml': '\nitems:\n  $ref: "#/Nope"' },
    );

    expect(formatDiagnostics(diagnostics)).toMatchInlineSnapshot(`
      "openapi.yaml:9:9: error dangling-ref: "#/components/schemas/Pte" points to nothing. Did you mean "Pet"?
        9 |         "$ref": "#/components/schemas/Pte"
          |         ^
        Correct the reference, or add what it points to.

      b.yaml:3:3: error dangling-ref: "#/Nope" points to nothing.
        3 |   $ref: "#/Nope"
          |   ^
        Correct the reference, or add what it points to."
    `);
  });
});

describe('what is flawed but plain', () => {
  const get = (operation, path = '/a') => withPaths({ [path]: { get: operation } });

  test.each([
    [
      'duplicate-operation-id',
      withPaths({ '/a': { get: { operationId: 'x' }, put: { operationId: 'x' } } }),
    ],
    ['duplicate-route', withPaths({ '/a': { get: {} }, '/a#again': { get: {} } })],
    ['invalid-path', get({}, '/a?b=1')],
    ['path-parameter-mismatch', get({}, '/a/{id}')],
    [
      'duplicate-parameter',
      get({
        parameters: [
          { name: 'a', in: 'query' },
          { name: 'a', in: 'query' },
        ],
      }),
    ],
    ['invalid-parameter', get({ parameters: [{ name: 'a' }] })],
    ['invalid-status', get({ responses: { '2xx': {} } })],
    ['invalid-media-type', get({ responses: { 200: { content: { json: {} } } } })],
    ['undeclared-security-scheme', get({ security: [{ nobody: [] }] })],
    ['unsupported-method', withPaths({ '/a': { additionalOperations: { 'NO WAY': {} } } })],
    ['ref-as-text', get({ description: { $ref: '#/openapi' } })],
    ['invalid-field', get({ deprecated: 'sometimes' })],
    ['misspelt-keyword', withSchemas({ A: { type: 'string', writeonly: true } })],
    ['format-mismatch', withSchemas({ A: { type: 'string', format: 'int64' } })],
    ['unknown-type', withSchemas({ A: { type: 'money' } })],
    [
      'contradictory-type',
      withSchemas({ A: { type: 'object', oneOf: [STRING, { type: 'integer' }] } }),
    ],
    ['enum-mismatch', withSchemas({ A: { type: 'string', enum: [1, 2] } })],
    ['invalid-default', withSchemas({ A: { type: 'integer', default: 'many' } })],
    ['invalid-pattern', withSchemas({ A: { pattern: '[\\w\\_]' } })],
    ['misplaced-nullable', withSchemas({ A: { enum: ['a'], nullable: true } }, '3.0.3')],
    ['misplaced-required', withSchemas({ A: object({ a: { required: true } }) })],
    ['ignored-ref-siblings', withSchemas({ A: STRING, B: { ...ref('A'), maxLength: 1 } }, '3.0.3')],

    ['schema-loop', withSchemas({ A: { ...object({}), allOf: [ref('A')] } })],
    [
      'unusable-discriminator',
      withSchemas({
        A: { oneOf: [object({}), object({})], discriminator: { propertyName: 'kind' } },
      }),
    ],
  ])('gives the warning %s, and an IR', async (code, description) => {
    const { api, diagnostics } = await readDescription(description);

    expect(api).toBeDefined();
    expect(diagnostics).toContainEqual(
      expect.objectContaining({ severity: 'warning', code, position: expect.anything() }),
    );
  });

  test.each([
    [
      { type: 'integer', default: '5' },
      { type: 'integer', default: 5 },
    ],
    [{ type: 'integer', default: 'many' }, { type: 'integer' }],
    [{ type: 'string', format: 'double' }, { type: 'string' }],
    [
      { type: 'string', format: 'int64' },
      { type: 'string', format: 'int64' },
    ],
    [
      { type: 'string', enum: [1, 2] },
      { type: 'string', enum: ['1', '2'] },
    ],
    [{ pattern: '^[\\w\\-\\_]+$' }, { pattern: '^[\\w\\-_]+$' }],
    [{ pattern: '/^a+$/' }, { pattern: '^a+$' }],
    [{ pattern: '\\p{Alpha}{' }, { pattern: '[a-zA-Z]\\{' }],
  ])('reads %j as %j', async (written, meant) => {
    expect((await apiOf(withSchemas({ It: written }))).schemas.It).toEqual(meant);
  });

  test('lets the first of two equal routes win', async () => {
    const { operations } = await apiOf(
      withPaths({ '/a/{x}': { get: { operationId: 'one' } }, '/a/{y}': { get: {} } }),
    );

    expect(operations.map(({ shadowedBy }) => shadowedBy)).toEqual([undefined, 'one']);
  });

  test('folds repeats, unless told to be verbose', async () => {
    const flawed = Object.fromEntries([...'abcdef'].map((name) => [name, { type: 'money' }]));
    const { diagnostics } = await readDescription(withSchemas(flawed));

    expect(formatDiagnostics(diagnostics)).toContain('And 2 more');
    expect(formatDiagnostics(diagnostics, { verbose: true }).match(/Also/g)).toHaveLength(5);
  });
});

test('a clean description has no diagnostics', async () => {
  expect(await codesOf(withSchemas({ Pet: object({ name: STRING }) }))).toEqual([]);
});
