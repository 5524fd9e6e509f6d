import { describe, expect, test } from 'vitest';
import { apiOf } from '../src/testing.ts';
import { json, object, ref, shown, STRING, typesOf, withPaths, withSchemas } from './support.ts';

describe('one schema', () => {
  test.each([
    [{}, 'any'],
    [true, 'any'],
    [false, 'never'],
    [{ type: 'null' }, 'null'],
    [{ type: ['string', 'null'] }, 'string | null'],
    [{ type: ['string', 'integer'] }, 'string | integer'],
    [{ anyOf: [STRING, { type: 'null' }] }, 'string | null'],
    [{ enum: ['a', 1, null] }, '"a" | 1 | null'],
    [{ oneOf: [{ const: 'a' }, { const: 'b' }] }, '"a" | "b"'],
    [{ type: 'string', format: 'binary' }, 'binary'],
    [{ type: 'array' }, '[any]'],
    [{ prefixItems: [STRING, { type: 'number' }], items: false }, '(string, number)'],
    [{ prefixItems: [STRING], items: { type: 'boolean' } }, '(string, ...boolean)'],
    [{ type: 'object' }, 'Map<any>'],
    [{ additionalProperties: STRING }, 'Map<string>'],
    [{ patternProperties: { '^x': STRING } }, 'Map<string>'],
    [
      { properties: { a: STRING }, additionalProperties: { type: 'integer' } },
      '{ a?: string, ...integer }',
    ],
    [
      { ...object({ a: STRING, b: STRING }), oneOf: [{ required: ['a'] }, { required: ['b'] }] },
      '{ a?: string, b?: string }',
    ],
    [{ allOf: [{ type: 'number' }, { type: 'integer' }] }, 'integer'],
  ])('%j is %s', async (schema, expected) => {
    expect((await typesOf({ It: schema })).It).toBe(expected);
  });

  test.each([
    ['3.0.3', { type: 'string', nullable: true }],
    ['3.0.3', { type: 'string', 'x-nullable': true }],
    ['3.1.0', { type: ['null', 'string'] }],
  ])('in %s, %j lets null pass', async (version, schema) => {
    const api = await apiOf(withSchemas({ It: schema }, version));

    expect(shown(api).It).toBe('string | null');
    expect(api.schemas.It.type.toSorted()).toEqual(['null', 'string']);
  });

  test("turns draft 4's exclusive flags and tuples into those of 2020-12", async () => {
    const { schemas } = await apiOf(
      withSchemas(
        {
          Price: { minimum: 0, exclusiveMinimum: true },
          Pair: { items: [STRING], additionalItems: false },
        },
        '3.0.3',
      ),
    );

    expect(schemas).toEqual({
      Price: { exclusiveMinimum: 0 },
      Pair: { prefixItems: [STRING], items: { not: {} } },
    });
  });
});

describe('composition', () => {
  const Pet = object({ name: STRING, age: { type: 'integer' } }, ['name']);

  test('merges allOf with the keywords beside it, and knows the base', async () => {
    const api = await apiOf(
      withSchemas({ Pet, Dog: { allOf: [ref('Pet')], ...object({ breed: STRING }, ['age']) } }),
    );

    expect(shown(api).Dog).toBe('{ name: string, age: integer, breed?: string }');
    expect(api.types[1].type.bases).toEqual(['Pet']);
  });

  test('keeps properties that stand beside a union', async () => {
    const types = await typesOf({
      Pet,
      Toy: object({ squeaks: { type: 'boolean' } }),
      Item: { ...object({ id: STRING }, ['id']), oneOf: [ref('Pet'), ref('Toy')] },
    });

    expect(types.Item).toBe('({ id: string }) & (Pet | Toy)');
  });

  test('applies keywords beside a $ref from 3.1 on, and not before', async () => {
    const schemas = { Name: STRING, Short: { ...ref('Name'), maxLength: 3 } };

    expect((await apiOf(withSchemas(schemas))).schemas.Short).toEqual({
      $ref: '#/$defs/Name',
      maxLength: 3,
    });
    expect((await apiOf(withSchemas(schemas, '3.0.3'))).schemas.Short).toEqual({
      $ref: '#/$defs/Name',
    });
  });

  test('takes nullable beside allOf as it was meant', async () => {
    const types = await typesOf(
      { Pet, Home: object({ pet: { allOf: [ref('Pet')], nullable: true } }) },
      '3.0.3',
    );

    expect(types.Home).toBe('{ pet?: Pet | null }');
  });

  test('marks the types that contain themselves', async () => {
    const { types } = await apiOf(
      withSchemas({
        A: object({ b: ref('B') }),
        B: { type: 'array', items: ref('A') },
        C: object({ a: ref('A') }),
      }),
    );

    expect(types.map(({ id, recursive }) => [id, recursive])).toEqual([
      ['A', true],
      ['B', true],
      ['C', false],
    ]);
  });

  test('marks the types that differ by direction, at any depth', async () => {
    const { types } = await apiOf(
      withSchemas({
        Pet,
        Row: object({ id: { ...STRING, readOnly: true } }),
        Page: { type: 'array', items: ref('Row') },
      }),
    );

    expect(types.map(({ directions }) => directions)).toEqual(['same', 'different', 'different']);
  });

  test('fills in a generic schema for each use of its $dynamicRef', async () => {
    const pageOf = (item) => ({
      ...ref('Page'),
      $defs: { item: { $dynamicAnchor: 'item', ...item } },
    });
    const types = await typesOf({
      Page: {
        ...object({ items: { type: 'array', items: { $dynamicRef: '#item' } } }),
        $defs: { item: { $dynamicAnchor: 'item' } },
      },
      Names: pageOf(STRING),
      Counts: pageOf({ type: 'integer' }),
    });

    expect(types).toMatchObject({
      Names: 'NamesBase',
      NamesBase: '{ items?: [NamesItem] }',
      NamesItem: 'string',
      CountsBase: '{ items?: [CountsItem] }',
      CountsItem: 'integer',
    });
  });

  test('follows a long chain of references without recursion', async () => {
    const chain = Array.from({ length: 5000 }, (_, index) => [
      `Link${index}`,
      ref(`Link${index + 1}`),
    ]);

    const types = await typesOf({ ...Object.fromEntries(chain), Link5000: STRING });

    expect(types.Link0).toBe('Link1');
  });
});

describe('discriminators', () => {
  const PET = object({ kind: STRING }, ['kind']);

  test('a child that its parent lists need add nothing to it', async () => {
    const types = await typesOf({
      Pet: { ...PET, oneOf: [ref('Cat'), ref('Dog')], discriminator: { propertyName: 'kind' } },
      Cat: { ...ref('Pet'), description: 'Just a pet' },
      Dog: { allOf: [ref('Pet'), object({ bark: STRING })] },
    });

    expect(types).toMatchObject({ Pet: 'Cat | Dog', Cat: 'PetBase' });
  });

  test('a parent keeps its children behind a dynamic anchor that nothing overrides', async () => {
    const types = await typesOf({
      Pet: { ...PET, discriminator: { propertyName: 'kind' } },
      Cat: { allOf: [ref('Pet'), object({ lives: STRING })] },
      Friend: { $dynamicAnchor: 'friend', ...ref('Toy') },
      Toy: object({ of: ref('Pet'), likedBy: { $dynamicRef: '#friend' } }),
    });

    expect(Object.keys(types).sort()).toEqual(['Cat', 'Friend', 'Pet', 'PetBase', 'Toy']);
  });

  test.each([
    { anyOf: [ref('Pet'), { type: 'null' }] },
    { anyOf: [{ type: 'null' }, ref('Pet')] },
    { oneOf: [ref('Pet'), { type: 'null' }] },
  ])('a parent or null is no child of that parent: %j', async (MaybePet) => {
    const types = await typesOf({
      Pet: { ...object({ kind: STRING }, ['kind']), discriminator: { propertyName: 'kind' } },
      Cat: { allOf: [ref('Pet'), object({ lives: STRING })] },
      MaybePet,
    });

    expect(types).toMatchObject({ Pet: 'Cat', MaybePet: 'Pet | null' });
  });

  test('completes a mapping with the names of the other members', async () => {
    const member = object({ kind: STRING }, ['kind']);
    const api = await apiOf(
      withSchemas({
        Cat: member,
        Dog: { ...member },
        Pet: {
          oneOf: [ref('Cat'), ref('Dog')],
          discriminator: {
            propertyName: 'kind',
            mapping: { cat: 'Cat', kitten: '#/components/schemas/Cat' },
          },
        },
      }),
    );

    expect(api.schemas.Pet.discriminator.mapping).toEqual({
      cat: '#/$defs/Cat',
      kitten: '#/$defs/Cat',
      Dog: '#/$defs/Dog',
    });
    expect(api.types[2].type.discriminator.cases.map(({ values }) => values)).toEqual([
      ['cat', 'kitten'],
      ['Dog'],
    ]);
  });

  test('makes a parent the union of its children', async () => {
    const types = await typesOf({
      Pet: { ...object({ kind: STRING }, ['kind']), discriminator: { propertyName: 'kind' } },
      Cat: { allOf: [ref('Pet'), object({ lives: { type: 'integer' } })] },
      Dog: { allOf: [ref('Pet')] },
    });

    expect(types).toEqual({
      Pet: 'Cat | Dog',
      PetBase: '{ kind: string }',
      Cat: '{ kind: string, lives?: integer }',
      Dog: 'PetBase',
    });
  });
});

describe('names', () => {
  test('calls inline schemas after their place', async () => {
    const api = await apiOf(
      withPaths(
        {
          '/pets': {
            post: { operationId: 'createPet', requestBody: json(object({ name: STRING })) },
          },
        },
        {
          components: {
            schemas: { Pet: object({ owner: object({ address: object({ city: STRING }) }) }) },
          },
        },
      ),
    );

    expect(Object.keys(shown(api))).toEqual([
      'Pet',
      'PetOwner',
      'PetOwnerAddress',
      'CreatePetBody',
    ]);
  });

  test("lets the author's name win over a derived one, and x-name over both", async () => {
    const types = await typesOf({
      Pet: object({ owner: object({ a: STRING }) }),
      PetOwner: STRING,
      'pet-toy': { ...STRING, 'x-name': 'Plaything' },
    });

    expect(types).toEqual({
      Pet: '{ owner?: PetOwnerObject }',
      PetOwnerObject: '{ a?: string }',
      PetOwner: 'string',
      Plaything: 'string',
    });
  });

  test.each([
    [{ enum: ['+', '-', '', 'a-b', '1'] }, ['Plus', 'Minus', 'Empty', 'AB', 'Value1']],
    [{ enum: ['EUR', 'ACTIVE', 'NOT_FOUND'] }, ['EUR', 'Active', 'NotFound']],
    [{ enum: ['created', '-created'] }, ['Created', 'MinusCreated']],
    [{ enum: [1, 2], 'x-enum-varnames': ['low', 'HIGH'] }, ['Low', 'High']],
  ])('names the members of %j', async (schema, names) => {
    const { types } = await apiOf(withSchemas({ It: schema }));

    expect(types[0].type.members.map(({ name }) => name)).toEqual(names);
  });

  test('treats __proto__ and constructor as any other key', async () => {
    const api = await apiOf(
      'openapi: 3.1.0\ncomponents: { schemas: { constructor: { properties: { __proto__: { type: string } } } } }',
    );

    expect(shown(api)).toEqual({ Constructor: '{ __proto__?: string }' });
    expect(Object.keys(api.schemas.Constructor.properties)).toEqual(['__proto__']);
  });
});

test('leaves out the schemas that only an x- section uses', async () => {
  const api = await apiOf(
    withPaths(
      { '/a': { get: { responses: { 200: json(ref('Shared')) } } } },
      {
        'x-events': [ref('Event')],
        components: {
          schemas: {
            Event: object({ a: ref('Shared'), b: ref('Inner') }),
            Inner: STRING,
            Shared: STRING,
            Unused: STRING,
          },
        },
      },
    ),
  );

  expect(Object.keys(shown(api))).toEqual(['Shared', 'Unused']);
});
