import { fuzzRuns } from '@gen/harness';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { codecOf } from './codec.ts';

const texts = fc.string({ unit: fc.constantFrom(...'a1 \n\r\t<>&"\']:_xé😀'), maxLength: 6 });
const keys = fc.oneof(texts, fc.constantFrom('__proto__', 'xmlns', '_', '_x0041_', 'a', 'b'));
const spaces = fc.record(
  { namespace: fc.constantFrom('urn:a', 'urn:b&"'), prefix: fc.constantFrom('p', 'q', 'xsi') },
  { requiredKeys: [] },
);

// Each is a schema, and the arbitrary of its values.
const scalars = fc.constantFrom(
  [{ type: 'string' }, texts],
  [{ type: 'integer' }, fc.integer()],
  [{ type: 'number' }, fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0)],
  [{ type: 'boolean' }, fc.boolean()],
);
const placed = (from, xml) =>
  fc
    .tuple(from, spaces)
    .map(([[schema, values], space]) => [{ ...schema, xml: { ...space, ...xml } }, values]);
const listOf = (item, xml, minLength) =>
  item.map(([items, values]) => [
    { type: 'array', items, xml },
    fc.array(values, { minLength, maxLength: 3 }),
  ]);

const { object } = fc.letrec((tie) => ({
  element: fc.oneof(
    { maxDepth: 3 },
    placed(scalars, {}),
    placed(
      scalars.map(([{ type }, values]) => [{ type: [type, 'null'] }, fc.option(values)]),
      {},
    ),
    placed(tie('object'), {}),
    listOf(tie('element'), { nodeType: 'element' }, 0),
    scalars.map(([additionalProperties, values]) => [
      { type: 'object', additionalProperties },
      fc.dictionary(keys, values, { maxKeys: 3, noNullPrototype: true }),
    ]),
  ),
  property: fc.oneof(
    tie('element'),
    placed(scalars, { nodeType: 'attribute' }),
    listOf(tie('element'), {}, 1),
  ),
  object: fc
    .uniqueArray(fc.tuple(keys, tie('property')), { maxLength: 4, selector: ([key]) => key })
    .map((entries) => [
      {
        type: 'object',
        properties: Object.fromEntries(entries.map(([key, [schema]]) => [key, schema])),
      },
      fc
        .tuple(
          ...entries.map(([key, [, values]]) => fc.option(values.map((value) => [key, value]))),
        )
        .map((pairs) => Object.fromEntries(pairs.filter(Boolean))),
    ]),
}));

test('what is written is read back the same', async () => {
  const cases = object.chain(([schema, values]) => fc.tuple(fc.constant(schema), values));

  await fc.assert(
    fc.asyncProperty(cases, async ([schema, value]) => {
      const { read, write } = await codecOf(schema, {}, '3.2.0');
      const document = write(value);

      expect(read(document), document).toEqual(value);
    }),
    fuzzRuns(200),
  );
});
