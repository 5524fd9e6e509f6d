// Each of these once made Gen throw.
import { expect, test } from 'vitest';
import { readDescription } from '../src/testing.ts';
import { codesOf, json, object, ref, STRING, withPaths, withSchemas } from './support.ts';

const NO_TEXT = { toString: 1 };
const operation = (parameter) => ({ '/a': { get: { parameters: [parameter], responses: {} } } });

test('a reference with a stray percent sign dangles', async () => {
  expect(await codesOf(withSchemas({ A: { $ref: '100%.yaml' } }))).toEqual(['dangling-ref']);
});

test.each([
  ['version', { openapi: NO_TEXT }, 'unknown-version'],
  ['parameter name', withPaths(operation({ name: NO_TEXT, in: 'query' })), 'invalid-parameter'],
  [
    'mapping',
    withSchemas({
      A: { oneOf: [ref('B')], discriminator: { propertyName: 'a', mapping: { b: NO_TEXT } } },
      B: object({ a: STRING }),
    }),
    'unusable-discriminator',
  ],
  [
    'Swagger parameter',
    { swagger: '2.0', paths: operation({ name: NO_TEXT, in: 'query', collectionFormat: NO_TEXT }) },
    'invalid-parameter',
  ],
])('an object with a key called toString is no %s', async (_, description, code) => {
  expect(await codesOf(description)).toContain(code);
});

test('a YAML alias of a component is read beside a dynamic anchor', async () => {
  const { api } = await readDescription(`
    openapi: 3.1.0
    components:
      schemas:
        A: &a { type: object, properties: { a: { type: string } } }
        B: *a
        C: { $dynamicAnchor: c, items: { $ref: '#/components/schemas/B' } }`);

  expect(api.types.map(({ id }) => id)).toEqual(['A', 'B', 'C']);
});

test.each([
  ['long chain', 3000, (next) => ({ oneOf: [next, { properties: { kind: { const: 'b' } } }] })],
  ['ladder', 60, (next) => ({ anyOf: [next, { ...next, minProperties: 1 }] })],
])('a %s of unions is read, as a body and as a member', async (_, length, link) => {
  const links = Array.from({ length }, (_, index) => [`S${index}`, link(ref(`S${index + 1}`))]);
  const tagged = (kind) => object({ kind: { const: kind } });
  const { api } = await readDescription({
    ...withSchemas({
      ...Object.fromEntries(links),
      [`S${length}`]: tagged('b'),
      Top: { oneOf: [tagged('a'), ref('S0')], discriminator: { propertyName: 'kind' } },
    }),
    paths: { '/a': { post: { requestBody: json(ref('S0')), responses: {} } } },
  });

  expect(Object.keys(api.schemas.Top.discriminator.mapping)).toEqual(['a', 'b']);
});
