import type { Fields } from '@gen/runtime/data';
import type { Draft, Made } from './draft.ts';
import { VALUES } from './words.ts';

const FORMATS = Object.entries({
  date: '2024-02-29',
  'date-time': '2024-02-29T12:00:00Z',
  time: '12:00:00Z',
  duration: 'P1D',
  uuid: '123e4567-e89b-42d3-a456-426614174000',
  email: 'a@example.com',
  uri: 'https://example.com/a',
  ipv4: '192.0.2.1',
  ipv6: '2001:db8::1',
  hostname: 'example.com',
  byte: 'YQ==',
  password: 'secret',
  'made-up': 'anything',
});
const PATTERNS = Object.entries({
  '^[a-z]{3}-\\d+$': 'abc-1',
  '^(ab|cd)+$': 'abcd',
  '^\\p{Lu}\\w*$': 'Ab',
  'a/b': 'a/b',
  '^(?!x)[\\w.]{2,8}$': 'a.b',
});

export function makeString(draft: Draft): Made {
  const { dice } = draft;
  const string = (keywords: Fields, value: string): Made => ({
    schema: { type: 'string', ...keywords },
    value,
  });
  const [format, formatted] = dice.pick(FORMATS);
  const [pattern, matching] = dice.pick(PATTERNS);
  const length = dice.integer(1, 30);
  return dice.oneOf(
    () => string({}, 'text'),
    () => string({ format }, formatted),
    () => string({ pattern }, matching),
    () => string({ pattern, maxLength: 8 }, matching),
    () => string({ minLength: length, maxLength: length + dice.integer(0, 5) }, 'a'.repeat(length)),
    () => string({ not: { enum: ['no'] } }, 'yes'),
    () => makeEnum(draft, 'string', VALUES),
  );
}

export function makeNumber(draft: Draft): Made {
  const { dice } = draft;
  const type = dice.pick(['integer', 'number']);
  const value = dice.integer(-20, 20) * 6;
  const number = (keywords: Fields): Made => ({ schema: { type, ...keywords }, value });
  const [below, above] = [value - dice.integer(1, 9), value + dice.integer(1, 9)];
  return dice.oneOf(
    () => number({}),
    () =>
      number({ format: dice.pick(type === 'number' ? ['float', 'double'] : ['int32', 'int64']) }),
    () => number({ minimum: value, ...dice.maybe(0.5, () => ({ maximum: above })) }),
    () => number({ multipleOf: dice.pick([2, 3, 0.5, 0.01, 1.5]), minimum: below, maximum: value }),
    () =>
      number(
        draft.since('3.1.0')
          ? { exclusiveMinimum: below, exclusiveMaximum: above }
          : { minimum: below, exclusiveMinimum: true, maximum: above, exclusiveMaximum: true },
      ),
    () => makeEnum(draft, type, type === 'number' ? [0.5, -1.5, 2, 1e-7] : [0, 1, -1, 2, 404]),
  );
}

export function makeBoolean(draft: Draft): Made {
  const fixed = draft.dice.maybe(0.2, () => draft.constant(true));
  return { schema: { type: 'boolean', ...fixed }, value: true };
}

/** One that has a single `type`, and so can be told from its text. */
export function makeScalar(draft: Draft): Made {
  return draft.dice.pick([makeString, makeString, makeNumber, makeBoolean])(draft);
}

/** Values that are listed with no `type`, and may be of several. */
export function makeConstants(draft: Draft): Made {
  const values = draft.dice.some(['a', '', '1', 1, 2.5, true, false, null, [1], { a: 1 }], 1, 4);
  const schema =
    draft.since('3.0.3') && draft.dice.chance(0.4)
      ? { oneOf: values.map((value) => ({ ...draft.constant(value), ...draft.docs() })) }
      : { enum: values };
  return { schema, value: values[0] };
}

function makeEnum({ dice }: Draft, type: string, choices: readonly unknown[]): Made {
  const values = dice.some(choices, 1, 4);
  const names = dice.maybe(0.2, () => ({
    'x-enum-varnames': values.map(() => dice.pick(VALUES)),
  }));
  return { schema: { type, enum: values, ...names }, value: values[0] };
}
