import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fuzzRuns } from '@gen/harness';
import * as fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { cachedAnswers } from '../src/cache/answers.ts';
import { Cache } from '../src/cache/cache.ts';
import { decodeEntry, encodeEntry, identityOf } from '../src/cache/codec.ts';
import { memoryStore } from '../src/cache/memory.ts';
import { redisStore } from '../src/cache/redis.ts';
import { HttpError } from '../src/http/errors.ts';

const text = fc.string({ unit: fc.constantFrom(...'\0nbds1",\\', '\ud800'), maxLength: 4 });
const valuesOf = (...leaves) =>
  fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.oneof(text, fc.constantFrom(null, true, 0, -0, 1, 1n, NaN, Infinity), ...leaves),
      fc.array(tie('value'), { maxLength: 3 }),
      fc
        .array(fc.tuple(fc.oneof(text, fc.constant('__proto__')), tie('value')), { maxLength: 3 })
        .map(Object.fromEntries),
    ),
  })).value;

test('an entry comes back as it was', async () => {
  const entries = valuesOf(fc.double(), fc.bigInt(), fc.date(), fc.uint8Array());
  await fc.assert(
    fc.property(entries, (entry) => void expect(decodeEntry(encodeEntry(entry))).toEqual(entry)),
    fuzzRuns(500),
  );
  expect(decodeEntry(encodeEntry(undefined))).toBeUndefined();
});

test.each([new Map(), /a/, new Error('a'), new Blob([])])('%s is no entry', (value) => {
  expect(() => encodeEntry({ value })).toThrow(TypeError);
});

test('only equal values have the same key', async () => {
  const others = [undefined, new Date(1), new Set(), new Map(), new Set([1]), new Map([[1, 1]])];
  const seen = new Map();
  for (const value of await fc.sample(valuesOf(fc.constantFrom(...others)), fuzzRuns(3000))) {
    const key = identityOf(value);
    expect(identityOf(structuredClone(value))).toBe(key ?? 'a key');
    if (seen.has(key)) expect(value).toEqual(seen.get(key));
    seen.set(key, value);
  }
});

test('the order of keys counts, as in sort[name]=asc&sort[age]=asc', () => {
  expect(identityOf({ name: 1, age: 1 })).not.toBe(identityOf({ age: 1, name: 1 }));
});

test.each([
  ['inherited', (id) => Object.create(Object.assign(Object.create(null), { id }))],
  ['not enumerable', (id) => Object.defineProperty({}, 'id', { value: id })],
  ['on an array', (id) => Object.assign(['admin'], { id })],
  ['on a set', (id) => Object.assign(new Set(), { id })],
  ['on a date', (id) => Object.assign(new Date(0), { id })],
  ['under a symbol', (id) => ({ [Symbol.for('id')]: id })],
])('principals whose id is %s share no key', (_, principalOf) => {
  expect(identityOf(principalOf('ada')) ?? 'none').not.toBe(identityOf(principalOf('bob')));
});

function cached(handler) {
  const operation = { name: 'a', method: 'GET', path: '/', responses: {}, cacheSeconds: 60 };
  const answers = cachedAnswers(new Cache(memoryStore(() => new Map())));
  const call = answers(handler, { operation, accept: undefined, conceal: (result) => result });
  // A request has its signal from its class.
  return (principal = 'ada', { signal } = new AbortController()) =>
    call(Object.assign(Object.create({ signal }), { principal }), undefined);
}

test('equal requests share one call, and those of another principal do not', async () => {
  const handler = vi.fn(({ principal }) => ({ status: 200, body: principal }));
  const call = cached(handler);
  const results = [...(await Promise.all([call(), call('bob'), call()])), await call('bob')];

  expect(results.map(({ body }) => body)).toEqual(['ada', 'bob', 'ada', 'bob']);
  expect(handler).toHaveBeenCalledTimes(2);
});

test('requests that share a hit each get a copy of their own', async () => {
  const handler = vi.fn(() => ({ status: 200, body: { name: 'Rex' } }));
  const call = cached(handler);
  await call();
  await sleep(0);
  const [first, second] = await Promise.all([call(), call()]);

  expect(second).toEqual(first);
  expect(second.body).not.toBe(first.body);
  expect(handler).toHaveBeenCalledTimes(1);
});

test.each([
  ['a result', (headers) => ({ status: 200, headers })],
  ['an error', (headers) => Promise.reject(new HttpError(403, 'No.', { headers }))],
])('the cookie of %s goes to one caller', async (_, answer) => {
  let calls = 0;
  const call = cached(() => answer({ 'Set-Cookie': `id=${++calls}` }));
  const replies = await Promise.all([call(), call()].map((one) => one.catch((error) => error)));

  expect(replies.flatMap(({ headers }) => Object.values(headers))).toEqual(['id=1', 'id=2']);
});

test('a reply with no-store is not kept', async () => {
  let calls = 0;
  const call = cached(() => ({
    status: 200,
    headers: { 'Cache-Control': 'private, no-store' },
    body: ++calls,
  }));

  expect([(await call()).body, (await call()).body]).toEqual([1, 2]);
});

test.each([0, 1])('a stream is stopped with its caller, if caller %i left early', async (early) => {
  const callers = [new AbortController(), new AbortController()];
  const signals = [];
  const call = cached(({ signal }) => {
    signals.push(signal);
    return { status: 200, body: new ReadableStream() };
  });
  const results = Promise.allSettled(callers.map((caller) => call('ada', caller)));
  callers[early].abort();
  await results;

  expect(signals.map(({ aborted }) => aborted)).toEqual(early === 0 ? [true, false] : [false]);
  callers[1 - early].abort();
  expect(signals.every(({ aborted }) => aborted)).toBe(true);
});

/** Each client that is made gets the next of `behaviours`. */
function redisWith(...behaviours) {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [log, destroy] = [vi.fn(), vi.fn()];
  const usual = { isOpen: true, connect: async () => {}, sendCommand: async () => 'kept' };
  const create = () => ({ ...usual, on() {}, unref() {}, destroy, ...behaviours.shift() });
  const store = redisStore(create, 'redis://:hunter%32@127.0.0.1', { log });
  const get = async () =>
    (await Promise.all([store.get('a'), vi.advanceTimersByTimeAsync(9000)]))[0];
  return { store, get, log, destroy };
}
const never = () => once(new EventTarget(), 'never');

test.each(['connect', 'sendCommand'])('a connection that hangs in %s is replaced', async (step) => {
  const { get, log, destroy } = redisWith({ [step]: never });

  expect([await get(), await get()]).toEqual([undefined, 'kept']);
  expect([log.mock.calls.length, destroy.mock.calls.length]).toEqual([1, 1]);
});

test('a connection that was only slow to open is kept', async () => {
  const { get, destroy } = redisWith({
    connect: () => new Promise((done) => setTimeout(done, 900)),
  });

  expect([await get(), await get()]).toEqual([undefined, 'kept']);
  expect(destroy).not.toHaveBeenCalled();
});

test('a Redis that refuses writes is logged once, without its password', async () => {
  const { store, get, log } = redisWith({
    sendCommand: async ([name]) =>
      name === 'GET' ? null : Promise.reject(new Error('OOM not allowed for hunter2')),
  });
  for (let turn = 0; turn < 3; turn++)
    expect([await get(), await store.set('a', '1', 1)]).toEqual([undefined, false]);

  expect(log.mock.calls).toEqual([[expect.stringMatching(/OOM not allowed for \*\*\*$/)]]);
});
