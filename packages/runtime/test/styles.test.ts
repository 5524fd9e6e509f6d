import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeParameter } from '../src/client/styles.ts';
import { call } from '../src/client/transport.ts';
import { GROUPS } from '../src/operation.ts';
import { serve } from './support.ts';

const STYLES = [
  ...['simple', 'label', 'matrix'].map((style) => ['path', style]),
  ...['form', 'spaceDelimited', 'pipeDelimited', 'tabDelimited'].map((style) => ['query', style]),
  ['header', 'simple'],
  ['cookie', 'form'],
  ['cookie', 'cookie'],
].flatMap(([location, style]) => [false, true].map((explode) => [location, style, explode]));

/** Any text that the style can carry. Where nothing is escaped, or a separator has two spellings, that leaves some signs out. */
function textFor(location, style) {
  const signs = [...'a1 +%&=,;.|/?#[]"\'\\\t', '%20', '%2C', 'é', '🔔', '__proto__'];
  const isVerbatim = location === 'header' || style === 'cookie';
  const forbidden = isVerbatim
    ? /[^!-~]|[,;="]/
    : { spaceDelimited: / /, pipeDelimited: /\|/, tabDelimited: /\t/ }[style];
  const pieces = fc.array(fc.constantFrom(...signs.filter((sign) => !forbidden?.test(sign))), {
    minLength: 1,
    maxLength: 5,
  });
  return pieces.map((parts) => parts.join('')).filter((text) => !/^\.+$/.test(text));
}

function valuesFor(text) {
  const [string, integer, number, boolean] = ['string', 'integer', 'number', 'boolean'].map(
    (type) => ({ type }),
  );
  const double = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value || 0);
  const kinds = [
    [string, text],
    [integer, fc.maxSafeInteger()],
    [number, double],
    [boolean, fc.boolean()],
    [{ type: 'array', items: string }, fc.array(text, { minLength: 1 })],
    [{ type: 'array', items: number }, fc.array(double, { minLength: 1 })],
    [
      { type: 'object', properties: { a: string, b: integer, c: boolean } },
      fc.record({ a: text, b: fc.integer(), c: fc.boolean() }, { requiredKeys: ['a'] }),
    ],
    [
      { type: 'object', additionalProperties: string },
      fc.array(fc.tuple(text, text), { minLength: 1 }).map(Object.fromEntries),
    ],
  ];
  return fc.oneof(...kinds.map(([schema, values]) => fc.tuple(fc.constant(schema), values)));
}

async function roundTrip(encoding, schema, value) {
  const parameters = [{ name: 'it', ...encoding, schema }];
  const operation = {
    name: 'it',
    method: 'GET',
    path: encoding.in === 'path' ? '/{it}/end' : '/',
    parameters,
    responses: { 200: {} },
  };
  const group = GROUPS[encoding.in];
  let received;
  const fetch = serve(operation, (request) => ((received = request[group].it), { status: 200 }));
  await call({ encodeParameter }, { baseUrl: 'http://test', fetch }, operation, {
    [group]: { it: value },
  });
  expect(received).toEqual(value);
}

const holds = (values, encoding) =>
  fc.assert(
    fc.asyncProperty(values, ([schema, value]) => roundTrip(encoding, schema, value)),
    { seed: 1, numRuns: 150 },
  );

test.each(STYLES)(
  'in the %s, decoding inverts the style %s with explode %s',
  (location, style, explode) =>
    holds(valuesFor(textFor(location, style)), { in: location, style, explode }),
);

test.each(['path', 'query', 'header', 'cookie'])(
  'in the %s, decoding inverts JSON content',
  (location) => holds(valuesFor(textFor('query', 'form')), { in: location, as: 'json' }),
);

test('decoding inverts deepObject, at any depth', () => {
  const text = textFor('query', 'form');
  const key = text.filter((name) => !/[[\]]/.test(name));
  const schema = {
    type: 'object',
    properties: {
      ids: { type: 'array', items: { type: 'integer' } },
      rows: { type: 'array', items: { type: 'object', properties: { on: { type: 'boolean' } } } },
      labels: { type: 'object', additionalProperties: { type: 'string' } },
    },
  };
  const value = fc.record({
    ids: fc.array(fc.integer(), { minLength: 1 }),
    rows: fc.array(fc.record({ on: fc.boolean() }), { minLength: 1 }),
    labels: fc.array(fc.tuple(key, text), { minLength: 1 }).map(Object.fromEntries),
  });
  return holds(fc.tuple(fc.constant(schema), value), { in: 'query', style: 'deepObject' });
});

test('decoding inverts allowReserved, for text without escapes of its own', () => {
  const text = textFor('query', 'form').filter((value) => !/%[\da-f]{2}/i.test(value));
  return holds(fc.tuple(fc.constant({ type: 'string' }), text), {
    in: 'query',
    allowReserved: true,
  });
});

test.each([
  ['path', 'simple'],
  ['query', 'form'],
])('in the %s, a list of lists keeps its inner commas', (location, style) =>
  roundTrip(
    { in: location, style, explode: false },
    { type: 'array', items: { type: 'array', items: { type: 'integer' } } },
    [[1, 2], [3]],
  ),
);

test.each([
  [{ enum: ['json', 'geojson'] }, '7geojson', { id: '7', format: 'geojson' }],
  [{ enum: ['.gz', '.tar.gz'] }, 'a.gz.tar.gz', { id: 'a.gz', format: '.tar.gz' }],
  [{}, 'v1.2.json', { id: 'v1.2', format: '.json' }],
  [{}, 'abc', { id: 'ab', format: 'c' }],
])('parts two values with nothing between them, by %j', async (schema, segment, expected) => {
  const parameters = [
    { name: 'id', in: 'path', schema: { type: 'string' } },
    { name: 'format', in: 'path', schema: { type: 'string', ...schema } },
  ];
  let received;
  const fetch = serve(
    { method: 'GET', path: '/{id}{format}', parameters },
    ({ path }) => ((received = path), { status: 200 }),
  );

  await fetch(new Request(`http://test/${segment}`));

  expect(received).toEqual(expected);
});
