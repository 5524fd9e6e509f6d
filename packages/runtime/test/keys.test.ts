import { describe, expect, test } from 'vitest';
import { boolean, form, integer, listOf, objectOf, orNull, query, string } from './decoding.ts';

const date = { ...string, format: 'date' };
const securitySchemes = { key: { type: 'apiKey', in: 'query', name: 'api_key' } };

test('gives each query key to one parameter', async () => {
  const parameters = [
    { name: 'free', schema: { type: 'object', additionalProperties: integer } },
    { name: 'second', schema: { type: 'object' } },
    {
      name: 'tags',
      schema: { type: 'object', patternProperties: { '^t_': string }, additionalProperties: false },
    },
    { name: 'paging', schema: objectOf({ cursor: string, limit: string }) },
    { name: 'limit', schema: integer },
    { name: 'filter', style: 'deepObject', schema: { type: 'object' } },
    { name: 'filter[id]', schema: integer },
  ];
  const text = 'n=1&t_a=b&cursor=c&limit=2&filter[a]=d&filter[id]=3&api_key=secret';

  expect(await query(parameters, text, { securitySchemes })).toEqual({
    free: { n: 1 },
    tags: { t_a: 'b' },
    paging: { cursor: 'c' },
    limit: 2,
    filter: { a: 'd' },
    'filter[id]': 3,
  });
});

describe('an unknown query key', () => {
  const parameters = [
    { name: 'paging', schema: objectOf({ cursor: string }) },
    { name: 'filter', style: 'deepObject', schema: { type: 'object' } },
  ];
  const options = { refuseUnknownQuery: true };
  const REFUSAL = '400 query/curser is not a known key.';

  test('is refused by the option, unless the operation says otherwise', async () => {
    const says = (refusesUnknownQuery) => ({ operation: { refusesUnknownQuery } });

    expect(await query(parameters, 'curser=a')).toEqual({});
    expect(await query(parameters, 'curser=a', { options })).toBe(REFUSAL);
    expect(await query([], 'curser=a', says(true))).toBe(REFUSAL);
    expect(await query(parameters, 'curser=a', { options, ...says(false) })).toEqual({});
  });

  test('is none of those that have an owner', async () => {
    expect(
      await query(parameters, 'cursor=a&filter[b]=c&api_key=d&', { options, securitySchemes }),
    ).toEqual({ paging: { cursor: 'a' }, filter: { b: 'c' } });
  });
});

describe('an empty value', () => {
  const TYPES = [
    integer,
    boolean,
    date,
    { enum: ['a'] },
    listOf(integer),
    objectOf({ a: integer }),
  ];

  test.each([...TYPES, string, {}])('is absent under allowEmptyValue, for %j', async (schema) => {
    expect(await query([{ name: 'it', allowEmptyValue: true, schema }], 'it=')).toEqual({});
  });

  test('is true for a bare boolean key, under allowEmptyValue', async () => {
    expect(await query([{ name: 'it', allowEmptyValue: true, schema: boolean }], 'a=1&it')).toEqual(
      { it: true },
    );
    expect(await query([{ name: 'it', schema: boolean }], 'it')).toMatch(/^400/);
  });

  test.each(TYPES)("is absent in a form's optional field, for %j", async (it) => {
    expect(await form(objectOf({ it }), 'it=')).toEqual({});
    expect(await form(objectOf({ it: orNull(it) }), 'it=')).toEqual({});
    expect(await form(objectOf({ in: objectOf({ it, n: integer }) }), 'in[it]=&in[n]=1')).toEqual({
      in: { n: 1 },
    });
    expect(await form(objectOf({ it }, 'it'), 'it=')).toMatch(/^400 body\/it/);
  });

  test('stays in a form where it is valid, and else leaves room for the default', async () => {
    const schema = objectOf({ note: string, ids: listOf(integer), n: { ...integer, default: 5 } });

    expect(await form(schema, 'note=&ids=1&ids=&n=')).toEqual({ note: '', ids: [1], n: 5 });
  });

  test.each([...TYPES, listOf(string)])('is a required null, for %j', async (type) => {
    const it = orNull(type);

    for (const more of [{}, { explode: false }, { allowEmptyValue: true }, { as: 'json' }])
      expect(await query([{ name: 'it', required: true, schema: it, ...more }], 'it=')).toEqual({
        it: null,
      });
    expect(await form(objectOf({ it }, 'it'), 'it=')).toEqual({ it: null });
  });

  test('is text where that is valid', async () => {
    expect(await form(objectOf({ it: orNull(string) }, 'it'), 'it=')).toEqual({ it: '' });
  });
});
