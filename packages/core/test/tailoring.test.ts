import { describe, expect, test } from 'vitest';
import { readDescription } from '../src/testing.ts';
import { json, object, ref, shown, STRING, withPaths, withSchemas } from './support.ts';

const get = (operationId, tag, schema, more = {}) => ({
  get: { operationId, tags: [tag], responses: { 200: json(ref(schema)) }, ...more },
});
const SHOP = withPaths(
  {
    '/pets': get('listPets', 'pets', 'Pet'),
    '/pets/secret': get('getSecret', 'pets', 'Secret', { 'x-internal': true }),
    '/users': get('listUsers', 'users', 'User'),
    '/old': get('getOld', 'users', 'User', { 'x-swagger-to-skip': true }),
  },
  {
    components: {
      schemas: {
        Pet: object({ name: STRING, cost: STRING, note: { ...STRING, 'x-internal': true } }, [
          'cost',
        ]),
        Secret: STRING,
        User: STRING,
      },
    },
  },
);
const read = (options, description = SHOP, files = {}) =>
  readDescription(description, files, options);

describe('filters', () => {
  test.each([
    [{}, 'listPets getSecret listUsers', 'Pet Secret User'],
    [{ include: ['tag:pets'] }, 'listPets getSecret', 'Pet Secret'],
    [{ include: ['path:/pets/**'], exclude: ['operation:get*'] }, 'listPets', 'Pet'],
    [{ exclude: ['extension:x-internal'] }, 'listPets listUsers', 'Pet User'],
    [{ include: ['tag:users'], keepUnusedSchemas: true }, 'listUsers', 'Pet Secret User'],
  ])('%j keeps %s', async (options, operations, types) => {
    const { api, document } = await read(options);

    expect(api.operations.map(({ name }) => name).join(' ')).toBe(operations);
    expect(api.types.map(({ id }) => id).join(' ')).toBe(types);
    expect(Object.keys(JSON.parse(document()).components.schemas).join(' ')).toBe(types);
  });

  test('leave out properties, and no longer require them', async () => {
    const { api } = await read({ exclude: ['property:Pet.cost', 'extension:x-internal'] });

    expect(shown(api).Pet).toBe('{ name?: string }');
    expect(api.schemas.Pet.required).toBeUndefined();
  });

  test('keep every schema of a description that has nothing else', async () => {
    const { api } = await read(
      { exclude: ['property:cost'] },
      withSchemas(SHOP.components.schemas),
    );

    expect(api.types).toHaveLength(3);
  });

  test.each([
    ['tag:pest', 'tag:pets'],
    ['tags:pets', 'tag:pets'],
  ])('refuse %s, and suggest %s', async (filter, suggestion) => {
    expect((await read({ include: [filter] })).diagnostics).toMatchObject([
      { code: 'invalid-filter', message: expect.stringContaining(suggestion) },
    ]);
  });
});

describe('overlays', () => {
  const overlay = (...actions) => JSON.stringify({ overlay: '1.1.0', actions }, null, 2);
  const apply = (...texts) =>
    read(
      { overlays: texts.map((_, index) => `${index}.json`) },
      SHOP,
      Object.fromEntries(texts.map((text, index) => [`${index}.json`, text])),
    );

  test('update, copy and remove, in order', async () => {
    const { api } = await apply(
      overlay(
        { target: '$.components.schemas', update: { Dog: {} } },
        { target: '$..Dog', copy: '$..Pet' },
      ),
      overlay(
        { target: '$..Dog.properties.note', remove: true },
        { target: '$..Dog.required', update: 'name' },
      ),
    );

    expect(shown(api)).toMatchObject({
      Dog: '{ name: string, cost: string }',
      Pet: '{ name?: string, cost: string, note?: string }',
    });
  });

  test.each([
    [{ target: '$.nothing', remove: true }, 'idle-overlay-action', '/actions/0/target'],
    [{ target: '$[', remove: true }, 'invalid-overlay', '/actions/0/target'],
    [
      { target: '$..Pet.properties', update: { a: ref('Missing') } },
      'dangling-ref',
      '/actions/0/update/a/$ref',
    ],
  ])('%j is reported in the overlay', async (action, code, pointer) => {
    expect((await apply(overlay(action))).diagnostics).toMatchObject([
      { code, place: { file: '0.json', pointer } },
    ]);
  });
});

test('x-route-group sets the group, and its prefix is ignored', async () => {
  const { api, diagnostics } = await read(
    {},
    withPaths({ '/a': { get: { tags: ['a'], 'x-route-group': 'admin::/admin' } } }),
  );

  expect(api.operations).toMatchObject([{ group: 'admin', path: [{ text: '/a' }] }]);
  expect(diagnostics).toMatchObject([{ code: 'ignored-route-prefix' }]);
});

test('a description in many files becomes one document that reads the same', async () => {
  const files = { 'pet.yaml': 'properties: { friend: { $ref: "pet.yaml" } }' };
  const whole = await read(
    {},
    withPaths({ '/a': { get: { responses: { 200: json({ $ref: 'pet.yaml' }) } } } }),
    files,
  );

  expect(shown((await read({}, whole.document())).api)).toEqual(shown(whole.api));
});
