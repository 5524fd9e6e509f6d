import { expect, test } from 'vitest';
import {
  changes,
  compare,
  hook,
  INTEGER,
  json,
  object,
  post,
  ref,
  returning,
  sending,
  STRING,
} from './descriptions.ts';

// Each narrows what is allowed, so that one breaks a request, and its reverse a response.
test.each([
  ['became-required', 'became-optional', object({ a: STRING }), object({ a: STRING }, ['a'])],
  ['enum-value-removed', 'enum-value-added', { enum: ['a', 'b', 'c'] }, { enum: ['a', 'b'] }],
  ['nullability-changed', 'nullability-changed', { type: ['string', 'null'] }, STRING],
  ['type-changed', 'type-changed', { type: 'number' }, INTEGER],
  ['type-changed', 'type-changed', STRING, { enum: ['a', 'b'] }],
  ['type-changed', 'type-changed', {}, STRING],
  [
    'type-changed',
    'type-changed',
    object({ a: STRING }),
    object({ a: STRING }, [], { additionalProperties: false }),
  ],
  ['format-changed', 'format-changed', STRING, { ...STRING, format: 'uuid' }],
  [
    'format-changed',
    'format-changed',
    { ...INTEGER, format: 'int64' },
    { ...INTEGER, format: 'int32' },
  ],
  [
    'constraint-changed',
    'constraint-changed',
    { ...STRING, maxLength: 9 },
    { ...STRING, maxLength: 5 },
  ],
  [
    'constraint-changed',
    'constraint-changed',
    { type: 'number', minimum: 0 },
    { type: 'number', exclusiveMinimum: 0 },
  ],
  [
    'constraint-changed',
    'constraint-changed',
    { type: 'array', items: STRING },
    { type: 'array', items: { ...STRING, pattern: 'a' } },
  ],
  ['alternative-removed', 'alternative-added', { oneOf: [INTEGER, STRING] }, STRING],
])('%s and %s, from %j to %j', async (narrowing, widening, wide, narrow) => {
  expect(await changes(sending(wide), sending(narrow))).toBe(`${narrowing}!`);
  expect(await changes(returning(wide), returning(narrow))).toBe(narrowing);
  expect(await changes(sending(narrow), sending(wide))).toBe(widening);
  expect(await changes(returning(narrow), returning(wide))).toBe(`${widening}!`);
  expect(await changes(hook(narrow), hook(wide))).toBe(`${widening}!`);
});

const [ONE, TWO] = [object({ a: STRING }), object({ a: STRING, b: STRING }, ['b'])];
const query = (more = {}) =>
  post({
    parameters: [{ name: 'q', in: 'query', schema: { type: 'array', items: STRING }, ...more }],
  });
const secured = (...security) =>
  post(
    { security },
    {
      components: {
        securitySchemes: {
          key: { type: 'apiKey', in: 'header', name: 'k' },
          oauth: { type: 'oauth2', flows: {} },
        },
      },
    },
  );
const at = (url, path?) => post({}, { servers: [{ url }] }, path);
const pets = (...names) => ({
  components: {
    schemas: {
      Pet: { oneOf: names.map(ref), discriminator: { propertyName: 'kind' } },
      ...Object.fromEntries(names.map((name) => [name, object({ kind: STRING }, ['kind'])])),
    },
  },
});

test.each([
  ['property-added!', sending(ONE), sending(TWO)],
  ['property-added', returning(ONE), returning(TWO)],
  ['property-removed', sending(TWO), sending(ONE)],
  ['property-removed!', returning(TWO), returning(ONE)],
  ['type-changed!', returning(STRING), returning(INTEGER)],
  [
    'alternative-added!',
    returning(ref('Pet'), pets('Cat', 'Dog')),
    returning(ref('Pet'), pets('Ant', 'Dog', 'Cat')),
  ],
  ['operation-removed! operation-added', post(), post({}, {}, '/b')],
  ['operation-deprecated', post(), post({ deprecated: true })],
  ['base-path-changed!', at('/v1'), at('/v2')],
  ['parameter-added', post(), query()],
  ['parameter-added!', post(), query({ required: true })],
  ['parameter-removed', query(), post()],
  ['style-changed!', query(), query({ explode: false })],
  ['default-changed', query({ schema: { default: 1 } }), query({ schema: { default: 2 } })],
  ['body-added!', post(), post({ requestBody: { ...json(ONE), required: true } })],
  ['body-removed!', returning(ONE), post({ responses: { 200: {} } })],
  [
    'media-type-removed! media-type-added',
    sending(STRING),
    post({ requestBody: { content: { 'text/plain': {} } } }),
  ],
  ['status-removed! status-added!', post(), post({ responses: { 200: {} } })],
  ['status-added', post(), post({ responses: { 204: {}, 404: {} } })],
  ['security-tightened!', secured(), secured({ key: [] })],
  ['security-tightened!', secured({ oauth: ['a'] }), secured({ oauth: ['a', 'b'] })],
  ['security-loosened', secured({ key: [] }), secured({ key: [] }, { oauth: [] })],
])('finds %s', async (expected, old, current) => {
  expect(await changes(old, current)).toBe(expected);
});

const tree = (name) =>
  returning(ref(name), { components: { schemas: { [name]: object({ next: ref(name) }) } } });
const byId = (name) =>
  post({ parameters: [{ name, in: 'path', required: true, schema: STRING }] }, {}, `/a/{${name}}`);

test.each([
  ['a renamed schema', tree('Node'), tree('Link')],
  ['a renamed path parameter', byId('id'), byId('key')],
  [
    'a schema that gets a name',
    returning(ONE),
    returning(ref('A'), { components: { schemas: { A: ONE } } }),
  ],
  [
    'a union in another order',
    sending({ oneOf: [ONE, TWO, STRING] }),
    sending({ oneOf: [STRING, TWO, ONE] }),
  ],
  ['a base path that moves into the paths', at('/v1'), at('/', '/v1/a')],
  [
    'a required read-only property in a request',
    sending(ONE),
    sending(object({ a: STRING, id: { ...STRING, readOnly: true } }, ['id'])),
  ],
  [
    'an upgrade from 2.0 to 3.1',
    {
      swagger: '2.0',
      basePath: '/v1',
      paths: {
        '/a': {
          post: {
            parameters: [
              { name: 'q', in: 'query', type: 'array', items: STRING },
              { name: 'n', in: 'query', type: 'integer', minimum: 0, exclusiveMinimum: true },
              { name: 'b', in: 'body', schema: ONE },
            ],
            responses: { 200: { schema: { ...STRING, 'x-nullable': true } } },
          },
        },
      },
    },
    post(
      {
        parameters: [
          { name: 'n', in: 'query', schema: { ...INTEGER, minimum: 1 } },
          { name: 'q', in: 'query', explode: false, schema: { type: 'array', items: STRING } },
        ],
        requestBody: json(ONE),
        responses: { 200: json({ type: ['string', 'null'] }) },
      },
      { servers: [{ url: '/v1' }] },
    ),
  ],
])('sees no change in %s', async (_, old, current) => {
  expect(await compare(old, current)).toEqual([]);
});

test('says where a value travels, and shows what is gone in the old file', async () => {
  const list = (item) => returning({ type: 'array', items: item });

  expect(await compare(list(TWO), list(ONE))).toMatchObject([
    {
      message: 'POST /a, 200: the body[].b is gone.',
      place: { file: 'old.json', pointer: expect.stringMatching(/items\/properties\/b$/) },
      position: { excerpt: expect.stringContaining('"b"') },
    },
  ]);
});
