// Schemas over so few keys and values that most of what they tell apart can be tried.
import type { Fields } from '@gen/runtime/data';
import type { Dice } from './dice.ts';

const SCALARS = [
  null,
  true,
  -1,
  0,
  1,
  2,
  3,
  6,
  11,
  1001,
  -0.5,
  0.3,
  1.5,
  '',
  'a',
  'b',
  'ab',
  'A',
  '1',
  'added',
  'a long text, at last',
];
const MEMBERS = [null, 0, 1, 2, 1.5, 'a', 'b', 'abc', true, {}, []];

/** Each object declares `a` and `b`, so no value has a property that only another schema declares. */
export function makeDense(dice: Dice, depth: number): Fields {
  const inner = (): Fields => makeDense(dice, depth - 1);
  const scalar = (): Fields =>
    dice.oneOf<Fields>(
      () => ({ type: 'string', ...dice.pick([{}, { maxLength: 1 }, { pattern: '^a' }]) }),
      () => ({
        type: dice.pick(['integer', 'number']),
        ...dice.pick([{}, { minimum: 1 }, { multipleOf: 2 }]),
      }),
      () => ({ enum: dice.some([null, 0, 1, 'a', 'b', true], 1, 3) }),
      () => ({ type: dice.some(['string', 'integer', 'null', 'boolean'], 1, 2) }),
    );
  const member = (): Fields => (dice.chance(0.3) ? {} : scalar());
  const keys = (): Fields => ({
    type: 'object',
    properties: { a: member(), b: member() },
    ...dice.maybe(0.6, () => ({ required: dice.some(['a', 'b'], 1, 2) })),
  });
  const object = (): Fields => ({
    ...keys(),
    ...dice.oneOf<Fields>(
      () => ({}),
      () => ({
        [dice.pick(['additionalProperties', 'unevaluatedProperties'])]: dice.pick([
          false,
          scalar(),
        ]),
      }),
      () => ({ patternProperties: { '^ext-': scalar() }, additionalProperties: dice.chance(0.5) }),
      () => ({ if: keys(), then: keys(), ...dice.maybe(0.5, () => ({ else: keys() })) }),
      () => ({ dependentSchemas: { a: keys() } }),
      () => ({
        [dice.pick(['oneOf', 'anyOf'])]: [
          keys(),
          { ...keys(), patternProperties: { z: member() } },
        ],
        unevaluatedProperties: false,
      }),
    ),
  });
  const array = (): Fields => ({
    type: 'array',
    ...dice.maybe(0.4, () => ({ prefixItems: [member()] })),
    ...dice.maybe(0.6, () => ({ [dice.pick(['items', 'unevaluatedItems'])]: member() })),
    ...dice.maybe(0.4, () => ({
      contains: scalar(),
      ...dice.maybe(0.4, () => ({ maxContains: 1 })),
    })),
  });
  const composed = (): Fields => ({ [dice.pick(['oneOf', 'anyOf', 'allOf'])]: [inner(), inner()] });
  return depth > 0 && dice.chance(0.5) ? composed() : dice.oneOf(scalar, object, object, array);
}

export const DENSE_VALUES: readonly unknown[] = [
  ...SCALARS,
  ...[undefined, ...MEMBERS].flatMap((a) =>
    [undefined, ...MEMBERS].flatMap((b) =>
      [{}, { z: 1 }, { z: 'a' }, { 'ext-1': 'a' }, { 'ext-1': 1 }, { other: null, Z: 'b' }].map(
        (more): unknown => JSON.parse(JSON.stringify({ a, b, ...more })),
      ),
    ),
  ),
  [],
  ...MEMBERS.flatMap((first) => [
    [first],
    ...MEMBERS.flatMap((next) => [
      [first, next],
      [first, next, next],
      [first, next, 'a', 1],
    ]),
  ]),
];
