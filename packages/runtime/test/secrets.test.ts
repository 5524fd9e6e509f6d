import { inspect } from 'node:util';
import { describe, expect, test, vi } from 'vitest';
import { readLines } from '../src/body/lines.ts';
import { readStreamedMultipart } from '../src/body/streamed-multipart.ts';
import { Eraser, LONGEST_TEXT } from '../src/server/eraser.ts';
import { Masker } from '../src/service/masker.ts';
import { jsonOf, postJson, serve } from './support.ts';

const HIDDEN = { writeOnly: true };
const LOGIN = { properties: { password: HIDDEN } };
const login = { password: 'SECRET', name: 'shown' };
const schemas = {
  Account: { discriminator: { propertyName: 'kind', mapping: { local: 'Local' } } },
  Local: LOGIN,
};
const bodyReaders = { lines: readLines, streamedMultipart: readStreamedMultipart };
const repeat = (value) => {
  throw new Error(JSON.stringify(value));
};

/** All that a failing request leaves in the default log. */
async function logOf(operation, request, handler, more = {}) {
  const answer = serve(operation, handler, { schemas, bodyReaders, ...more });
  expect((await answer(request)).status).toBe(500);
  return inspect(answer.logged, { depth: 20, maxStringLength: null });
}

const nest = (depth, wrap, inner) => (depth === 0 ? inner : wrap(nest(depth - 1, wrap, inner)));

describe.each([
  ['contains', { contains: LOGIN }, [login]],
  ['unevaluatedItems', { prefixItems: [{}], unevaluatedItems: LOGIN }, [1, login]],
  ['unevaluatedProperties', { unevaluatedProperties: LOGIN }, { a: login }],
  ['patternProperties', { patternProperties: { '^pass': HIDDEN } }, login],
  ['if', { if: LOGIN, then: {} }, login],
  ['then', { if: {}, then: LOGIN }, login],
  ['else', { if: { type: 'null' }, else: LOGIN }, login],
  ['dependentSchemas', { dependentSchemas: { name: LOGIN } }, login],
  ["a discriminator's child", { $ref: 'Account' }, { kind: 'local', ...login }],
  ['an object', { properties: { a: HIDDEN } }, { a: { b: [{ c: 'SECRET' }] }, name: 'shown' }],
  ['a key with brackets', LOGIN, { 'password[]': 'SECRET', name: 'shown' }],
  ['format: password', { properties: { password: { format: 'password' } } }, login],
])('a secret under %s', (_, schema, value) => {
  test("is masked in an error's text", async () => {
    const log = await logOf({ body: jsonOf(schema) }, postJson(value), ({ body }) => repeat(body));

    expect(log).toMatch(/\[masked\].*shown/);
    expect(log).not.toContain('SECRET');
  });

  test('is masked in a logged body', () => {
    const logged = JSON.stringify(new Masker({ schemas }).body(jsonOf(schema).content, value));

    expect(logged).toMatch(/\[masked\].*shown/);
    expect(logged).not.toContain('SECRET');
  });
});

test('a secret is found deeper than a body is logged', async () => {
  const schema = nest(60, (items) => ({ items }), LOGIN);
  const request = postJson(nest(60, (item) => [item], login));

  expect(await logOf({ body: jsonOf(schema) }, request, ({ body }) => repeat(body))).not.toContain(
    'SECRET',
  );
});

test('the fields of a streamed form are masked', async () => {
  const content = { 'multipart/form-data': { as: 'streamedMultipart', schema: LOGIN } };
  const body = new FormData();
  body.set('password', 'SECRET');
  const request = new Request('http://test/', { method: 'POST', body });

  expect(await logOf({ body: { content } }, request, ({ body }) => repeat(body))).not.toContain(
    'SECRET',
  );
  expect(new Masker({ schemas }).body(content, { fields: login }).fields.password).toBe('[masked]');
});

test('the line that a handler has last taken is masked', async () => {
  const content = { 'application/jsonl': { as: 'lines', schema: LOGIN } };
  const init = { method: 'POST', headers: { 'content-type': 'application/jsonl' } };
  const request = new Request('http://test/', { ...init, body: JSON.stringify(login) });
  const log = await logOf({ body: { content } }, request, async ({ body }) => {
    for await (const item of body) repeat(item);
  });

  expect(log).toMatch(/\[masked\].*shown/);
});

test.each([
  ['a text', () => 'SECRET'],
  ['an object', () => Object.assign(Object.create(null), login, { request: login })],
  ['fields', () => Object.assign(new Error('No'), { detail: 'SECRET', config: login })],
  ['members', () => new AggregateError([new Error('SECRET'), 'SECRET'])],
  ['causes', () => nest(30, (cause) => new Error('SECRET', { cause }), login)],
  ['a name', () => Object.assign(new Error(), { name: 'SECRET' })],
])('what is thrown is masked, with %s', async (_, make) => {
  const log = await logOf({ body: jsonOf(LOGIN) }, postJson(login), () => Promise.reject(make()));

  expect(log).toContain('[masked]');
  expect(log).not.toContain('SECRET');
});

test('`logError` gets the error itself, and its own failure is masked', async () => {
  const error = new Error('SECRET');
  const options = { logError: vi.fn((given) => repeat(given.message)) };
  const log = await logOf({ body: jsonOf(LOGIN) }, postJson(login), () => Promise.reject(error), {
    options,
  });

  expect(options.logError.mock.calls[0][0]).toBe(error);
  expect(log).toContain('logError has thrown');
  expect(log).not.toContain('SECRET');
});

test('a long message is cut, and leaves its frames and plain fields', async () => {
  const error = Object.assign(new Error('x'.repeat(1_000_000)), { code: 'E_LONG' });
  const log = await logOf({}, postJson(1), () => Promise.reject(error));

  expect(log.length).toBeLessThan(2 * LONGEST_TEXT);
  expect(log).toMatch(/more characters\)\n +at .*secrets\.test.*E_LONG/s);
});

test("a handler's objects that refer to each other are logged once", () => {
  const all = Array.from({ length: 30 }, () => ({}));
  for (const one of all) one.others = all;

  expect(JSON.stringify(new Masker({ schemas }).body(jsonOf({}).content, all)).length).toBeLessThan(
    1000,
  );
});

test('a very short secret counts only as a whole word', () => {
  expect(new Eraser(['123']).erase('{"cvv":123,"id":91234}')).toBe('{"cvv":[masked],"id":91234}');
});

test('nothing is left of a secret that lies across the cut', () => {
  const secret = 'Z'.repeat(20) + 'Q'.repeat(2000);

  expect(new Eraser([secret]).erase('.'.repeat(LONGEST_TEXT - 5) + secret)).not.toMatch(/[ZQ]/);
});

test('the work on a text does not grow with the number of secrets', () => {
  const lookupsWith = (count) => {
    const secrets = Array.from({ length: count }, (_, index) => `s${100_000 + index}`);
    const eraser = new Eraser(secrets);
    const { has } = Set.prototype;
    let lookups = 0;
    Set.prototype.has = function (value) {
      return (lookups++, has.call(this, value));
    };
    const text = eraser.erase(secrets.join());
    Set.prototype.has = has;
    expect(text).not.toContain('s1');
    return lookups;
  };

  expect(lookupsWith(100_000)).toBe(lookupsWith(2000));
});
