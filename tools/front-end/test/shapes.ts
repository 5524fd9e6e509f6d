// Makes a schema together with a value of it, so that what code must see is known without asking Gen.
import * as fc from 'fast-check';

const TIME = { type: 'string', format: 'date-time' };
const dates = fc.date({ min: new Date(0), max: new Date('9999-01-01'), noInvalidDate: true });
const object = (properties, more = {}) => ({
  type: 'object',
  required: Object.keys(properties),
  properties,
  ...more,
});

const leaves = fc.oneof(
  dates.map((value) => ({ schema: TIME, value })),
  dates.map((value) => ({ schema: { anyOf: [TIME, { type: 'null' }] }, value })),
  dates.map((value) => ({ schema: { oneOf: [{ type: 'integer' }, TIME] }, value })),
  dates.map((date) => ({
    schema: { oneOf: [TIME, { type: 'string', format: 'date' }] },
    value: date.toJSON().slice(0, 10),
  })),
  // These look like dates, and must stay text.
  dates.map((date) => ({ schema: { type: 'string' }, value: date.toJSON() })),
  dates.map((date) => ({ schema: {}, value: { at: date.toJSON() } })),
  dates.map((date) => ({ schema: { type: 'string', format: 'password' }, value: date.toJSON() })),
  fc.constant({ schema: { type: ['string', 'null'], format: 'date-time' }, value: null }),
  fc.integer().map((value) => ({ schema: { type: 'integer' }, value })),
);

/** Each takes two shapes, and a function that names a schema. The value has the first in it. */
const WRAPPERS = [
  (a) => ({ schema: { type: 'array', items: a.schema }, value: [a.value, a.value] }),
  (a) => ({
    schema: { type: 'object', additionalProperties: a.schema },
    value: { x: a.value, 0: a.value },
  }),
  (a, _, name) => ({ schema: name(a.schema), value: a.value }),
  (a, b) => ({
    schema: object({ a: a.schema, items: b.schema }),
    value: { a: a.value, items: b.value },
  }),
  (a, b) => ({
    schema: object({ b: b.schema }, { additionalProperties: a.schema }),
    value: { b: b.value, x: a.value },
  }),
  (a, b) => ({
    schema: { type: 'array', prefixItems: [b.schema], items: a.schema, minItems: 1 },
    value: [b.value, a.value],
  }),
  (a, b, name) => ({
    schema: { allOf: [name(object({ b: b.schema })), object({ a: a.schema })] },
    value: { a: a.value, b: b.value },
  }),
  (a, b) => ({
    schema: {
      oneOf: [
        object({ kind: { const: 'b' }, at: b.schema }),
        object({ kind: { const: 'a' }, at: a.schema }),
      ],
    },
    value: { kind: 'a', at: a.value },
  }),
  (a, b) => ({
    schema: { oneOf: [object({ b: {}, at: b.schema }), object({ a: {}, at: a.schema })] },
    value: { a: 1, at: a.value },
  }),
  (a, b) => ({
    schema: { anyOf: [{ type: 'array', items: b.schema }, object({ at: a.schema })] },
    value: { at: a.value },
  }),
  (a, b, name) => {
    const group = (kinds, { schema }) =>
      name({ oneOf: kinds.map((kind) => object({ kind: { const: kind }, at: schema })) });
    return {
      schema: { oneOf: [group(['b', 'c'], b), group(['d', 'a'], a)] },
      value: { kind: 'a', at: a.value },
    };
  },
  (a, b, name) => {
    const [first, second] = [b, a].map(({ schema }) =>
      name(object({ kind: { type: 'string' }, at: schema })),
    );
    const mapping = { b: first.$ref, a: second.$ref };
    return {
      schema: { oneOf: [first, second], discriminator: { propertyName: 'kind', mapping } },
      value: { kind: 'a', at: a.value },
    };
  },
  (a, _, name) => {
    const tree = object({ at: a.schema });
    tree.properties.next = name(tree);
    return { schema: tree.properties.next, value: { at: a.value, next: { at: a.value } } };
  },
];

const { plan } = fc.letrec((tie) => ({
  plan: fc.oneof({ maxDepth: 3, depthSize: 'large' }, leaves, {
    weight: 5,
    arbitrary: fc.tuple(fc.nat(WRAPPERS.length - 1), tie('plan'), tie('plan')),
  }),
}));

/** Gives `shapes`, and the `schemas` that they refer to. */
export async function makeShapes(runs) {
  const schemas = {};
  const name = (schema) => {
    const id = `Model${Object.keys(schemas).length}`;
    schemas[id] = schema;
    return { $ref: `#/components/schemas/${id}` };
  };
  const made = (one) =>
    Array.isArray(one) ? WRAPPERS[one[0]](made(one[1]), made(one[2]), name) : one;
  return { shapes: (await fc.sample(plan, runs)).map(made), schemas };
}
