import { SchemaGraph } from '@gen/runtime/schema/graph';
import { Validator } from '@gen/runtime/schema/validator';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { checksByKeys } from '../src/validate/by-keys.ts';
import { OneOffValidator } from '../src/validate/one-off.ts';

const key = fc.constantFrom('a', 'b', 'toString');
const scalar = fc.constantFrom(null, true, 0, 1.5, '', 'x', '2030-01-31');
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    fc.array(tie('value'), { maxLength: 2 }),
    fc.dictionary(key, tie('value'), { noNullPrototype: true }),
  ),
}));

function schemas(marks) {
  return fc.letrec((tie) => {
    const list = fc.array(tie('schema'), { minLength: 1, maxLength: 2 });
    const keywords = (all) =>
      fc
        .array(
          fc.oneof(...Object.entries(all).map(([name, one]) => fc.tuple(fc.constant(name), one))),
          { maxLength: 3 },
        )
        .map(Object.fromEntries);
    const flat = {
      type: fc.constantFrom('object', 'array', 'string', 'integer', ['number', 'null']),
      enum: fc.array(value, { minLength: 1, maxLength: 3 }),
      format: fc.constantFrom('date', 'binary'),
      required: fc.uniqueArray(key),
      minItems: fc.constant(1),
      uniqueItems: fc.constant(true),
      maxProperties: fc.constant(1),
      ...marks,
    };
    const nested = {
      properties: fc.dictionary(key, tie('schema'), { noNullPrototype: true }),
      additionalProperties: fc.oneof(fc.constant(false), tie('schema')),
      items: tie('schema'),
      allOf: list,
      anyOf: list,
      oneOf: list,
    };
    return {
      schema: fc.oneof({ maxDepth: 3 }, keywords(flat), {
        weight: 4,
        arbitrary: keywords({ ...flat, ...nested }),
      }),
    };
  }).schema;
}

const partsOf = (part) =>
  part instanceof Object ? [part, ...Object.values(part).flatMap(partsOf)] : [];
const graph = new SchemaGraph({});

test.each([
  ['a one-off validator', { readOnly: fc.constant(true) }, (validator) => validator.checkOf],
  ['a check by keys', {}, checksByKeys],
])('%s agrees with the full one', (_, marks, checksOf) => {
  fc.assert(
    fc.property(schemas(marks), fc.array(value, { minLength: 8 }), (schema, values) => {
      const quick = checksOf(new OneOffValidator(graph, 'request', partsOf(schema)))(schema);
      const full = new Validator(graph, 'request', { compiles: false }).checkOf(schema);

      expect(values.map((one) => quick(one))).toEqual(values.map((one) => full(one)));
    }),
    { seed: 1, numRuns: 1000 },
  );
});
