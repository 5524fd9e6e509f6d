import { fuzzRuns } from '@gen/harness';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Shaper } from '../src/schema/shaper.ts';
import { validatorOf } from './schemas.ts';

// A secret is buried under random keywords, in the schema and in the value alike.
const inObject = (schema) => ({ schema, wrap: (value) => ({ key: value }) });
const inList = (schema) => ({ schema, wrap: (value) => [value] });
const inPlace = (schema) => ({ schema, wrap: (value) => value });
const OTHER = { type: 'object', properties: { other: { type: 'string' } } };

const DESCENTS = {
  properties: (it) => inObject({ type: 'object', properties: { key: it } }),
  patternProperties: (it) => inObject({ patternProperties: { '^k': it } }),
  additionalProperties: (it) => inObject({ properties: { shown: {} }, additionalProperties: it }),
  unevaluatedProperties: (it) =>
    inObject({ allOf: [{ properties: { shown: {} } }], unevaluatedProperties: it }),
  dependentSchemas: (it) => inObject({ dependentSchemas: { key: { properties: { key: it } } } }),
  discriminator: (it, name) => ({
    schema: {
      oneOf: [{ $ref: name({ properties: { key: it } }) }],
      discriminator: { propertyName: 'kind', mapping: { one: name({ properties: { key: it } }) } },
    },
    wrap: (value, isBroken) => ({ kind: isBroken ? 'none' : 'one', key: value }),
  }),
  items: (it) => inList({ type: 'array', items: it }),
  prefixItems: (it) => inList({ prefixItems: [it] }),
  contains: (it) => inList({ contains: it }),
  unevaluatedItems: (it) => inList({ unevaluatedItems: it }),
};
const DETOURS = {
  $ref: (it, name) => inPlace({ $ref: name(it) }),
  allOf: (it) => inPlace({ allOf: [{}, it] }),
  nullable: (it) => inPlace({ anyOf: [it, { type: 'null' }] }),
  oneOf: (it) => inPlace({ oneOf: [{ type: 'boolean' }, it] }),
  then: (it) => inPlace({ if: {}, then: it }),
  else: (it) => inPlace({ if: { type: 'boolean' }, else: it }),
  invalid: (it) => inPlace({ allOf: [it], maxLength: 0, maxItems: 0, maxProperties: 0 }),
};
/** These would show a secret that is the value itself, since the value fits them. */
const AROUND_CONTAINERS = {
  openBranch: (it) => inPlace({ anyOf: [it, OTHER, { additionalProperties: {} }, {}] }),
  failedIf: (it) => inPlace({ if: { type: 'boolean' }, then: it }),
  entity: (it) => ({
    schema: it,
    wrap: (value) => ({ toJSON: () => JSON.parse(JSON.stringify(value)) }),
  }),
};

const some = (ways) => fc.array(fc.constantFrom(...Object.keys(ways)), { maxLength: 2 });
const level = fc
  .tuple(some(DETOURS), fc.constantFrom(...Object.keys(DESCENTS)), some(AROUND_CONTAINERS))
  .map((names) => names.flat());
const steps = fc.array(level, { minLength: 1, maxLength: 4 }).map((levels) => levels.flat());
const secret = fc.constantFrom('SECRET', ['SECRET'], { inner: 'SECRET' });

function shaped(names, value, isBroken, mark, direction) {
  const schemas = {};
  const name = (schema) => {
    const id = `S${Object.keys(schemas).length}`;
    schemas[id] = schema;
    return id;
  };
  let schema = { type: 'string', [mark]: true };
  for (const step of names) {
    const next = { ...DESCENTS, ...DETOURS, ...AROUND_CONTAINERS }[step](schema, name);
    [schema, value] = [next.schema, next.wrap(value, isBroken)];
  }
  const before = JSON.stringify(value);
  const shaper = new Shaper(validatorOf(schemas, direction), { defaults: true });
  const after = JSON.stringify(shaper.shape(schema, value));
  expect(JSON.stringify(value)).toBe(before);
  return { before, after };
}

test.each([
  ['writeOnly', 'response', 'request'],
  ['readOnly', 'request', 'response'],
])('no %s value survives in a %s, valid or not, and each does in a %s', (mark, hiding, showing) => {
  return fc.assert(
    fc.property(steps, secret, fc.boolean(), (names, value, isBroken) => {
      const burial = [names, value, isBroken];
      const { before, after } = shaped(...burial, mark, showing);

      expect(after).toBe(before);
      expect(shaped(...burial, mark, hiding).after).not.toContain('SECRET');
    }),
    fuzzRuns(1000),
  );
});
