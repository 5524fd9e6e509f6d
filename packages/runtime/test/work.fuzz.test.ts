import { fuzzRuns } from '@gen/harness';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { explain } from '../src/schema/explain.ts';
import { Shaper } from '../src/schema/shaper.ts';
import { anyValue, KEYS, namedSchemas, validatorOf } from './schemas.ts';

/** Counts from outside how often the engine reads any part of a value. It stops at `most`. */
function readsOf(schemas, value, most = Infinity) {
  let reads = 0;
  const count =
    (trap) =>
    (...args) => {
      if (++reads > most) throw new Error(`More than ${most} reads.`);
      return Reflect[trap](...args);
    };
  const traps = { get: count('get'), getOwnPropertyDescriptor: count('getOwnPropertyDescriptor') };
  const watched = JSON.parse(JSON.stringify(value), (_, part) =>
    part instanceof Object ? new Proxy(part, traps) : part,
  );
  reads = 0;
  const validator = validatorOf(schemas);
  Array.from(explain(validator, schemas.A, watched, ''));
  new Shaper(validator, { defaults: true }).shape(schemas.A, watched);
  return reads;
}

const repeat = (times, grow, seed) => Array.from({ length: times }).reduce(grow, seed);
const self = { $ref: 'A' };
const below = { items: self, additionalProperties: self };

/** Each leads to the same child in several ways. */
const FORKS = [
  { allOf: [below, { ...below }] },
  { anyOf: [{ ...below, not: {} }, { ...below }] },
  { oneOf: [{ ...below, not: {} }, { ...below }] },
  { if: below, then: { ...below }, else: { ...below } },
  { ...below, contains: self, minContains: 0, uniqueItems: true },
  { anyOf: [below, { ...below }], unevaluatedItems: self, unevaluatedProperties: self },
  { properties: { a: self }, patternProperties: { a: self, '.': self }, items: self },
  {
    anyOf: [
      { ...below, properties: { b: { readOnly: true } } },
      { ...below, properties: { b: { default: 1 } } },
    ],
  },
  { ...below, properties: { ab: { default: 1 } }, maxProperties: 2 },
];

const schemas = fc
  .tuple(
    namedSchemas({ extra: { readOnly: fc.constant(true), default: fc.constant(1) } }),
    fc.subarray(FORKS, { minLength: 1, maxLength: 3 }),
    fc.constantFrom('allOf', 'anyOf'),
  )
  .map(([all, forks, keyword]) => ({ ...all, A: { [keyword]: [{ allOf: forks }, all.A] } }));
const growth = fc.oneof(
  fc.tuple(fc.constantFrom(...KEYS), anyValue).map(([key, b]) => (a) => ({ b, [key]: a })),
  anyValue.map((sibling) => (inner) => [inner, sibling]),
);

test('the work on a value that grows deeper stays in proportion to it', () => {
  return fc.assert(
    fc.property(schemas, growth, anyValue, (all, grow, seed) => {
      const small = readsOf(all, repeat(15, grow, seed), 1e6);

      // Four times the size would be sixteen times the work, if that grew with the square.
      expect(readsOf(all, repeat(60, grow, seed), 8 * small)).toBeLessThanOrEqual(8 * small);
    }),
    fuzzRuns(60),
  );
});

test.each([
  ['numbers', (index) => (index * 7919) % 10_007],
  ['equal numbers', () => 1],
  ['objects', (index) => ({ a: [(index * 7919) % 10_007] })],
  ['equal objects', () => ({ a: [1] })],
])('uniqueItems on %s takes far less than every pair', (_, item) => {
  const reads = (length) =>
    readsOf(
      { A: { uniqueItems: true } },
      Array.from({ length }, (_, index) => item(index)),
    );

  expect(reads(2000) / reads(200)).toBeLessThan(20);
});

test('a wide object is not read again for each branch', () => {
  const wide = Object.fromEntries(Array.from({ length: 5000 }, (_, index) => [`k${index}`, 1]));
  const reads = (length) => {
    const oneOf = Array.from({ length }, (_, tag) => ({ properties: { kind: { const: tag } } }));
    return readsOf({ A: { oneOf } }, { ...wide, kind: 'none' });
  };

  expect(reads(40) / reads(2)).toBeLessThan(1.5);
});

test('maxItems spares the items', () => {
  const schema = { maxItems: 10, uniqueItems: true, items: { type: 'integer' } };

  expect(readsOf({ A: schema }, Array(10_000).fill('x'))).toBeLessThan(20);
});

test('a schema that doubles its ways at each of 60 references is checked', () => {
  const schemas = { S60: { type: 'string' } };
  for (let index = 0; index < 60; index++) {
    const next = { $ref: `S${index + 1}` };
    schemas[`S${index}`] = { anyOf: [{ ...next, minLength: 1 }, next], allOf: [{ anyOf: [next] }] };
  }
  const check = validatorOf(schemas).checkOf(schemas.S0);

  expect(['a', 1, {}].map(check)).toEqual([true, false, false]);
});
