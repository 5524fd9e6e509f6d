import { expect, test, vi } from 'vitest';
import { Converter } from '../src/decode/converter.ts';
import {
  boolean,
  file,
  form,
  integer,
  listOf,
  objectOf,
  orNull,
  query,
  string,
  upload,
} from './decoding.ts';

const ByPin = objectOf(
  { way: { const: 'pin' }, code: integer, keep: boolean, scope: listOf(string) },
  'way',
  'code',
);
const ByWord = objectOf({ way: { const: 'word' }, code: string, scope: string }, 'way', 'code');
const schemas = { ByPin, ByWord };
const oneOf = [{ $ref: 'ByPin' }, { $ref: 'ByWord' }];
const discriminator = { propertyName: 'way', mapping: { pin: 'ByPin', word: 'ByWord' } };

const GRANTS = [
  ['way=pin&code=007&scope=a', { way: 'pin', code: 7, scope: ['a'] }],
  ['way=word&code=12&scope=a&keep=true', { way: 'word', code: '12', scope: 'a', keep: 'true' }],
];
const UNIONS = Object.entries({
  discriminated: { oneOf, discriminator },
  plain: { oneOf },
  nested: orNull({ allOf: [{ anyOf: [{ oneOf }, objectOf({ other: integer }, 'other')] }] }),
});

test.each(UNIONS)('reads a %s union by its branch, wherever it stands', async (_, schema) => {
  for (const [text, value] of GRANTS) {
    const nested = text.replace(/(\w+)=/g, 'it[$1]=');
    const deep = [{ name: 'it', style: 'deepObject', schema }];

    expect(await form(schema, text, { schemas })).toEqual(value);
    expect(await form(objectOf({ it: schema }), nested, { schemas })).toEqual({ it: value });
    expect(await upload({ schema }, [...new URLSearchParams(text)], { schemas })).toEqual(value);
    expect(await query([{ name: 'it', schema }], text, { schemas })).toEqual({ it: value });
    expect(await query(deep, nested, { schemas })).toEqual({ it: value });
  }
  expect(await form(schema, 'way=pin&code=x&keep=true', { schemas })).toBe(
    '400 body/code must be an integer.',
  );
});

test.each([
  [{ oneOf: [integer, { enum: ['all'] }] }, '007', 7],
  [{ oneOf: [integer, string] }, '007', '007'],
  [{ oneOf: [listOf(integer), listOf({ ...string, pattern: '^\\w$' })] }, '1,a', ['1', 'a']],
  [{ oneOf: [listOf(integer), string] }, '1,2', [1, 2]],
  [{ oneOf: [listOf(integer), string] }, 'a,b', 'a,b'],
  [{ oneOf: [listOf(integer), listOf({ enum: ['a,b'] })] }, '1%2C2', [1, 2]],
  [{ oneOf: [listOf(integer), objectOf({ R: integer })] }, 'R,1', { R: 1 }],
  [listOf({ ...string, pattern: '^[a-z0-9_-]{1,8}$' }), 'a%2Cb', ['a', 'b']],
  [listOf({ ...string, pattern: '^[ -z]+$' }), 'a%2Cb', ['a,b']],
  [listOf({ ...string, format: 'int64' }), '1%2C2', ['1', '2']],
])('reads %j from %s', async (schema, text, it) => {
  expect(await query([{ name: 'it', explode: false, schema }], `it=${text}`)).toEqual({ it });
});

test('takes the types of all the branches of an anyOf that a form has keys of', async () => {
  const anyOf = [objectOf({ a: integer }), objectOf({ b: integer })];

  expect(await form({ anyOf }, 'a=1&b=2')).toEqual({ a: 1, b: 2 });
});

test('decides many unions one after another', async () => {
  const keys = Array.from({ length: 30 }, (_, index) => `k${index}`);
  const allOf = keys.map((key) => ({
    oneOf: [
      objectOf({ [key]: integer, [`${key}b`]: boolean }),
      objectOf({ [key]: string, [`${key}b`]: string }),
    ],
  }));
  const value = Object.fromEntries(
    keys.flatMap((key) => [
      [key, '1'],
      [`${key}b`, 'x'],
    ]),
  );

  expect(await form({ allOf }, new URLSearchParams(value))).toEqual(value);
});

test.each(['x', ''])(
  'reads each level of a recursive union once, where it ends in "%s"',
  async (last) => {
    const next = { $ref: 'It' };
    const It = {
      properties: { next },
      oneOf: [
        objectOf({ next, a: integer, b: boolean }),
        objectOf({ next, a: string, b: { ...string, minLength: 1 } }),
      ],
    };
    const text = Array.from({ length: 60 }, (_, depth) => {
      const path = `it${'[next]'.repeat(depth)}`;
      return `${path}[a]=1&${path}[b]=${depth === 59 ? last : 'x'}`;
    }).join('&');

    const result = await query([{ name: 'it', style: 'deepObject', schema: next }], text, {
      schemas: { It },
    });

    if (last === '') expect(result).toMatch(/^400/);
    else expect(JSON.stringify(result).match(/"a":"1"/g)).toHaveLength(60);
  },
);

test('waits for the file that the branch of a streamed form requires', async () => {
  const schema = {
    oneOf: [
      objectOf({ kind: { const: 'link' }, url: string }, 'kind', 'url'),
      objectOf({ kind: { const: 'scan' }, page: integer, scan: file }, 'kind', 'scan'),
    ],
  };
  const fields = [
    ['kind', 'scan'],
    ['page', '2'],
  ];
  const content = { as: 'streamedMultipart', schema };

  expect(await upload(content, [...fields, ['scan', 'abc', 'a']])).toMatchObject({
    fields: { kind: 'scan', page: 2 },
    files: [{ field: 'scan', stream: 'abc' }],
  });
  expect(await upload(content, fields)).toBe('400 body/scan is required.');
});

test('reads a long list once for each branch, and once for all of them', async () => {
  const schema = {
    oneOf: [listOf(integer), listOf(boolean), listOf({ type: 'string', format: 'uuid' })],
  };
  const read = (text) => query([{ name: 'it', explode: false, schema }], `it=${text}`);
  const numbers = Array.from({ length: 3000 }, (_, index) => index % 1200);
  expect(await read(numbers.join())).toEqual({ it: numbers });

  const readings = vi.spyOn(Converter.prototype, 'repeatedAsIs');
  expect(await read(`${numbers},x`)).toMatch(/^400/);
  expect(readings).toHaveBeenCalledTimes(4);
  readings.mockRestore();
});
