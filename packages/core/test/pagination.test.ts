import { expect, test } from 'vitest';
import { paginationOf } from '../src/index.ts';
import { apiOf } from '../src/testing.ts';

const [TEXT, COUNT, FLAG] = ['string', 'integer', 'boolean'].map((type) => ({ type }));
const LIST = { type: 'array', items: { type: 'object', properties: { id: TEXT } } };
const object = (properties) => ({ type: 'object', properties });

async function paginationFor(query, schema, more = {}, method = 'get') {
  const parameters = Object.entries(query).map(([name, { description, ...one }]) => ({
    name,
    in: 'query',
    description,
    schema: one,
  }));
  const responses = { 200: { description: 'OK', content: { 'application/json': { schema } } } };
  const api = await apiOf({
    openapi: '3.1.0',
    info: { title: 'Pages', version: '1' },
    paths: { '/things': { [method]: { operationId: 'list', parameters, responses, ...more } } },
  });
  const resolve = (type) =>
    type.kind === 'reference' ? resolve(api.types.find(({ id }) => id === type.id).type) : type;
  return paginationOf(api.operations[0], resolve);
}

test.each([
  [
    { page_token: TEXT },
    object({ items: LIST, next_page: TEXT }),
    { kind: 'cursor', next: ['next_page'] },
  ],
  [
    { after: TEXT },
    object({ edges: LIST, pageInfo: object({ endCursor: TEXT, hasNextPage: FLAG }) }),
    { kind: 'cursor', next: ['pageInfo', 'endCursor'], hasMore: ['pageInfo', 'hasNextPage'] },
  ],
  [
    { cursor: TEXT },
    object({ cursor: TEXT, nextCursor: TEXT }),
    { kind: 'cursor', next: ['nextCursor'] },
  ],
  [{ page: COUNT }, object({ rows: LIST, total_pages: COUNT }), { totalPages: ['total_pages'] }],
  [{ page: COUNT, limit: COUNT }, LIST, { kind: 'page', first: 1, items: [] }],
  [
    { page: { ...COUNT, description: 'Zero-based.' } },
    object({ content: LIST, tags: LIST }),
    { first: 0, items: ['content'] },
  ],
  [
    { offset: COUNT },
    object({ results: LIST, next: TEXT, total: COUNT }),
    { kind: 'offset', first: 0, items: ['results'], hasMore: ['next'], total: ['total'] },
  ],
])('%j with %j has pages', async (query, schema, expected) => {
  expect(await paginationFor(query, schema)).toMatchObject({
    pagination: expected,
    diagnostics: [],
  });
});

test.each([
  ['two ways', { page: COUNT, offset: COUNT }, LIST],
  ['no next cursor', { cursor: TEXT }, object({ items: LIST })],
  ['two next cursors', { cursor: TEXT }, object({ nextCursor: TEXT, nextToken: TEXT })],
  [
    'a time',
    { after: { type: 'string', format: 'date-time' } },
    object({ items: LIST, next: TEXT }),
  ],
  ['two lists', { page: COUNT }, object({ cats: LIST, dogs: LIST })],
  ['a page that is a name', { page: TEXT }, LIST],
  ['no certain first page', { page: { ...COUNT, minimum: 0 } }, LIST],
  ['x-pagination off', { page: COUNT }, LIST, { 'x-pagination': false }],
  ['a POST', { page: COUNT }, LIST, {}, 'post'],
])('there is no guess with %s', async (_, ...args) => {
  expect(await paginationFor(...args)).toEqual({ diagnostics: [] });
});

test("x-pagination can take the cursor from a page's last item", async () => {
  const more = {
    'x-pagination': { cursor: 'starting_after', next: '/data/-/id', hasMore: '/more' },
  };

  expect(
    (await paginationFor({ starting_after: TEXT }, object({ data: LIST, more: FLAG }), more))
      .pagination,
  ).toEqual({
    kind: 'cursor',
    position: { in: 'query', name: 'starting_after' },
    next: ['data', '-', 'id'],
    hasMore: ['more'],
  });
});

test.each([
  [true, 'does not say how'],
  ['cursor', 'names no cursor, page or offset'],
  [{ cursor: 'from' }, 'needs "next"'],
  [
    { cursor: 'form', next: '/id' },
    'names "form", which is not in its query, headers or JSON body',
  ],
  [{ cursor: 'from', next: '/nxt' }, 'has a "next" that is no JSON pointer into its response'],
  [{ offset: 'from', items: '/id' }, 'has an "items" that is no list'],
  [{ page: 'from', total: '/id' }, `can't have "total" beside "page"`],
])('x-pagination: %j is warned of, at its place', async (written, fault) => {
  expect(
    await paginationFor({ from: COUNT }, object({ id: TEXT }), { 'x-pagination': written }),
  ).toMatchObject({
    diagnostics: [
      {
        severity: 'warning',
        message: `The x-pagination of list ${fault}.`,
        place: { pointer: '/paths/~1things/get/x-pagination' },
      },
    ],
  });
});
