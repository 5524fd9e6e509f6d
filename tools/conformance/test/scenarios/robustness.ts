import { send } from '@gen/harness';
import * as fc from 'fast-check';
import { expect } from 'vitest';
import { stateOf } from '../check.ts';
import { bodies } from '../exchanges/bodies.ts';
import { numbers } from '../exchanges/numbers.ts';
import { parameters } from '../exchanges/parameters.ts';
import { routing } from '../exchanges/routing.ts';

/** Each guarded path, with the ways to put a secret where its schemes look. */
const GUARDED = [
  ['inherited', (a) => [{ 'x-key': a }]],
  ['items/1', (a) => [{ 'x-key': a }]],
  ['query', (a) => [{}, `?key=${a}`]],
  ['cookie', (a) => [{ cookie: `session=${a}` }]],
  ['basic', (a) => [{ authorization: `Basic ${btoa(`ada:${a}`)}` }]],
  ['bearer', (a) => [{ authorization: `Bearer ${a}` }]],
  ['oauth', (a) => [{ authorization: `Bearer ${a}.read.write` }]],
  ['oauth', (a) => [{ authorization: `Bearer good.read.${a}` }]],
  ['either', (a) => [{ 'x-key': 'good', authorization: `Bearer ${a}` }, `?key=${a}`]],
  ['either', (a) => [{ 'x-key': a }, '?key=good']],
];
const SPELLINGS = [
  (path) => `/api/secure/${path}`,
  (path) => `/api/secure/${path}/`,
  (path) => `/api/SECURE/${path}`,
  (path) => `/api/secure/${path.toUpperCase()}`,
  (path) => `/api/%73ecure/${path}`,
  (path) => `/api/secure%2F${path}`,
  (path) => `/api//secure/${path}`,
  (path) => `/api/routes/%2e%2e/secure/${path}`,
  (path) => `/api/secure/${path};a=1`,
];

const PIECES = [
  '%',
  '%00',
  '%ff',
  '%2F',
  '%2C',
  ',',
  ';',
  '=',
  '&',
  '.',
  '[',
  ']',
  '[]',
  '{',
  '}',
  '"',
  '\\',
  '#',
  '?',
  '-',
  '+',
  '0',
  '1e999',
  '99999999999999999999',
  'null',
  '__proto__',
  'constructor',
  'toString',
  '\\ud800',
  '--edge',
  ':',
];
const SEEDS = [...routing, ...parameters, ...bodies, ...numbers]
  .map(([, request]) => request)
  .filter(({ body, json }) => (body ?? JSON.stringify(json ?? '')).length < 2000);
const edit = fc.record({ at: fc.nat(), cut: fc.nat(3), piece: fc.constantFrom(...PIECES, '') });

function mutate(text, edits, keep = 0) {
  return edits.reduce((result, { at, cut, piece }) => {
    const start = keep + (at % (result.length - keep + 1));
    return result.slice(0, start) + piece + result.slice(start + cut);
  }, text);
}

/** A request of the suite, with a few cuts and insertions in one of its parts. */
const malformed = fc
  .tuple(
    fc.constantFrom(...SEEDS),
    fc.constantFrom('path', 'headers', 'body', 'body'),
    fc.array(edit, { minLength: 1, maxLength: 3 }),
  )
  .map(([seed, part, edits]) => {
    const { method, base = '/api', path, json } = seed;
    const body = json === undefined ? seed.body?.toString() : JSON.stringify(json);
    const headers = {
      ...(json !== undefined && { 'content-type': 'application/json' }),
      ...seed.headers,
    };
    const request = { method, path: base + path, headers, body };
    if (part === 'body' && body !== undefined) return { ...request, body: mutate(body, edits) };
    if (part !== 'headers' || Object.keys(headers).length === 0)
      return { ...request, path: base + mutate(path, edits, path.lastIndexOf('/') + 1) };
    return {
      ...request,
      headers: Object.fromEntries(
        Object.entries(headers).map(([name, value]) => [
          name,
          name === 'transfer-encoding' ? value : mutate(value, edits),
        ]),
      ),
    };
  })
  // Go's net/http refuses this with a body, which no client can read after a HEAD.
  .filter(({ method, path }) => method !== 'HEAD' || !/%(?![\da-f]{2})/i.test(path));

export const robustness = {
  'no missing, wrong or throwing credential reaches a guarded handler': async (server) => {
    const before = await stateOf(server, '/api');
    for (const [path, place] of GUARDED) {
      const credentials = [[{}], ...['', 'bad', 'boom'].map(place)];
      for (const spell of SPELLINGS) {
        const requests = credentials.flatMap(([headers, query = '']) =>
          ['GET', 'HEAD'].map((method) => ({ method, headers, path: spell(path) + query })),
        );
        const statuses = await Promise.all(
          requests.map(async (request) => (await send(server.url, request)).status),
        );
        expect(
          statuses.filter((status) => ![400, 401, 403, 404, 500].includes(status)),
          spell(path),
        ).toEqual([]);
      }
    }
    await send(server.url, {
      method: 'HEAD',
      path: '/api/secure/inherited',
      headers: { 'x-key': 'good' },
    });

    expect((await stateOf(server, '/api')).securedCalls).toBe(before.securedCalls + 1);
  },

  'no malformed request gives a 500': async (server) => {
    await fc.assert(
      fc.asyncProperty(malformed, async (request) => {
        expect((await send(server.url, request)).status).toBeLessThan(500);
      }),
      { seed: 1, numRuns: Number(process.env['FUZZ_RUNS'] ?? 800) },
    );
  },
};
