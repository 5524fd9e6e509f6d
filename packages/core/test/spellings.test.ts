import { describe, expect, test } from 'vitest';
import { validateApi } from '../src/index.ts';
import { inMemory, readDescription } from '../src/testing.ts';

const HEAD = 'openapi: 3.1.0\ninfo: { title: T, version: "1" }\npaths: {}\n';
const withSchemas = (text) => `${HEAD}components:\n  schemas:${text.replaceAll('\n', '\n    ')}\n`;
const overlayOf = (actions) =>
  `overlay: 1.1.0\ninfo: { title: O, version: "1" }\nactions: ${actions}`;

async function read(description, files?, options?) {
  const { api, document, diagnostics } = await readDescription(description, files, options);
  const text = document();
  return { api, text, served: JSON.parse(text), codes: diagnostics.map(({ code }) => code) };
}

describe('an unquoted scalar', () => {
  test.each([
    [
      '{ type: string, enum: [01, 1.10, 1e3, 0x1F, true, True, ~, NULL, 7, .inf, 12345678901234567890] }',
      { enum: '01 1.10 1e3 0x1F true True ~ NULL 7 .inf 12345678901234567890'.split(' ') },
    ],
    ['{ type: string, enum: [1, true] }', { enum: ['1', 'true'] }],
    ['{ type: [string, "null"], enum: [01, ~] }', { enum: ['01', null] }],
    ['{ type: [string, integer], enum: [01, a] }', { enum: [1, 'a'] }],
    ['{ type: number, enum: [01, 1.10], default: 1.10 }', { enum: [1, 1.1], default: 1.1 }],
    ['{ enum: [01, 1.10] }', { enum: [1, 1.1] }],
    ['{ type: string, const: 1.0, default: 1.0 }', { const: '1.0', default: '1.0' }],
    ['{ type: string, const: 1 }', { const: '1' }],
    ['{ type: string, enum: [NULL, A], default: NULL }', { default: 'NULL' }],
    ['{ type: string, examples: [007] }', { examples: ['007'] }],
    ['{ $ref: "#/components/schemas/Text", default: 010 }', { default: '010' }],
    [
      '{ type: string, oneOf: [{ const: 01 }, { const: 02 }] }',
      { oneOf: [{ const: '01' }, { const: '02' }] },
    ],
    ['{ oneOf: [{ const: 1.0 }, { type: string }] }', { oneOf: [{ const: 1 }, {}] }],
    ['{ type: array, items: { type: string }, default: [01, 2] }', { default: ['01', '2'] }],
    [
      '{ properties: { zip: { type: string }, n: { type: number } }, examples: [{ zip: 01234, n: 1.0 }] }',
      { examples: [{ zip: '01234', n: 1 }] },
    ],
    ['{ properties: { 01: {} }, required: [01] }', { properties: { '01': {} }, required: ['01'] }],
    [
      '{ allOf: [{ properties: { a: { type: string } } }, { properties: { a: { enum: [01] } } }] }',
      { allOf: [{}, { properties: { a: { enum: ['01'] } } }] },
    ],
  ])('is read and served as meant in %s', async (schema, expected) => {
    const { api, served } = await read(withSchemas(`\nText: { type: string }\nA: ${schema}`));

    expect(api.schemas.A).toMatchObject(expected);
    expect(served.components.schemas.A).toMatchObject(expected);
  });

  test('has the type of each place that an anchor brings it to', async () => {
    const { api } = await read(
      withSchemas(`
Numbers: { type: integer, enum: &codes [01, &two 02] }
Texts: { type: string, enum: *codes, default: *two }
Base: &base { default: 1.10 }
Merged: { <<: *base, type: string }`),
    );

    expect(api.schemas).toMatchObject({
      Numbers: { enum: [1, 2] },
      Texts: { enum: ['01', '02'], default: '02' },
      Base: { default: 1.1 },
      Merged: { default: '1.10' },
    });
  });

  test('keeps its text through overlays, filters and other files', async () => {
    const actions = `
  - { target: "$.components.schemas.A.enum[0]", remove: true }
  - { target: $.components.schemas.A.enum, update: 04 }
  - { target: $.components.schemas.A, update: { enum: [05], default: 05 } }
  - { target: $.info, update: { version: 2.10 } }`;
    const { api, served } = await read(
      withSchemas(`
A: { type: string, enum: [01, 02, 03] }
B: { $ref: b.yaml }
C: { properties: { gone: { x-internal: true } } }`),
      { 'o.yaml': overlayOf(actions), 'b.yaml': '{ type: string, enum: [1.0] }' },
      { overlays: ['o.yaml'], exclude: ['extension:x-internal'], keepUnusedSchemas: true },
    );

    const expected = { A: { enum: ['02', '03', '04', '05'], default: '05' }, B: { enum: ['1.0'] } };
    expect(api.schemas).toMatchObject(expected);
    expect(served.components.schemas).toMatchObject(expected);
    expect(api.version).toBe('2.10');
  });

  test('keeps its text in names, server variables and examples', async () => {
    const { api } = await read(`openapi: 3.0.3
info: { title: 1.0, version: 1.10 }
servers: [{ url: "/v{v}", variables: { v: { default: 1.0, enum: [1.0, 1.10] } } }]
paths:
  /a:
    get:
      tags: [01]
      parameters:
        - { name: 007, in: query, schema: { type: string }, examples: { one: { value: 0.50 } } }
      responses: { 204: { description: Done } }`);

    expect(api).toMatchObject({ title: '1.0', version: '1.10', basePath: '/v1.0' });
    expect(api.servers[0].variables[0].values).toEqual(['1.0', '1.10']);
    expect(api.operations[0]).toMatchObject({
      tags: ['01'],
      parameters: { query: [{ name: '007', examples: [{ value: '0.50' }] }] },
    });
  });

  test.each([
    ['string', '01'],
    ['integer', '1'],
  ])('selects a member by a tag of type %s', async (type, key) => {
    const { api } = await read(
      withSchemas(`
A: { properties: { kind: { type: ${type} } } }
U:
  oneOf: [{ $ref: "#/components/schemas/A" }]
  discriminator: { propertyName: kind, mapping: { 01: A } }`),
    );

    expect(api.schemas.U.discriminator.mapping).toEqual({ [key]: '#/$defs/A' });
  });

  test('is a warning, and a fault to strict reading', async () => {
    const description = withSchemas('\nA: { type: string, enum: [01], default: 01 }');

    expect((await read(description)).codes).toEqual(['enum-mismatch', 'invalid-default']);
    expect((await validateApi('openapi.yaml', inMemory(description))).diagnostics).not.toEqual([]);
    expect((await readDescription(description, {}, { strict: true })).api).toBeUndefined();
  });
});

describe('a large integer', () => {
  const SCHEMA =
    '{ "type": "integer", "maximum": 18446744073709551615, "default": 9007199254740993, "enum": [1, 9007199254740993] }';
  const JSON_TEXT = `{ "openapi": "3.1.0", "x-a": 1, "components": { "schemas": { "A": ${SCHEMA} } } }`;
  const overlay = {
    'o.yaml': overlayOf('[{ target: $.components.schemas.A, update: { title: A } }]'),
  };

  test.each([
    ['YAML', withSchemas(`\nA: ${SCHEMA}`)],
    ['JSON', JSON_TEXT],
    ['another file', withSchemas('\nA: { $ref: a.json }'), { 'a.json': SCHEMA }],
    ['overlaid JSON', JSON_TEXT, overlay, { overlays: ['o.yaml'] }],
  ])('stays exact in %s', async (_, description, files, options) => {
    const { api, text } = await read(description, files, options);

    expect(JSON.parse(JSON.stringify(api)).schemas.A).toMatchObject({
      maximum: 2 ** 64,
      exact: {
        maximum: '18446744073709551615',
        default: '9007199254740993',
        enum: '[1,9007199254740993]',
      },
    });
    expect(text).toMatch(/"maximum": 18446744073709551615,\s+"default": 9007199254740993,/);
  });

  test('stays exact on a parameter of Swagger 2.0, beside one that keeps its text', async () => {
    const { api } = await read(`swagger: "2.0"
paths:
  /a:
    get:
      parameters:
        - { name: a, in: query, type: integer, maximum: 0x7FFFFFFFFFFFFFFF, exclusiveMaximum: true }
        - { name: b, in: query, type: array, items: { type: string, enum: [01] }, default: [01] }`);

    expect(api.operations[0].parameters.query.map(({ schema }) => schema)).toMatchObject([
      { exact: { exclusiveMaximum: '9223372036854775807' } },
      { items: { enum: ['01'] }, default: ['01'] },
    ]);
  });
});

describe('text that was pasted', () => {
  const BLOCK = 'openapi: 3.1.0\ninfo:\n  title: T\n  version: "1"\npaths: {}\n';
  const AS_JSON = '{\n  "openapi": "3.1.0",\n  "paths": {}\n}\n';

  test.each([
    [BLOCK.replaceAll('  ', '\u00a0\u00a0'), 'no-break space (U+00A0)', 3],
    [BLOCK.replaceAll(' ', '\u00a0'), 'no-break space (U+00A0)', 1],
    [BLOCK.replace('openapi: ', 'openapi:\u00a0'), 'no-break space (U+00A0)', 1],
    [BLOCK.replace('title: ', 'title:\u202f'), 'no-break space (U+202F)', 3],
    [BLOCK.replace('  version', '\u200b  version'), 'zero-width space (U+200B)', 4],
    [BLOCK.replace('  title', '\u3000title'), 'Unicode space (U+3000)', 3],
    [`${BLOCK}\u00a0\nx-a: 1\n`, 'no-break space', 6],
    [AS_JSON.replace('  "paths', '\u00a0 "paths'), 'no-break space', 3],
    [`\`\`\`yaml\n${BLOCK}\`\`\`\n`, 'Markdown code fence', 1],
    [`Here it is:\n\n~~~\n${BLOCK}~~~\n`, 'Markdown code fence', 3],
    [`${BLOCK}\`\`\`\n`, 'Markdown code fence', 6],
    [`\`\`\`json\n${AS_JSON}\`\`\`\n`, 'Markdown code fence', 1],
    [`\`\`\`json\n{"openapi":"3.1.0"}\n\`\`\`\n`, 'Markdown code fence', 1],
    [`${AS_JSON}\`\`\`\n`, 'Markdown code fence', 5],
  ])('%j is told by its cause', async (text, cause, line) => {
    const [first] = (await readDescription(text)).diagnostics;

    expect([first.message, first.position.line]).toEqual([expect.stringContaining(cause), line]);
  });

  test('is read in a type, whatever its spaces and letters', async () => {
    const { api } = await read(withSchemas('\nA: { type: "\uff41rray\u00a0" }'));

    expect(api.schemas.A.type).toBe('array');
  });

  test('is no fault inside a text', async () => {
    const text = `${BLOCK}x-a: |\n  \u00a0b:\u00a0c\n  \`\`\`\nx-b: "\u00a0"\nx-c: 10\u00a0km\n`;

    expect((await read(text)).codes).toEqual([]);
    expect((await readDescription(`${text}a: b\nc: d\ne: [`)).diagnostics[0].message).not.toMatch(
      /fence|space/,
    );
  });
});
