import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { diff } from '../src/index.ts';
import { changes, compare, INTEGER, json, object, post, ref, STRING } from './descriptions.ts';

const REPORTS = join(import.meta.dirname, 'reports');

test.each(readdirSync(REPORTS).flatMap((file) => /^(.*)\.old\.yaml$/.exec(file)?.[1] ?? []))(
  '%s',
  async (name) => {
    const { isReadable, diagnostics } = await diff(`${name}.old.yaml`, `${name}.new.yaml`, {
      cwd: REPORTS,
    });

    expect(isReadable).toBe(true);
    expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(
      !/no-change|not-breaking/.test(name),
    );
    if (name.includes('no-change')) expect(diagnostics).toEqual([]);
  },
);

const list = (items, more = {}) => ({ type: 'array', items, ...more });
const taking = (...parameters) =>
  post({
    parameters: parameters.map(([name, schema, more]) => ({ name, in: 'query', schema, ...more })),
  });
const q = (schema, more?) => taking(['q', schema, more]);
const header = (schema) => post({ responses: { 200: { headers: { 'X-A': { schema } } } } });
const [REQUIRED, COOKIE] = [{ required: true }, { in: 'cookie' }];
const PAGING = { page: INTEGER, size: INTEGER };
const FLAT = taking(['page', INTEGER], ['size', INTEGER]);
const swagger = (parameter) => ({
  swagger: '2.0',
  paths: {
    '/a': {
      post: { parameters: [{ name: 'q', in: 'query', ...parameter }], responses: { 204: {} } },
    },
  },
});

test.each([
  ['type-changed', q(INTEGER), q(STRING)],
  ['type-changed!', q(STRING), q(INTEGER)],
  ['type-changed', q({ enum: [1, 2] }), q({ enum: ['1', '2'] })],
  ['type-changed!', header(INTEGER), header(STRING)],
  ['nullability-changed', q({ type: ['string', 'null'] }), q(STRING)],
  ['constraint-changed!', q(INTEGER, { allowEmptyValue: true }), q(INTEGER)],
  ['type-changed!', q(list(STRING)), q(STRING)],
  ['type-changed', q(list(STRING, { maxItems: 1 })), q(STRING)],
  ['type-changed!', q(STRING), q(list(STRING, { minItems: 2 }))],
  ['type-changed type-changed!', q(STRING), q(list(INTEGER))],
  ['type-changed enum-value-removed!', q({ enum: ['a', 'b'] }), q(list({ enum: ['a'] }))],
  ['type-changed', q(INTEGER), q(list(INTEGER), { explode: false })],
  [
    'type-changed!',
    q({ ...STRING, minLength: 3 }),
    q(list({ ...STRING, minLength: 3 }), { explode: false }),
  ],
  ['type-changed', q(INTEGER, { in: 'header' }), q(list(INTEGER), { in: 'header' })],
  ['type-changed!', header(INTEGER), header(list(INTEGER))],
  ['type-changed', swagger(STRING), swagger({ ...list(STRING), collectionFormat: 'multi' })],
  ['', FLAT, q(object(PAGING))],
  ['', q(object(PAGING)), FLAT],
  ['', q(object(PAGING)), taking(['renamed', object(PAGING)])],
  ['', taking(['q', object({ page: INTEGER })], ['size', INTEGER]), q(object(PAGING))],
  ['', taking(['page', INTEGER, COOKIE], ['size', INTEGER, COOKIE]), q(object(PAGING), COOKIE)],
  [
    '',
    taking(['q[page]', INTEGER], ['q[size]', INTEGER]),
    q(object(PAGING), { style: 'deepObject' }),
  ],
  [
    '',
    FLAT,
    {
      ...post({
        parameters: [
          {
            name: 'q',
            in: 'querystring',
            content: { 'application/x-www-form-urlencoded': { schema: object(PAGING) } },
          },
        ],
      }),
      openapi: '3.2.0',
    },
  ],
  ['parameter-added', FLAT, q(object({ ...PAGING, sort: STRING }))],
  ['constraint-changed!', FLAT, q(object({ ...PAGING, size: { ...INTEGER, maximum: 9 } }))],
  ['constraint-changed!', FLAT, q(object(PAGING, ['page']))],
  ['constraint-changed!', FLAT, q(object(PAGING), REQUIRED)],
  ['constraint-changed!', FLAT, q(object(PAGING, [], { not: { required: ['page', 'size'] } }))],
  ['became-required!', FLAT, q(object(PAGING, ['page']), REQUIRED)],
  ['type-changed!', taking(['page', STRING]), q({ type: 'object', additionalProperties: INTEGER })],
  [
    'style-changed!',
    taking(['ids', list(STRING), { explode: false }]),
    q(object({ ids: list(STRING) })),
  ],
  [
    'parameter-removed parameter-added!',
    taking(['page', INTEGER, REQUIRED]),
    q(object(PAGING, ['page']), { ...REQUIRED, explode: false }),
  ],
])('parameters, case %#: %s', async (expected, old, current) => {
  expect(await changes(old, current)).toBe(expected);
});

const [PROBLEM, OTHER] = [json(object({ message: STRING }, ['message'])), json(list(INTEGER))];
const answering = (responses) => post({ responses: { 204: {}, ...responses } });

test.each([
  ['status-added', answering({ default: PROBLEM }), answering({ 404: PROBLEM, default: PROBLEM })],
  ['status-added', answering({ default: PROBLEM }), answering({ 304: {}, default: PROBLEM })],
  [
    'status-added type-changed!',
    answering({ default: PROBLEM }),
    answering({ '4XX': OTHER, default: PROBLEM }),
  ],
  [
    'status-added type-changed!',
    answering({ '4XX': PROBLEM, default: OTHER }),
    answering({ 404: OTHER, '4XX': PROBLEM, default: OTHER }),
  ],
  [
    'status-removed type-changed!',
    answering({ 404: OTHER, default: PROBLEM }),
    answering({ default: PROBLEM }),
  ],
  [
    'status-removed',
    answering({ 404: PROBLEM, default: PROBLEM }),
    answering({ default: PROBLEM }),
  ],
  ['status-added!', answering({ default: PROBLEM }), answering({ 201: PROBLEM, default: PROBLEM })],
  [
    'status-added',
    post({ responses: { default: PROBLEM } }),
    post({ responses: { 200: PROBLEM, default: PROBLEM } }),
  ],
])('statuses, case %#: %s', async (expected, old, current) => {
  expect(await changes(old, current)).toBe(expected);
});

const contentOf = (types) => ({
  content: Object.fromEntries(
    types.map((one) =>
      Array.isArray(one) ? [one[0], { schema: one[1] }] : [one, { schema: object(PAGING) }],
    ),
  ),
});
const accepting = (...types) => post({ requestBody: contentOf(types) });
const giving = (...types) => post({ responses: { 200: contentOf(types) } });
const [JSON_TYPE, V1, V2] = [
  'application/json',
  'application/json; version=1',
  'application/json; version=2',
];
const FILE = { type: 'string', format: 'binary' };
const form = (schema, contentType?, mediaType = 'multipart/form-data') =>
  post({
    requestBody: {
      content: {
        [mediaType]: {
          schema: object({ a: schema }),
          encoding: contentType && { a: { contentType } },
        },
      },
    },
  });

test.each([
  ['media-type-removed! media-type-added', accepting(V1), accepting(V2)],
  ['media-type-removed! media-type-added', giving(V1), giving(V2)],
  ['media-type-added', giving(V1), giving([V2, STRING], V1)],
  ['type-changed!', giving(V1, V2), giving(V1, [V2, STRING])],
  ['media-type-removed media-type-added', accepting(V1), accepting(JSON_TYPE)],
  ['media-type-removed! media-type-added', giving(V1), giving(JSON_TYPE)],
  ['', giving(JSON_TYPE), giving(`${JSON_TYPE}; charset=iso-8859-1`)],
  ['', accepting(`${V1}; a=b; charset=utf-8`), accepting(`${JSON_TYPE};A="b";version=1`)],
  ['', giving(JSON_TYPE, `${JSON_TYPE}; charset=utf-16`), giving(JSON_TYPE)],
  [
    'media-type-removed media-type-added',
    accepting(['image/png', FILE]),
    accepting(['image/*', FILE]),
  ],
  [
    'constraint-changed!',
    accepting(['image/png', FILE]),
    accepting(['image/png', { ...FILE, maxLength: 9 }]),
  ],
  ['media-type-removed!', form(FILE, 'image/png, image/gif'), form(FILE, 'image/png')],
  ['media-type-removed!', form(list(FILE)), form(list(FILE), 'image/*')],
  ['media-type-added', form(FILE, 'image/png'), form(FILE, 'image/*')],
  ['', form(object(PAGING)), form(object(PAGING), JSON_TYPE)],
  ['', form(STRING), form(STRING, 'text/plain')],
  ['constraint-changed!', form(FILE), form({ ...FILE, maxLength: 9 })],
  ['type-changed', form(FILE), form(list(FILE))],
  ['type-changed', form(INTEGER), form(STRING)],
  [
    'type-changed',
    form(STRING, undefined, 'application/x-www-form-urlencoded'),
    form(list(STRING), undefined, 'application/x-www-form-urlencoded'),
  ],
])('media types, case %#: %s', async (expected, old, current) => {
  expect(await changes(old, current)).toBe(expected);
});

const pet = (properties, { name = 'Pet', mediaType = 'application/xml', ...more } = {}) =>
  post(
    { requestBody: contentOf([[mediaType, ref(name)]]) },
    { components: { schemas: { [name]: object(properties, [], more) } } },
  );
const id = (xml?) => ({ id: { ...INTEGER, xml } });

test.each([
  ['xml-changed!', pet(id()), pet(id({ attribute: true }))],
  ['xml-changed!', pet(id()), pet(id({ name: 'key' }))],
  ['xml-changed!', pet(id({ namespace: 'urn:a' })), pet(id({ namespace: 'urn:b' }))],
  ['xml-changed!', pet({ a: list(STRING) }), pet({ a: list(STRING, { xml: { wrapped: true } }) })],
  ['xml-changed!', pet({ a: list(STRING) }), pet({ a: list({ ...STRING, xml: { name: 'b' } }) })],
  ['xml-changed!', pet(id()), pet(id(), { name: 'Animal' })],
  ['', pet(id()), pet(id(), { name: 'Animal', xml: { name: 'Pet' } })],
  ['', pet(id()), pet(id({ name: 'id' }))],
  ['', pet(id(), { mediaType: JSON_TYPE }), pet(id({ attribute: true }), { mediaType: JSON_TYPE })],
  ['became-required!', pet(id()), pet(id(), { required: ['id'] })],
])('XML, case %#: %s', async (expected, old, current) => {
  expect(await changes(old, current)).toBe(expected);
});

const API = { servers: [{ url: 'https://api.example.com/v1' }] };
const own = (url, path?) => post({ servers: [{ url }] }, API, path);
const versions = (usual, ...values) =>
  post(
    {},
    {
      servers: [
        {
          url: 'https://example.com/{v}',
          variables: { v: { default: usual, ...(values.length > 0 && { enum: values }) } },
        },
      ],
    },
  );

test.each([
  ['base-path-changed!', post({}, API), own('/v2')],
  ['base-path-changed!', own('/v2'), post({}, API)],
  [
    'base-path-changed!',
    post({}, API),
    {
      ...API,
      openapi: '3.1.0',
      paths: { '/a': { ...post().paths['/a'], servers: [{ url: '/v2' }] } },
    },
  ],
  ['server-changed!', post({}, API), own('https://files.example.com/v1')],
  ['server-changed!', own('https://files.example.com/v1'), own('https://up.example.com/v1')],
  ['', post({}, API), own('https://api.example.com/v1')],
  ['', post({}, API), own('/', '/v1/a')],
  ['', post({}, API), post({}, { servers: [{ url: 'http://localhost/v1' }] })],
  ['base-path-changed!', versions('v1', 'v1', 'v2'), versions('v1', 'v1')],
  ['base-path-changed!', versions('v1'), versions('v1', 'v1', 'v2')],
  ['base-path-changed!', versions('v1'), versions('v2')],
  ['base-path-changed', versions('v1', 'v1'), versions('v2', 'v1', 'v2')],
  ['', versions('v1', 'v1', 'v2'), versions('v2', 'v2', 'v1')],
])('addresses, case %#: %s', async (expected, old, current) => {
  expect(await changes(old, current)).toBe(expected);
});

test('an id outlasts other operations, another order and an upgrade', async () => {
  const api = (required, paths) => ({
    openapi: '3.1.0',
    paths: Object.fromEntries(
      paths.map((path) => [
        path,
        {
          post: {
            parameters: [
              {
                name: 'q',
                in: 'query',
                schema: STRING,
                required: required.length > 0 && path === '/b',
              },
            ],
            requestBody: json(ref('A')),
          },
        },
      ]),
    ),
    components: { schemas: { A: object(PAGING, required) } },
  });
  const idsIn = async (paths, required) =>
    (
      await compare(api([], paths), {
        ...api(required, paths),
        ...(paths.length > 1 && { openapi: '3.2.0' }),
      })
    )
      .map((one) => one.id)
      .sort();

  const ids = await idsIn(['/b'], ['page', 'size']);
  expect(new Set(ids).size).toBe(3);
  expect(await idsIn(['/a', '/b'], ['size', 'page'])).toEqual(ids);
});

test('a further tightening has another id', async () => {
  const idOf = async (maximum) => (await compare(q(INTEGER), q({ ...INTEGER, maximum })))[0].id;

  expect(await idOf(9)).not.toBe(await idOf(5));
});
