import { join } from 'node:path';
import { send } from '@gen/harness';
import { expect, test } from 'vitest';
import { REPORTS } from '../../src/host.ts';
import { FIXTURES } from '../../src/servers.ts';

const nested = (wrap, seed) => Array.from({ length: 60 }).reduce(wrap, seed);

// Most of these would outlast any timeout if the work doubled with each level, or grew with the square.
const WORK = [
  ['equal items past maxItems', 'tags', Array(200_000).fill(1), 400],
  ['equal items', 'unique', Array(200_000).fill({ a: 1 }), 400],
  ['distinct items', 'unique', Array.from({ length: 100_000 }, (_, a) => ({ a })), 204],
  ['lists that differ in nesting', 'unique', [[[1], 2], [[1, 2]]], 204],
  ['objects that differ in nesting', 'unique', [{ a: { b: 1 }, c: 2 }, { a: { b: 1, c: 2 } }], 204],
  [
    'a deep oneOf',
    'filter',
    nested((it) => ({ args: [it], op: 'and' }), { op: 'or', args: [] }),
    204,
  ],
  ['a deep, invalid oneOf', 'filter', nested((it) => ({ args: [it], op: 'and' }), {}), 400],
  ['a deep allOf', 'tree', nested((parent) => ({ parent }), {}), 204],
  ['a deep, invalid allOf', 'tree', nested((parent) => ({ parent }), { name: 1 }), 400],
  ['a deep family', 'shape', nested((next) => ({ kind: 'Circle', id: '1', next }), undefined), 204],
  [
    'a deep thread',
    'comment',
    nested((reply) => ({ kind: 'Text', id: '1', reply }), undefined),
    204,
  ],
  ['a text past maxLength', 'mail', `${'@.'.repeat(200_000)} `, 400],
  ['a long word', 'formats', { word: `${'a'.repeat(1e6)}!` }, 400],
  ['a long email', 'formats', { email: 'a.'.repeat(4e6) }, 400],
];

function tests(hosted) {
  const post = (path, json) => send(hosted.server.url, { method: 'POST', path, json });

  test.each(
    'map pattern either list union union1 plain child events dyn contains vendor'.split(' '),
  )('sends all but the writeOnly value from /%s', async (path) => {
    const { status, text } = await send(hosted.server.url, { path: `/leaks/${path}` });

    expect([status, text]).toEqual([200, expect.stringContaining('shown')]);
    expect(text).not.toContain('SECRET');
  });

  test('keeps a readOnly value from the handler, whichever branch fits', async () => {
    const { json } = await post('/leaks/ro', { name: 'a', age: 'x', role: 'admin' });

    expect(json).toEqual({ name: 'a', age: 'x' });
  });

  test.each(WORK)('answers %s', async (_, path, json, status) => {
    expect((await post(`/work/${path}`, json)).status).toBe(status);
  });

  test('keeps a refusal short, however long the key', async () => {
    const { json, text } = await post('/misc/labels', { ['/'.repeat(7e6)]: Array(30).fill(1) });

    expect(json.errors.map(({ pointer }) => pointer.split('/').at(-1))).toEqual(
      Array.from({ length: 20 }, (_, index) => String(index)),
    );
    expect(text.length).toBeLessThan(20_000);
  });
}

export const VALUES = {
  purpose: 'values',
  apis: {
    leaks: { spec: join(REPORTS, 'safety/leaks.yaml'), setup: join(FIXTURES, 'hosts/leaks.ts') },
    work: { spec: join(REPORTS, 'safety/work.yaml') },
    misc: { spec: join(REPORTS, 'safety/misc.yaml') },
  },
  tests,
};
