import { describe, expect, test } from 'vitest';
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

const LOG = object({ wind: STRING, sea: STRING, force: INTEGER });
const needs = (...required) => ({ required });
const list = (more = {}) => ({ type: 'array', items: INTEGER, ...more });
const text = (pattern) => ({ ...STRING, pattern });
const tagged = (kind, more = {}, required = []) =>
  object({ kind: { const: kind }, ...more }, ['kind', ...required]);
const STORM = { if: { properties: { force: { minimum: 10 } }, required: ['force'] } };

const named = (schema) => ({ components: { schemas: { A: schema } } });
const versioned = (openapi) => (schema) => ({ ...sending(schema), openapi });
const callback = (operation) =>
  post({ callbacks: { done: { '{$request.query.url}': { post: operation } } } });
const inForm = (mediaType) => (schema) =>
  post({
    requestBody: {
      content: {
        [mediaType]: {
          schema: object({ a: schema }),
          encoding: { a: { contentType: 'application/json' } },
        },
      },
    },
  });

/** Where the API accepts a value. */
const ACCEPTED = [
  sending,
  versioned('3.2.0'),
  (schema) => sending({ allOf: [ref('A')] }, named(schema)),
  (schema) => sending(object({ all: { type: 'array', items: ref('A') } }), named(schema)),
  (schema) => sending(ref('A'), named(object({ next: ref('A'), value: schema }))),
  (schema) => post({ parameters: [{ name: 'q', in: 'query', ...json(schema) }] }),
  inForm('multipart/form-data'),
  inForm('application/x-www-form-urlencoded'),
  (schema) => callback({ responses: { 200: json(schema) } }),
];
/** Where it sends one. */
const SENT = [
  returning,
  hook,
  (schema) => callback({ requestBody: json(schema) }),
  (schema) => post({ responses: { 200: { headers: { 'X-A': json(schema) } } } }),
  (schema) =>
    post({
      responses: {
        200: { content: { 'application/jsonl': { schema: { type: 'array', items: schema } } } },
      },
    }),
];

const breaks = async (old, current) => {
  const found = await changes(old, current);
  expect(found).not.toContain('undecided');
  return found.includes('!');
};

describe.each([
  ['anyOf of required lists', LOG, { ...LOG, anyOf: [needs('wind'), needs('sea')] }],
  [
    'anyOf to oneOf',
    { ...LOG, anyOf: [needs('wind'), needs('sea')] },
    { ...LOG, oneOf: [needs('wind'), needs('sea')] },
  ],
  [
    'anyOf to oneOf, of objects',
    { anyOf: [object({ a: STRING }, ['a']), object({ b: STRING }, ['b'])] },
    { oneOf: [object({ a: STRING }, ['a']), object({ b: STRING }, ['b'])] },
  ],
  ['a branch that overlaps', { type: 'number' }, { oneOf: [{ type: 'number' }, INTEGER] }],
  ['not', STRING, { ...STRING, not: { enum: ['root'] } }],
  ['a wider not', { ...STRING, not: { const: 'a' } }, { ...STRING, not: { enum: ['a', 'b'] } }],
  ['not required', LOG, { ...LOG, not: needs('wind', 'sea') }],
  ['if and then', LOG, { ...LOG, ...STORM, then: needs('sea') }],
  [
    'else',
    { ...LOG, ...STORM, then: needs('sea') },
    { ...LOG, ...STORM, then: needs('sea'), else: needs('wind') },
  ],
  [
    'a wider if',
    { ...LOG, ...STORM, then: needs('sea') },
    { ...LOG, if: needs('force'), then: needs('sea') },
  ],
  ['contains', list(), list({ contains: { minimum: 5 } })],
  ['a tighter contains', list({ contains: { minimum: 1 } }), list({ contains: { minimum: 5 } })],
  [
    'minContains',
    list({ contains: { minimum: 5 } }),
    list({ contains: { minimum: 5 }, minContains: 2 }),
  ],
  [
    'maxContains',
    list({ contains: { minimum: 5 }, maxContains: 3 }),
    list({ contains: { minimum: 5 }, maxContains: 2 }),
  ],
  ['dependentRequired', LOG, { ...LOG, dependentRequired: { wind: ['force'] } }],
  [
    'dependentSchemas',
    LOG,
    { ...LOG, dependentSchemas: { wind: { properties: { force: { minimum: 1 } } } } },
  ],
  ['patternProperties', LOG, { ...LOG, patternProperties: { '^x-': STRING } }],
  [
    'a tighter pattern property',
    { ...LOG, patternProperties: { '^x-': STRING } },
    { ...LOG, patternProperties: { '^x-': { ...STRING, maxLength: 3 } } },
  ],
  [
    'fewer keys by pattern',
    { patternProperties: { '^x': STRING }, additionalProperties: false },
    { patternProperties: { '^x-': STRING }, additionalProperties: false },
  ],
  [
    'propertyNames',
    { type: 'object', propertyNames: { maxLength: 9 } },
    { type: 'object', propertyNames: { maxLength: 3 } },
  ],
  ['unevaluatedProperties', { allOf: [LOG] }, { allOf: [LOG], unevaluatedProperties: false }],
  [
    'unevaluatedProperties past a union',
    { oneOf: [tagged('a'), tagged('b')] },
    { oneOf: [tagged('a'), tagged('b')], unevaluatedProperties: false },
  ],
  [
    'unevaluatedItems',
    { type: 'array', prefixItems: [STRING] },
    { type: 'array', prefixItems: [STRING], unevaluatedItems: false },
  ],
  ['prefixItems', list(), list({ prefixItems: [{ const: 1 }] })],
  ['a narrower pattern', text('^[a-z0-9]+$'), text('^[a-z]{2,}$')],
  ['a closed enum', { anyOf: [{ enum: ['a'] }, STRING] }, { enum: ['a'] }],
  ['an unsigned format', INTEGER, { ...INTEGER, format: 'uint64' }],
])('%s', (_, wide, narrow) => {
  test('breaks where it is accepted, and its reverse where it is sent', async () => {
    for (const [index, place] of [...ACCEPTED, ...SENT].entries()) {
      const isAccepted = ACCEPTED.includes(place);
      expect(await breaks(place(wide), place(narrow)), `${index}`).toBe(isAccepted);
      expect(await breaks(place(narrow), place(wide)), `${index}, back`).toBe(!isAccepted);
    }
    expect(await compare(sending(narrow), sending(narrow))).toEqual([]);
  });
});

test.each([
  [
    'an open enum with another value',
    { anyOf: [{ enum: ['a'] }, STRING] },
    { anyOf: [{ enum: ['a', 'b'] }, STRING] },
  ],
  ['an open enum and a string', { anyOf: [{ enum: ['a'] }, STRING] }, STRING],
  ['an enum and its constants', { enum: ['a', 'b'] }, { oneOf: [{ const: 'b' }, { const: 'a' }] }],
  ['an enum and its range', { enum: [1, 2, 3] }, { ...INTEGER, minimum: 1, maximum: 3 }],
  [
    'a range in two halves',
    INTEGER,
    {
      anyOf: [
        { ...INTEGER, minimum: 0 },
        { ...INTEGER, maximum: -1 },
      ],
    },
  ],
  ['two spellings of a pattern', text('^\\d+$'), text('^[0-9][0-9]*$')],
  [
    'a format that bounds imply',
    { ...INTEGER, minimum: 0, maximum: 9 },
    { ...INTEGER, minimum: 0, maximum: 9, format: 'int32' },
  ],
  ['a type that properties imply', { properties: LOG.properties }, LOG],
  [
    'two spellings of a dependency',
    { ...LOG, dependentRequired: { wind: ['sea'] } },
    { ...LOG, if: needs('wind'), then: needs('sea') },
  ],
  [
    'a union that is moved outward',
    { ...LOG, anyOf: [needs('wind'), needs('sea')] },
    {
      anyOf: [
        { ...LOG, ...needs('wind') },
        { ...LOG, ...needs('sea') },
      ],
    },
  ],
  [
    'two ways to close an object',
    { ...LOG, additionalProperties: false },
    { allOf: [LOG], unevaluatedProperties: false },
  ],
  [
    'a new optional property beside rules',
    { ...LOG, ...STORM, then: needs('sea'), not: needs('wind') },
    {
      ...object({ ...LOG.properties, more: STRING }),
      ...STORM,
      then: needs('sea'),
      not: needs('wind'),
    },
  ],
  [
    'oneOf and anyOf of tagged objects',
    { oneOf: [tagged('a'), tagged('b')] },
    { anyOf: [tagged('b'), tagged('a')] },
  ],
])('%s accept the same', async (name, one, other) => {
  expect(await breaks(sending(one), sending(other))).toBe(false);
  expect(await breaks(returning(one), returning(other))).toBe(false);
  expect(await breaks(sending(other), sending(one))).toBe(false);
  expect(await breaks(returning(other), returning(one))).toBe(name.includes('new optional'));
});

test.each([
  ['tagged', [tagged('a'), tagged('b')], [tagged('a', { more: STRING }), tagged('b'), tagged('c')]],
  [
    'untagged',
    [object({ a: STRING }, ['a']), object({ b: STRING }, ['b'])],
    [
      object({ a: STRING, more: STRING }, ['a']),
      object({ b: STRING }, ['b']),
      object({ c: STRING }, ['c']),
    ],
  ],
])('a oneOf of %s objects may gain a property and a branch', async (_, old, current) => {
  expect(await changes(sending({ oneOf: old }), sending({ oneOf: current }))).toBe(
    'alternative-added property-added',
  );
});

test('branches that differ only deep inside find each other in any order', async () => {
  const branches = (...names) =>
    names.map((name) => ({
      allOf: [LOG, object({ all: { type: 'array', items: object({ [name]: STRING }) } })],
    }));
  const reordered = branches('c', 'b', 'a').map(({ allOf }) => ({ allOf: allOf.toReversed() }));

  expect(
    await changes(returning({ anyOf: branches('a', 'b', 'c') }), returning({ anyOf: reordered })),
  ).toBe('');
});

test('a break is not lost in a oneOf whose branches all overlap', async () => {
  const loose = (...values) =>
    sending({ oneOf: [object({ a: { enum: values } }), object({ b: STRING })] });

  expect(await changes(loose(1, 2), loose(1))).toContain('enum-value-removed!');
});

test.each([
  ['3.0.3', (schema) => ({ ...sending(schema), openapi: '3.0.3' })],
  [
    '2.0',
    (schema) => ({
      swagger: '2.0',
      paths: {
        '/a': { post: { parameters: [{ name: 'b', in: 'body', schema }], responses: { 204: {} } } },
      },
    }),
  ],
])('follows the rules of %s, also across an upgrade', async (_, place) => {
  const strict = { allOf: [LOG, { anyOf: [needs('wind'), needs('sea')] }] };

  expect(await changes(place(LOG), place(strict))).toBe('constraint-changed!');
  expect(await changes(place(strict), sending(strict))).toBe('');
});

test('shows a value that a rule refuses, at the rule', async () => {
  expect(
    await compare(sending(LOG), sending({ ...LOG, ...STORM, then: needs('sea') })),
  ).toMatchObject([
    {
      message: 'POST /a: the request body may no longer be {"force":10}, by its "if".',
      place: { pointer: expect.stringMatching(/schema\/if$/) },
    },
  ]);
});

test('does not pass what it cannot decide', async () => {
  const without = (pattern) => sending({ ...STRING, not: { pattern } });

  expect(await changes(without('^(a+)\\1$'), without('^(aa)+(?=$)'))).toBe('undecided!');
});

test('does not pass a change that rounding hides', async () => {
  const upTo = (digits) =>
    JSON.stringify(sending({ ...INTEGER, format: 'int64', maximum: 1 })).replace(
      '"maximum":1',
      `"maximum":${digits}`,
    );

  expect(await changes(upTo('9223372036854775807'), upTo('9223372036854775806'))).toBe(
    'undecided!',
  );
});

test('a break in a shared schema counts, though another branch makes up for it in one place', async () => {
  const api = (maxLength, more) =>
    sending(
      object({ first: { anyOf: [object({ a: ref('A') }), object({ a: STRING })] }, ...more }),
      named({ ...STRING, maxLength }),
    );
  const deeper = { second: object({ b: object({ c: object({ d: ref('A') }) }) }) };

  expect(await changes(api(9, {}), api(5, {}))).toBe('constraint-changed');
  expect(await changes(api(9, deeper), api(5, deeper))).toBe('constraint-changed!');
});

test('copes with a long chain, and a wide union', async () => {
  const chain = (last) => {
    const links = Array.from({ length: 1000 }, (_, at) => [
      `S${at}`,
      { ...object({ next: ref(`S${at + 1}`) }), not: needs('x') },
    ]);
    return sending(ref('S0'), {
      components: { schemas: { ...Object.fromEntries(links), S1000: last } },
    });
  };
  const union = (more) =>
    sending({ oneOf: Array.from({ length: 40 }, (_, at) => tagged(at, more)) });

  expect(await changes(chain(STRING), chain(INTEGER))).toBe('type-changed!');
  expect(await breaks(union({}), union({ more: STRING }))).toBe(false);
});
