import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fuzzRuns, goOrThrow, hasGo, ROOT, scratchFolder, WITHOUT_GO } from '@gen/harness';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { explain } from '../src/schema/explain.ts';
import { Shaper } from '../src/schema/shaper.ts';
import { anyValue, KEYS, namedSchemas, validatorOf } from './schemas.ts';

const PLAIN = { noNullPrototype: true };
const key = fc.constantFrom(...KEYS);
const name = fc.constantFrom('A', 'B', 'C');
const reference = name.map(($ref) => ({ $ref }));
const annotations = {
  readOnly: fc.constant(true),
  writeOnly: fc.constant(true),
  default: anyValue,
};
const annotated = fc.dictionary(key, fc.record(annotations, { ...PLAIN, requiredKeys: [] }), PLAIN);
const tagged = fc.dictionary(key, fc.record({ const: fc.constantFrom('a', 'b', 1) }, PLAIN), PLAIN);
const discriminated = fc.record(
  {
    oneOf: fc.array(fc.oneof(reference, fc.constant({ type: 'null' })), { minLength: 1 }),
    discriminator: fc.record(
      {
        propertyName: key,
        mapping: fc.dictionary(fc.constantFrom('a', 'b', '1', '1.5', 'true'), name, PLAIN),
        defaultMapping: name,
      },
      { ...PLAIN, requiredKeys: ['propertyName', 'mapping'] },
    ),
    properties: annotated,
  },
  { ...PLAIN, requiredKeys: ['oneOf', 'discriminator'] },
);
const branch = fc.oneof(
  reference,
  fc.record(
    {
      $ref: name,
      properties: fc.oneof(annotated, tagged),
      required: fc.uniqueArray(key, { maxLength: 2 }),
    },
    { ...PLAIN, requiredKeys: [] },
  ),
);
const inPlace = fc.oneof(
  branch,
  discriminated,
  fc.dictionary(
    fc.constantFrom('allOf', 'anyOf', 'oneOf'),
    fc.array(branch, { minLength: 1, maxLength: 3 }),
    PLAIN,
  ),
);
const root = fc.oneof(
  inPlace,
  fc.tuple(inPlace, inPlace).map(([a, b]) => ({ anyOf: [a, b].map(around) })),
  inPlace.map(around),
);
const anyCase = fc.record({
  schemas: fc
    .tuple(
      namedSchemas({
        extra: {
          ...annotations,
          properties: annotated,
          format: fc.constantFrom('date', 'uint8', 'binary'),
        },
      }),
      root,
    )
    .map(([named, Root]) => ({ ...named, Root })),
  values: fc.array(anyValue, { minLength: 20, maxLength: 20 }),
});

function around(schema) {
  return { items: schema, additionalProperties: schema };
}

function findingsOf({ schemas, values }) {
  return ['request', 'response'].flatMap((direction) => {
    const validator = validatorOf(schemas, direction);
    const [filling, concealing] = [true, false].map(
      (defaults) => new Shaper(validator, { defaults }),
    );
    return values.map((value) => ({
      isValid: validator.checkOf(schemas.Root)(value),
      faults: [...explain(validator, schemas.Root, value, '')].map(Object.values),
      filled: filling.shape(schemas.Root, value),
      concealed: concealing.shape(schemas.Root, value),
    }));
  });
}

test.skipIf(!hasGo)(
  `the Go engine has the same verdicts, faults and shapes${WITHOUT_GO}`,
  async () => {
    // As JSON, so that neither engine sees one schema in two places.
    const text = JSON.stringify(await fc.sample(anyCase, fuzzRuns(600)));
    const file = join(scratchFolder('go-engine'), 'cases.json');
    writeFileSync(file, text);

    const printed = await goOrThrow(
      ['run', './schema/testdata/judge', file],
      join(ROOT, 'packages/go/runtime'),
    );

    const lines = printed.trimEnd().split('\n');
    for (const [index, one] of JSON.parse(text).entries()) {
      const [ours, theirs] = [findingsOf(one), JSON.parse(lines[index])];
      const at = ours.findIndex(
        (it, place) => JSON.stringify(it) !== JSON.stringify(theirs[place]),
      );
      if (at < 0) continue;
      const value = one.values[at % one.values.length];
      const about = JSON.stringify({ value, isResponse: at >= one.values.length, ...one.schemas });
      expect(JSON.stringify(theirs[at]), about).toBe(JSON.stringify(ours[at]));
    }
  },
);
