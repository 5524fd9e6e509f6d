import { expect, test } from 'vitest';
import { runTarget } from '../src/testing.ts';

const marked = (type, mark) => ({ type, [mark]: true });
const DESCRIPTION = {
  openapi: '3.1.0',
  info: { title: 'Pets', version: '1' },
  components: {
    schemas: {
      Serial: { anyOf: [marked('integer', 'readOnly'), marked('boolean', 'readOnly')] },
      Pet: {
        type: 'object',
        required: ['id', 'pin', 'tag'],
        properties: {
          id: {
            oneOf: [
              marked('string', 'readOnly'),
              { $ref: '#/components/schemas/Serial' },
              { type: 'null' },
            ],
          },
          pin: { anyOf: [marked('string', 'writeOnly'), marked('integer', 'writeOnly')] },
          tag: { oneOf: [marked('string', 'readOnly'), { type: 'integer' }] },
        },
      },
      Litter: { type: 'array', items: { $ref: '#/components/schemas/Pet' } },
    },
  },
};

async function typesWith(options) {
  let types;
  const target = {
    name: 'probe',
    generatedFolder: 'generated',
    schema: { properties: { preciseTypes: { type: 'boolean' } } },
    generate(api) {
      types = Object.fromEntries(api.types.map((named) => [named.id, named]));
      return { files: [] };
    },
  };
  await runTarget(target, DESCRIPTION, { options });
  return [types.Pet.type.properties.map(({ access }) => access), types.Litter.directions];
}

test('with precise types, a mark that each of its branches has holds for a property', async () => {
  expect(await typesWith({ preciseTypes: true })).toEqual([
    ['readOnly', 'writeOnly', 'readWrite'],
    'different',
  ]);
});

test('without them, a type keeps its one form', async () => {
  expect(await typesWith({ preciseTypes: false })).toEqual([
    ['readWrite', 'readWrite', 'readWrite'],
    'same',
  ]);
});
