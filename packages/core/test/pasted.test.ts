import { expect, test } from 'vitest';
import { readDescription } from '../src/testing.ts';
import { codesOf, object, shown, STRING, typesOf, withSchemas } from './support.ts';

test.each([
  ['#', '{ next?: Node }'],
  ['#/$defs/text', '{ next?: NodeText }'],
  ['#/components/schemas/Node#/$defs/text', '{ next?: NodeText }'],
])('%s is read as in the schema by itself, with a warning', async ($ref, type) => {
  const { api, diagnostics } = await readDescription(
    withSchemas({
      Other: { $defs: { text: { type: 'number' } } },
      Node: { ...object({ next: { $ref } }), $defs: { text: STRING } },
    }),
  );

  expect(shown(api).Node).toBe(type);
  expect(diagnostics).toMatchObject([{ code: 'misplaced-ref', severity: 'warning' }]);
});

test('the $recursiveRef of JSON Schema 2019-09 leads to the schema that it is in', async () => {
  const Node = { $recursiveAnchor: true, ...object({ next: { $recursiveRef: '#' } }) };

  expect(await typesOf({ Node })).toEqual({ Node: '{ next?: Node }' });
});

test('a search for dynamic references ends at a schema that refers to itself', async () => {
  const schemas = { Node: object({ next: { $ref: '#' } }), Other: { $dynamicAnchor: 'other' } };

  expect((await typesOf(schemas)).Node).toBe('{ next?: Node }');
});

test("another schema's definitions are not in reach", async () => {
  const schemas = { A: { $defs: { text: STRING } }, B: { $ref: '#/$defs/text' } };

  expect(await codesOf(withSchemas(schemas))).toEqual(['dangling-ref']);
});
