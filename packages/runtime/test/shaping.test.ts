import { expect, test } from 'vitest';
import { widen } from '../src/int64/widen.ts';
import { Shaper } from '../src/schema/shaper.ts';
import { validatorOf } from './schemas.ts';
import { jsonOf, postJson, serve } from './support.ts';

const TEXT = { type: 'string' };
const SECRET = { type: 'string', writeOnly: true };
const object = (properties, rest) => ({ type: 'object', properties, ...rest });
const HIDING = object({ token: SECRET });
const SHOWING = object({ token: TEXT, since: { type: 'string', format: 'date-time' } });
const token = { token: 't' };
const since = new Date(0);
const WHEN_SECRET = { if: { required: ['secret'] }, then: HIDING };

const concealed = (schema, value) =>
  new Shaper(validatorOf({}, 'response'), { defaults: false }).shape(schema, value);

test.each([
  ['a fitting branch declares it', { anyOf: [HIDING, SHOWING] }, token],
  ['that branch fits once its Date is text', { oneOf: [HIDING, SHOWING] }, { ...token, since }],
  [
    'a fitting branch declares it further down',
    { anyOf: [{ items: object({ a: HIDING }) }, { items: object({ a: SHOWING }) }] },
    [{ a: token }],
  ],
  [
    'it fits the visible branch of its own',
    object({ a: { oneOf: [SECRET, { type: 'integer' }] } }),
    { a: 1 },
  ],
  ['it is declared, and what hides it does not apply', { ...SHOWING, ...WHEN_SECRET }, token],
  [
    'that branch has a list of different Dates',
    { anyOf: [HIDING, object({ token: TEXT, days: { uniqueItems: true } })] },
    { ...token, days: [since, new Date(1)] },
  ],
  ['another part evaluates it', { allOf: [SHOWING], unevaluatedProperties: SECRET }, token],
])('a property stays where %s', (_, schema, value) => {
  expect(concealed(schema, value)).toEqual(value);
});

test.each([
  ['the branch that shows it does not fit', { anyOf: [HIDING, SHOWING] }, { ...token, since: 1 }],
  ['the fitting branch only allows it', { anyOf: [HIDING, { additionalProperties: TEXT }] }, token],
  ['one part of an allOf shows it', { allOf: [SHOWING, HIDING] }, token],
  ['the fitting branch shows and hides it', { anyOf: [{ allOf: [SHOWING, HIDING] }, {}] }, token],
  ['only another union shows it', { anyOf: [SHOWING, {}], oneOf: [HIDING, TEXT] }, token],
  ['what hides it applies', { ...SHOWING, ...WHEN_SECRET }, { ...token, secret: 1 }],
  ['the value is too broken to tell', { ...SHOWING, ...WHEN_SECRET }, { ...token, since: 1 }],
  [
    'the branch that declares it hides what is around it',
    { anyOf: [object({ a: HIDING }), object({ a: { ...SHOWING, writeOnly: true } })] },
    { a: token },
  ],
  [
    'only a hidden tag keeps the other branch from fitting',
    { anyOf: [HIDING, object({ token: TEXT, kind: { const: 'b', writeOnly: true } })] },
    { ...token, kind: 'a' },
  ],
  ['one secret is given for a list', object({ token: { type: 'array', items: SECRET } }), token],
  ['a list is given where no type is', { properties: HIDING.properties }, [token]],
  ['a list is given for an object', HIDING, [token]],
  ['an object is given for a list', { type: 'array', items: HIDING }, token],
  ['its own toJSON would bring it back', HIDING, { toJSON: () => ({ toJSON: () => token }) }],
  [
    'an item is a function with a toJSON',
    { type: 'array', items: HIDING },
    [Object.assign(() => {}, { toJSON: () => token })],
  ],
])('a property goes where %s', (_, schema, value) => {
  expect(JSON.stringify(concealed(schema, value))).not.toContain('token');
});

test('a hidden item of a tuple leaves the others in their places', () => {
  const schema = { prefixItems: [TEXT, SECRET, TEXT], items: SECRET };

  expect(concealed(schema, ['a', 'b', 'c', 'd'])).toEqual(['a', null, 'c']);
});

test.each([
  [
    'a required union of secrets',
    object({ a: { oneOf: [SECRET, SECRET] } }, { required: ['a'] }),
    { a: 'x' },
  ],
  ['a list of secrets with minItems', object({ a: { items: SECRET, minItems: 1 } }), { a: ['x'] }],
  [
    'branches that only a secret tells apart',
    object({ a: SECRET, b: SECRET }, { oneOf: [{ required: ['a'] }, { required: ['b'] }] }),
    { a: 'x' },
  ],
])('%s is no breach once it is concealed', async (_, schema, body) => {
  const answer = serve({ responses: { 200: jsonOf(schema) } }, () => ({ status: 200, body }), {
    options: { validateResponses: true },
  });
  const response = await answer(postJson({}));

  expect([response.status, await response.text()]).toEqual([200, expect.not.stringContaining('x')]);
});

test.each([
  ['an undeclared status', { status: 201, body: token }],
  ['an undeclared media type', { status: 200, contentType: 'text/json', body: token }],
  ['a header in other letters', { status: 200, headers: { user: token } }],
  ['a header', { status: 200, headers: { User: token } }],
])('a secret does not leave in %s', async (_, result) => {
  const responses = { 200: { ...jsonOf(HIDING), headers: { User: { schema: HIDING } } } };
  const response = await serve({ responses }, () => result)(postJson({}));

  expect(response.status).toBe(result.status);
  expect([await response.text(), ...response.headers].join()).not.toContain('token');
});

test.each([
  ['not', { not: { required: ['at', 'minutes'] } }, { at: 1, unit: 'm' }],
  ['oneOf', { oneOf: [{ required: ['at'] }, { required: ['minutes'] }] }, { at: 1, unit: 'm' }],
  ['maxProperties', { maxProperties: 2 }, { at: 1, minutes: 5 }],
  ['nothing', {}, { at: 1, minutes: 5, unit: 'm' }],
])('fills in the defaults that %s allows', (_, rule, expected) => {
  const schema = object({ minutes: { default: 5 }, unit: { default: 'm' } }, rule);

  expect(new Shaper(validatorOf(), { defaults: true }).shape(schema, { at: 1 })).toEqual(expected);
});

const WITH_ID = object({ id: { type: 'integer', format: 'int64' } });

test.each([
  ['then', { if: { required: ['id'] }, then: WITH_ID }],
  ['else', { if: { required: ['other'] }, else: WITH_ID }],
  ['dependentSchemas', { dependentSchemas: { id: WITH_ID } }],
])('an int64 under %s stays exact', (_, schema) => {
  const validator = validatorOf();
  const value = [{ id: 2n ** 53n + 1n }];
  const widening = { graph: validator.graph, fits: validator.inquiry() };

  expect(widen([{ unevaluatedItems: schema }], value, widening)).toEqual(value);
});
