import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { HttpError } from '../src/http/errors.ts';
import { DEFAULT_LIMITS } from '../src/http/limits.ts';
import { jsonOf, postJson, serve } from './support.ts';

async function receive(schemas, value) {
  let received;
  await serve(
    { body: jsonOf({ $ref: 'It' }) },
    ({ body }) => ((received = body), { status: 200 }),
    { schemas },
  )(postJson(value));
  return received;
}

test('has the limits of the wire contract', () => {
  expect(DEFAULT_LIMITS).toEqual({
    bodyBytes: 2 ** 23,
    uploadBytes: 2 ** 30,
    memoryBytes: 2 ** 25,
    parts: 1000,
    elements: 250_000,
    nesting: 128,
    errors: 20,
  });
});

test('fills in a default of a recursive schema once', async () => {
  const It = {
    properties: { left: { $ref: 'It', default: {} }, right: { $ref: 'It', default: {} } },
  };

  expect(await receive({ It }, { left: {} })).toEqual({ left: { left: {}, right: {} }, right: {} });
});

test('fills in no default inside a union without a discriminator', async () => {
  expect(
    await receive(
      { It: { anyOf: [{ properties: { a: { default: 1 } } }, { type: 'string' }] } },
      {},
    ),
  ).toEqual({});
});

test('gives each request its own copy of a default', async () => {
  const schemas = { It: { properties: { tags: { default: [] } } } };
  (await receive(schemas, {})).tags.push('changed');

  expect(await receive(schemas, {})).toEqual({ tags: [] });
});

test("hides what is writeOnly behind toJSON, and leaves the handler's object as it is", async () => {
  const row = { name: 'Ada', password: 'secret' };
  const responses = {
    200: jsonOf({ type: 'array', items: { properties: { password: { writeOnly: true } } } }),
  };

  const response = await serve({ responses }, () => ({
    status: 200,
    body: [{ toJSON: () => row }],
  }))(postJson({}));

  expect(await response.json()).toEqual([{ name: 'Ada' }]);
  expect(row.password).toBe('secret');
});

test('checks a response as it is sent, where a Date is a string', async () => {
  const responses = { 200: jsonOf({ type: 'string', format: 'date-time' }) };

  const response = await serve({ responses }, () => ({ status: 200, body: new Date(0) }), {
    options: { validateResponses: true },
  })(postJson({}));

  expect(await response.json()).toBe('1970-01-01T00:00:00.000Z');
});

test('ends the stream of a response that is refused', async () => {
  const body = new Readable({ read() {} });

  const response = await serve({}, () => ({ status: 201, body }), {
    options: { validateResponses: true },
  })(postJson({}));

  expect(response.status).toBe(500);
  expect(body.destroyed).toBe(true);
});

const fail = () => {
  throw new Error('of the hook');
};

test.each([
  ['mapProblem throws', new HttpError(409), { mapProblem: fail }, 409],
  ['logError throws', new Error('of the handler'), { logError: fail }, 500],
  [
    'a refusal has a line break in a header',
    new HttpError(409, '', { headers: { a: '\n' } }),
    {},
    500,
  ],
  ['a refusal has no real status', new HttpError(42), {}, 500],
])('still answers, and logs, when %s', async (_, error, options, status) => {
  const fetch = serve({}, () => Promise.reject(error), { options });

  expect(await (await fetch(postJson({}))).json()).toMatchObject({ status });
  expect(fetch.logged).toHaveLength(1);
});
