import { expect, test } from 'vitest';
import { Builders } from '../src/testing/builders.ts';

const object = (properties) => ({ type: 'object', required: Object.keys(properties), properties });
const [text, count] = [{ type: 'string' }, { type: 'integer' }];
const content = { 'application/json': { schema: { $ref: 'Pet' } } };

const builders = new Builders({
  basePath: '',
  operations: {
    put: {
      name: 'put',
      group: 'all',
      method: 'PUT',
      path: '/',
      body: { content },
      responses: { 200: { content } },
    },
  },
  schemas: {
    Cat: object({ kind: text, lives: count }),
    Dog: object({ kind: text, breed: text }),
    Species: {
      oneOf: [{ $ref: 'Cat' }, { $ref: 'Dog' }],
      discriminator: { propertyName: 'kind', mapping: { cat: 'Cat', dog: 'Dog' } },
    },
    Pet: object({
      species: { $ref: 'Species' },
      friends: { type: 'array', items: { $ref: 'Species' } },
      fee: { anyOf: [object({ card: text, code: count }), object({ iban: text, bank: text })] },
    }),
  },
});
const CAT = { kind: 'cat', lives: expect.any(Number) };
const DOG = { kind: 'dog', breed: expect.any(String) };

test.each([
  [{ species: { kind: 'cat' } }, { species: CAT }],
  [{ species: { kind: 'dog' } }, { species: DOG }],
  [{ species: { lives: 9 } }, { species: CAT }],
  [{ friends: [{ kind: 'dog' }, { kind: 'cat' }] }, { friends: [DOG, CAT] }],
  [{ fee: { iban: 'NO93' } }, { fee: { iban: 'NO93', bank: expect.any(String) } }],
  [{ fee: { code: 1 } }, { fee: { card: expect.any(String), code: 1 } }],
])('the override %j chooses its branch', (overrides, expected) => {
  for (const seed of [1, 2, 3, 4]) {
    const values = [
      builders.model('Pet')(overrides, { seed }),
      builders.request('put')({ body: overrides }, { seed }).body,
      builders.reply('put')({ body: overrides }, { seed }).body,
    ];

    expect(values).toEqual(Array(3).fill(expect.objectContaining(expected)));
  }
});

test('an override chooses among branches that only require keys', () => {
  const reach = {
    type: 'object',
    properties: { mail: text, phone: text },
    oneOf: [{ required: ['mail'] }, { required: ['phone'] }],
  };
  const build = new Builders({ operations: {}, schemas: { Reach: reach } }).model('Reach');

  for (const seed of [1, 2, 3, 4])
    for (const given of [{ mail: 'a' }, { phone: '1' }])
      expect(build(given, { seed })).toEqual(given);
});
