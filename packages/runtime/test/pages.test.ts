import { expect, test } from 'vitest';
import { pagesOf } from '../src/client/pages.ts';

/** The positions that are asked for, up to nine. */
async function positionsOf(paging, pageAt) {
  const asked = [];
  const get = async ({ query }) => (asked.push(query?.at), pageAt(query?.at));
  const pages = pagesOf({ in: 'query', name: 'at', ...paging }, {}, get);
  while (asked.length < 9 && !(await pages.next()).done);
  return asked;
}
const CURSOR = { by: 'cursor', next: ['next'] };
const PAGE = { by: 'page', first: 1, items: ['items'] };
const OFFSET = { by: 'offset', first: 0, items: ['items'], total: ['total'] };
const items = ['a', 'b'];

test.each([
  [
    'cursors that are objects',
    CURSOR,
    (at) => ({ next: { id: Math.min((at?.id ?? 0) + 1, 3) } }),
    [undefined, { id: 1 }, { id: 2 }, { id: 3 }],
  ],
  ['cursors in a circle', CURSOR, (at = 0) => ({ next: (at + 1) % 3 }), [undefined, 1, 2, 0]],
  [
    'a server that repeats its last page',
    { ...PAGE, totalPages: ['count'] },
    () => ({ items, count: 2 }),
    [1, 2],
  ],
  [
    'pages from 0',
    { ...PAGE, first: 0, totalPages: ['count'] },
    () => ({ items, count: 2 }),
    [0, 1],
  ],
  [
    'a link that disappears',
    { ...PAGE, hasMore: ['next'] },
    (at) => ({ items, next: at < 2 ? 'url' : undefined }),
    [1, 2],
  ],
  [
    'a link that is never sent',
    { ...PAGE, hasMore: ['next'] },
    (at) => ({ items: at < 3 ? items : [] }),
    [1, 2, 3],
  ],
  ['a total that is passed', OFFSET, () => ({ items, total: 3 }), [0, 2]],
  [
    'a total that was not counted',
    OFFSET,
    (at) => ({ items: at < 4 ? items : [], total: -1 }),
    [0, 2, 4],
  ],
])('finds the end with %s', async (_, paging, pageAt, positions) => {
  expect(await positionsOf(paging, pageAt)).toEqual(positions);
});
