import { isDeepStrictEqual } from 'node:util';
import { fuzzRuns } from '@gen/harness';
import { registerSchema, unregisterSchema, validate } from '@hyperjump/json-schema/draft-2020-12';
import { Ajv2020 } from 'ajv/dist/2020.js';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { explain } from '../src/schema/explain.ts';
import { Shaper } from '../src/schema/shaper.ts';
import { anyValue, namedSchemas, validatorOf } from './schemas.ts';

const values = fc.array(anyValue, { minLength: 20, maxLength: 20 });

function documentOf(schemas) {
  const $defs = JSON.parse(JSON.stringify(schemas).replaceAll('"$ref":"', '$&#/$defs/'));
  return { $defs, $ref: '#/$defs/A' };
}

async function hyperjumpCheck(schemas) {
  const id = 'urn:example:schema';
  unregisterSchema(id);
  registerSchema(documentOf(schemas), id, 'https://json-schema.org/draft/2020-12/schema');
  const judge = await validate(id);
  return (value) => judge(value).valid;
}

// Ajv errs now and then, such as on `contains` beside `prefixItems` under a `not`.
test("the verdict is Ajv's, unless Hyperjump also says that Ajv is wrong", () => {
  const schemas = namedSchemas({ without: ['unevaluatedProperties', 'unevaluatedItems'] });
  return fc.assert(
    fc.asyncProperty(schemas, values, async (all, cases) => {
      const ajv = new Ajv2020({ strict: false, meta: false, validateSchema: false });
      // Its code for tracking what is evaluated throws on `patternProperties` beside a union.
      ajv.opts.unevaluated = false;
      const [ours, theirs] = [validatorOf(all).checkOf(all.A), ajv.compile(documentOf(all))];
      const disputed = cases.filter((value) => ours(value) !== theirs(value));
      if (disputed.length > 0)
        expect(disputed.map(ours)).toEqual(disputed.map(await hyperjumpCheck(all)));
    }),
    fuzzRuns(150),
  );
});

test("with unevaluated keywords, the verdict is Hyperjump's", () =>
  fc.assert(
    fc.asyncProperty(namedSchemas(), values, async (all, cases) => {
      expect(cases.map(validatorOf(all).checkOf(all.A))).toEqual(
        cases.map(await hyperjumpCheck(all)),
      );
    }),
    fuzzRuns(60),
  ));

test('a multiple is one by its decimal digits', () => {
  const decimal = (digits, exponent) => Number(`${digits}e${exponent}`);
  const [digits, exponent] = [fc.integer({ min: 1, max: 9999 }), fc.integer({ min: -20, max: 20 })];
  return fc.assert(
    fc.property(digits, exponent, fc.integer(), (step, power, times) => {
      const check = validatorOf().checkOf({ multipleOf: decimal(step, power) });

      expect(check(decimal(step * times, power))).toBe(true);
      expect(check(decimal(step * times + 1, power))).toBe(step === 1);
      expect(check(decimal(step * times * 10 + 1, power - 1))).toBe(false);
    }),
    fuzzRuns(500),
  );
});

test('items are unique when no two are deeply equal', () =>
  fc.assert(
    fc.property(fc.array(anyValue, { maxLength: 12, size: 'max' }), (items) => {
      const hasTwins = items.some((a, index) =>
        items.slice(0, index).some((b) => isDeepStrictEqual(a, b)),
      );

      expect(validatorOf().checkOf({ uniqueItems: true })(items)).toBe(!hasTwins);
    }),
    fuzzRuns(500),
  ));

test('a value has faults exactly when it is invalid, and none is vague', () => {
  return fc.assert(
    fc.property(namedSchemas({ extra: { readOnly: fc.constant(true) } }), values, (all, cases) => {
      const validator = validatorOf(all);
      for (const value of cases) {
        const faults = [...explain(validator, all.A, value, '')];

        expect(faults.length === 0).toBe(validator.checkOf(all.A)(value));
        expect(faults.map(({ message }) => message)).not.toContain('does not match its schema');
      }
    }),
    fuzzRuns(150),
  );
});

test('defaults leave a valid value valid', () => {
  return fc.assert(
    fc.property(namedSchemas({ extra: { default: anyValue } }), values, (all, cases) => {
      const validator = validatorOf(all);
      const [check, shaper] = [validator.checkOf(all.A), new Shaper(validator, { defaults: true })];
      for (const value of cases.filter(check)) expect(check(shaper.shape(all.A, value))).toBe(true);
    }),
    fuzzRuns(150),
  );
});
