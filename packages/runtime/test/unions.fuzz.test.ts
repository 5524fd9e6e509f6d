import { fuzzRuns } from '@gen/harness';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { SchemaGraph } from '../src/schema/graph.ts';
import { Validator } from '../src/schema/validator.ts';
import { boolean, form, integer, listOf, objectOf, query, string } from './decoding.ts';

// Each value reads as one of another type too.
const property = fc.constantFrom(
  [integer, 1],
  [boolean, true],
  [string, '1'],
  [string, 'true'],
  [{ const: 'a' }, 'a'],
  [{ enum: [1, 2] }, 2],
  [listOf(integer), [1]],
  [listOf(string), ['1', 'a']],
);
const object = fc
  .tuple(
    fc.dictionary(fc.constantFrom(...'abcd'), property, { minKeys: 1 }),
    fc.boolean(),
    fc.boolean(),
  )
  .map(([properties, isStrict, isClosed]) => {
    const pick = (index) =>
      Object.fromEntries(Object.entries(properties).map(([key, pair]) => [key, pair[index]]));
    const schema = objectOf(pick(0), ...(isStrict ? Object.keys(properties) : []));
    return {
      schema: { ...schema, ...(isClosed && { additionalProperties: false }) },
      values: [pick(1)],
    };
  });
const unionOf = (branch) =>
  fc
    .tuple(fc.constantFrom('oneOf', 'anyOf'), fc.array(branch, { minLength: 2, maxLength: 4 }))
    .map(([keyword, branches]) => ({
      schema: { [keyword]: branches.map(({ schema }) => schema) },
      values: branches.flatMap(({ values }) => values),
    }));

test('a valid value of any union is accepted as a form and as a query', async () => {
  await fc.assert(
    fc.asyncProperty(unionOf(fc.oneof(object, unionOf(object))), async ({ schema, values }) => {
      const isValid = new Validator(new SchemaGraph({}), 'request').checkOf(schema);
      for (const value of values.filter(isValid)) {
        const text = Object.entries(value)
          .flatMap(([key, items]) => [items].flat().map((item) => `${key}=${item}`))
          .join('&');

        expect(await form(schema, text)).toBeTypeOf('object');
        expect(await query([{ name: 'it', required: true, schema }], text)).toBeTypeOf('object');
      }
    }),
    fuzzRuns(60),
  );
});
