// Schemas and values over a few keys and scalars, so that they often meet.
import * as fc from 'fast-check';
import { SchemaGraph } from '../src/schema/graph.ts';
import { Validator } from '../src/schema/validator.ts';

export const KEYS = ['a', 'b', 'ab', 'kind'];
const key = fc.constantFrom(...KEYS);
const SCALARS = [
  null,
  true,
  false,
  0,
  1,
  2,
  -3,
  1.5,
  0.25,
  '',
  'a',
  'b',
  'ab',
  '😀😀',
  '2030-01-31',
];
const record = (of, maxKeys) => fc.dictionary(key, of, { noNullPrototype: true, maxKeys });

export const { value: anyValue } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...SCALARS),
    fc.array(tie('value'), { maxLength: 3 }),
    record(tie('value'), 3),
  ),
}));

const count = fc.nat(3);
const FLAT = {
  type: fc.constantFrom(
    ...['object', 'array', 'string', 'integer', 'number', 'boolean'],
    ...[
      ['number', 'null'],
      ['object', 'array'],
    ],
  ),
  enum: fc.array(anyValue, { minLength: 1, maxLength: 3 }),
  const: anyValue,
  pattern: fc.constantFrom('^a', 'b$', '^.{2}$'),
  multipleOf: fc.constantFrom(2, 0.5, 0.25),
  required: fc.uniqueArray(key, { maxLength: 2 }),
  dependentRequired: record(fc.uniqueArray(key, { maxLength: 2 }), 2),
  uniqueItems: fc.boolean(),
  ...Object.fromEntries(
    'minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength minItems maxItems minProperties maxProperties minContains maxContains'
      .split(' ')
      .map((name) => [name, count]),
  ),
};

function someOf(keywords, maxLength) {
  const entries = Object.entries(keywords).map(([name, one]) => fc.tuple(fc.constant(name), one));
  return fc.array(fc.oneof(...entries), { maxLength }).map(Object.fromEntries);
}

/** The named schemas A, B and C. Each refers to any of them below the value, and in its place only to later ones. */
export function namedSchemas({ extra = {}, without = [] } = {}) {
  const flat = someOf({ ...FLAT, ...extra }, 2);
  const known = new Map();
  function schema(depth, names) {
    const id = `${depth}${names}`;
    if (known.has(id)) return known.get(id);
    const references = names.map(($ref) => fc.constant({ $ref }));
    if (depth === 0) return fc.oneof(flat, flat, ...references);
    const [inner, here] = [schema(depth - 1, ['A', 'B', 'C']), schema(depth - 1, names)];
    const orFalse = fc.oneof(inner, fc.constant(false));
    const list = fc.array(here, { minLength: 1, maxLength: 3 });
    const nested = {
      properties: record(inner, 3),
      patternProperties: fc.record({ '^a': inner }, { noNullPrototype: true }),
      additionalProperties: orFalse,
      unevaluatedProperties: orFalse,
      propertyNames: flat,
      dependentSchemas: record(here, 1),
      items: orFalse,
      unevaluatedItems: orFalse,
      prefixItems: fc.array(inner, { minLength: 1, maxLength: 2 }),
      contains: inner,
      ...{ allOf: list, anyOf: list, oneOf: list, not: here, if: here, then: here, else: here },
      ...(names.length > 0 && { $ref: fc.constantFrom(...names) }),
    };
    for (const keyword of without) delete nested[keyword];
    const whole = fc.tuple(someOf({ ...FLAT, ...extra }, 1), someOf(nested, 4));
    known.set(
      id,
      fc.oneof(
        whole.map(([a, b]) => ({ ...a, ...b })),
        schema(0, names),
      ),
    );
    return known.get(id);
  }
  return fc.record(
    { A: schema(3, ['B', 'C']), B: schema(2, ['C']), C: schema(1, []) },
    { noNullPrototype: true },
  );
}

export const validatorOf = (schemas = {}, direction = 'request') =>
  new Validator(new SchemaGraph(schemas), direction);
