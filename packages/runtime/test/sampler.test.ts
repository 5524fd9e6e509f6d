import { expect, test } from 'vitest';
import { mockedResponse } from '../src/mock/status.ts';
import { Sampler } from '../src/mock/sampler.ts';
import { SchemaGraph } from '../src/schema/graph.ts';
import { Validator } from '../src/schema/validator.ts';

const graph = new SchemaGraph({
  Tree: {
    type: 'object',
    required: ['children'],
    properties: { parent: { $ref: 'Tree' }, children: { type: 'array', items: { $ref: 'Tree' } } },
  },
  Cat: { type: 'object', properties: { kind: { type: 'string' } } },
});
const sampler = new Sampler(graph, 'response');

test.each([
  { type: 'integer', exclusiveMinimum: 1000, maximum: 1010, multipleOf: 7 },
  { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 0.01 },
  { type: 'string', pattern: '^[A-Z]{2}-\\d{4}$' },
  { type: 'string', minLength: 40, maxLength: 41 },
  ...['date-time', 'uuid', 'email', 'ipv6', 'duration', 'byte'].map((format) => ({
    type: 'string',
    format,
  })),
  { type: 'array', minItems: 3, uniqueItems: true, items: { enum: [1, 2, 3] } },
  { type: 'object', minProperties: 2, additionalProperties: { type: 'boolean' } },
  { oneOf: [{ $ref: 'Cat' }], discriminator: { propertyName: 'kind', mapping: { cat: 'Cat' } } },
  { oneOf: [{ type: 'integer' }, { type: 'number' }] },
  { oneOf: [{ properties: { a: { type: 'string' } } }, { properties: { b: { type: 'string' } } }] },
  { type: 'string', format: 'email', minLength: 60 },
  { type: 'number', minimum: 1, maximum: 2, multipleOf: 0.1 },
  { type: 'integer', minimum: 2 ** 52, multipleOf: 3 },
  { type: 'integer', examples: ['not one'] },
  { $ref: 'Tree' },
])('makes a valid value for %j', (schema) => {
  const check = new Validator(graph, 'response').checkOf(schema);

  expect(
    ['a', 'b', 'c'].map((seed) => sampler.sample(schema, seed)).filter((value) => !check(value)),
  ).toEqual([]);
});

test('prefers an example, hides what is writeOnly, and repeats itself for a seed', () => {
  const schema = {
    type: 'object',
    properties: {
      name: { examples: ['Ada'] },
      password: { writeOnly: true },
      id: { type: 'string', format: 'uuid' },
    },
  };

  expect(sampler.sample(schema, 'a')).toEqual({ name: 'Ada', id: sampler.sample(schema, 'a').id });
  expect(sampler.sample(schema, 'b').id).not.toBe(sampler.sample(schema, 'a').id);
});

test.each([
  [['404', '204', '201', 'default'], 201],
  [['404', 'default'], 200],
  [['500', '302'], 302],
  [['2XX', '404'], 200],
])('mocks %j as %i', (statuses, status) => {
  expect(
    mockedResponse({ responses: Object.fromEntries(statuses.map((key) => [key, {}])) }).status,
  ).toBe(status);
});
