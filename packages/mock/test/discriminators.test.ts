import { apiOf, readDescription } from '@gen/core/testing';
import { SchemaGraph } from '@gen/runtime/schema/graph';
import { Validator } from '@gen/runtime/schema/validator';
import { apiData } from '@gen/typescript/data';
import { describe, expect, test } from 'vitest';
import { createFactory } from '../src/index.ts';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const member = (kind, field, more = {}) => ({
  type: 'object',
  required: ['kind', field],
  properties: { kind, [field]: { type: 'number' } },
  ...more,
});
const union = (oneOf, more = {}) => ({ oneOf, discriminator: { propertyName: 'kind', ...more } });
const [PAPER, BOX] = [member({ const: 'paper' }, 'sheets'), member({ const: 'box' }, 'litres')];

function description(wrapping, schemas = {}) {
  const content = { 'application/json': { schema: ref('Parcel') } };
  return {
    openapi: '3.1.0',
    paths: { '/': { post: { requestBody: { content }, responses: {} } } },
    components: { schemas: { Parcel: { type: 'object', properties: { wrapping } }, ...schemas } },
  };
}

async function read(wrapping, schemas?) {
  const api = await apiOf(description(wrapping, schemas));
  const graph = new SchemaGraph(apiData(api).schemas);
  const check = new Validator(graph, 'request').checkOf(graph.named('Parcel'));
  const typeOf = (name) => api.types.find(({ id }) => id === name).type;
  return { accepts: (value) => check({ wrapping: value }), typeOf };
}

describe('inline members of a discriminated union', () => {
  test('are named after their tags, and selected by them', async () => {
    const { accepts, typeOf } = await read(union([PAPER, BOX]));

    expect(typeOf('ParcelWrapping')).toMatchObject({
      members: [{ id: 'ParcelWrappingPaper' }, { id: 'ParcelWrappingBox' }],
      discriminator: { cases: [{ values: ['paper'] }, { values: ['box'] }] },
    });
    expect(typeOf('ParcelWrappingBox').properties[1].name).toBe('litres');
    expect(accepts({ kind: 'box', litres: 1 })).toBe(true);
    expect(accepts({ kind: 'box', sheets: 1 })).toBe(false);
    expect(accepts({ kind: 'bag', litres: 1 })).toBe(false);
    expect(accepts(null)).toBe(false);
  });

  test('may build on a named schema', async () => {
    const { accepts, typeOf } = await read(union([{ allOf: [ref('Priced'), PAPER] }, BOX]), {
      Priced: { required: ['price'], properties: { price: { type: 'number' } } },
    });

    expect(typeOf(typeOf('ParcelWrapping').members[0].id).bases).toEqual(['Priced']);
    expect(accepts({ kind: 'paper', sheets: 1, price: 2 })).toBe(true);
    expect(accepts({ kind: 'paper', sheets: 1 })).toBe(false);
  });

  test('may build on the union that lists them', async () => {
    const children = [PAPER, BOX].map((own) => ({ allOf: [ref('Wrapping'), own] }));
    const { accepts } = await read(ref('Wrapping'), {
      Wrapping: { ...member({ type: 'string' }, 'price'), ...union(children) },
    });

    expect(accepts({ kind: 'box', litres: 1, price: 2 })).toBe(true);
    expect(accepts({ kind: 'box', litres: 1 })).toBe(false);
    expect(accepts({ kind: 'paper', litres: 1, price: 2 })).toBe(false);
  });

  test('may be unions themselves, whose tags keep their type', async () => {
    const [one, two, three] = [1, 2, 3].map((tag) => member({ const: tag }, `n${tag}`));
    const { accepts, typeOf } = await read(union([union([one, two]), three]));

    expect(typeOf('ParcelWrapping').discriminator.cases[0].values).toEqual([1, 2]);
    expect(accepts({ kind: 2, n2: 0 })).toBe(true);
    expect(accepts({ kind: 2, n1: 0 })).toBe(false);
  });

  test('may spell their tags as a union of constants', async () => {
    const either = member({ anyOf: [{ const: 'bag' }, { const: 'sack' }] }, 'kilos');
    const { typeOf } = await read(union([either, BOX]));

    expect(typeOf('ParcelWrapping').discriminator.cases[0].values).toEqual(['bag', 'sack']);
  });

  test('may be the target of a mapping', async () => {
    const pointer = '#/components/schemas/Parcel/properties/wrapping/oneOf/0';
    const open = member({ type: 'string' }, 'sheets');
    const { accepts, typeOf } = await read(union([open, BOX], { mapping: { paper: pointer } }));

    expect(typeOf('ParcelWrapping').members).toHaveLength(2);
    expect(accepts({ kind: 'paper', sheets: 1 })).toBe(true);
    expect(accepts({ kind: 'bag', sheets: 1 })).toBe(false);
  });

  test.each([{ const: null }, { enum: [null] }, { ...BOX, type: ['object', 'null'] }])(
    'let null pass where one of them does: %j',
    async (nullable) => {
      expect((await read(union([PAPER, nullable]))).accepts(null)).toBe(true);
    },
  );

  test('lose no tag that two of them share', async () => {
    const overlapping = union([
      member({ enum: ['paper', 'any'] }, 'sheets'),
      member({ enum: ['box', 'any'] }, 'litres'),
    ]);

    expect((await read(overlapping)).accepts({ kind: 'any', litres: 1 })).toBe(true);
    expect((await readDescription(description(overlapping))).diagnostics).toMatchObject([
      { code: 'unusable-discriminator' },
    ]);
  });
});

test('a tag that looks like a number and is none gets a sample', async () => {
  const api = await apiOf(description(union([member({ const: '01' }, 'sheets')])));

  expect((await createFactory(api)).requestBody('POST /')).toMatchObject({
    wrapping: { kind: '01' },
  });
});
