import { fuzzRuns } from '@gen/harness';
import { registerSchema, unregisterSchema, validate } from '@hyperjump/json-schema/draft-2020-12';
import '@hyperjump/json-schema/draft-07';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { toJsonSchema } from '../src/schema/json-schema.ts';
import { anyValue, namedSchemas, validatorOf } from './schemas.ts';

const TARGETS = ['draft-2020-12', 'draft-07'];

/** The engine's verdicts, and those of another validator on the exported schema. */
async function verdicts(schemas, target, values) {
  const validator = validatorOf(schemas);
  const id = 'urn:example:exported';
  unregisterSchema(id);
  registerSchema(toJsonSchema(validator.graph, schemas.A, 'request', target), id);
  const judge = await validate(id);
  return [values.map(validator.checkOf(schemas.A)), values.map((value) => judge(value).valid)];
}

test.each(TARGETS)("an exported schema of %s gives the engine's verdicts", (target) => {
  const isOld = target === 'draft-07';
  const schemas = namedSchemas({
    without: isOld ? ['unevaluatedProperties', 'unevaluatedItems'] : [],
  }).filter((all) => !isOld || !/m(in|ax)Contains/.test(JSON.stringify(all)));
  return fc.assert(
    fc.asyncProperty(
      schemas,
      fc.array(anyValue, { minLength: 20, maxLength: 20 }),
      async (all, values) => {
        const [ours, theirs] = await verdicts(all, target, values);

        expect(theirs).toEqual(ours);
      },
    ),
    fuzzRuns(40),
  );
});

test.each(TARGETS)(
  'in %s, a discriminator selects a branch, and what is hidden is not required',
  async (target) => {
    const schemas = {
      A: {
        oneOf: [{ $ref: 'Cat' }, { $ref: 'Any' }, { type: 'null' }],
        discriminator: { propertyName: 'kind', mapping: { cat: 'Cat', 1: 'Cat', any: 'Any' } },
      },
      Cat: { allOf: [{ $ref: 'Named' }, { properties: { id: { readOnly: true } } }] },
      Named: { required: ['id', 'name'] },
      Any: { type: 'object' },
    };
    const values = [
      { kind: 'cat', name: '' },
      { kind: 1, name: '' },
      { kind: 'any' },
      null,
      { kind: 'cat' },
      { kind: 'dog' },
      {},
    ];
    const expected = [true, true, true, true, false, false, false];

    expect(await verdicts(schemas, target, values)).toEqual([expected, expected]);
  },
);

test.each([
  [
    ['b', { x: 1, y: 2 }, 'a', 'b', { y: 2, x: 1 }],
    [true, true, false],
  ],
  [[], [false, false, false]],
])('draft 7 gets a valid schema for the enum %j', async (listed, expected) => {
  const values = ['b', { x: 1, y: 2 }, 'c'];

  expect(await verdicts({ A: { enum: listed } }, 'draft-07', values)).toEqual([expected, expected]);
});

test('what draft 7 has no keyword for is refused', () => {
  expect(() =>
    toJsonSchema(validatorOf().graph, { unevaluatedProperties: false }, 'request', 'draft-07'),
  ).toThrow('Draft 7 has no way to say unevaluatedProperties.');
});
