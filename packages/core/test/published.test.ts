// Whatever a filter leaves out says INTERNAL, and whatever it must keep says PUBLIC.
import { describe, expect, test } from 'vitest';
import { readDescription } from '../src/testing.ts';
import { json, object, ref, shown, STRING } from './support.ts';

const INTERNAL = { 'x-internal': true };
const PET = object({ name: STRING, INTERNAL_cost: { ...STRING, ...INTERNAL } });
const VALUE = { name: 'PUBLIC', INTERNAL_cost: 'INTERNAL' };
const OK = { description: 'ok' };
const to = (path) => ({ $ref: `#/${path}` });
const body = (mediaType, name = 'application/json') => ({ ...OK, content: { [name]: mediaType } });
const pets = (more) => ({ schema: ref('Pet'), ...more });
const staff = (more = {}) => ({
  operationId: 'INTERNAL_fire',
  responses: { 200: OK },
  ...INTERNAL,
  ...more,
});

/** A description with one public operation, which answers with `schema`, or as `response` says. */
function api({
  schema = ref('Pet'),
  response = body({ schema }),
  operation,
  schemas,
  components,
  paths,
  ...rest
}) {
  return {
    openapi: '3.2.0',
    info: { title: 'Pets', version: '1' },
    paths: {
      '/pets': { post: { operationId: 'addPet', responses: { 200: response }, ...operation } },
      '/INTERNAL': { post: staff() },
      ...paths,
    },
    components: { schemas: { Pet: PET, ...schemas }, ...components },
    ...rest,
  };
}

const CAT = object({ kind: { const: 'cat' }, cost: { ...STRING, ...INTERNAL } });
const DOG = object({ kind: { const: 'dog' }, cost: STRING });
const CAT_AND_DOG = [
  { kind: 'cat', cost: 'INTERNAL' },
  { kind: 'dog', cost: 'PUBLIC' },
];
const child = (schema) => ({ allOf: [ref('Pet'), schema] });
const FAMILY = {
  Pet: { ...object({ kind: STRING }, ['kind']), discriminator: { propertyName: 'kind' } },
  cat: child(object({ cost: CAT.properties.cost })),
  dog: child(object({ cost: STRING })),
};
const KEY = { type: 'apiKey', in: 'header', name: 'INTERNAL' };
const flows = (scopes) => ({
  type: 'oauth2',
  flows: { clientCredentials: { tokenUrl: '/token', scopes } },
});
const hook = (post) => ({ '{$request.query.url}': { post } });

const CASES = {
  'a body example': { response: body(pets({ example: VALUE })) },
  'an example in JSON text': { response: body(pets({ example: JSON.stringify(VALUE) })) },
  'an example in XML': {
    response: body(
      pets({ example: '<pet><INTERNAL_cost>1</INTERNAL_cost></pet>' }),
      'application/xml',
    ),
  },
  ...Object.fromEntries(
    [';', '\t', '|', '\n', '%20', '%7C'].map((separator) => [
      `an example that ${JSON.stringify(separator)} divides`,
      { response: body(pets({ example: `name${separator}INTERNAL_cost` }), 'text/csv') },
    ]),
  ),
  'named examples': {
    response: body(
      pets({
        examples: {
          inline: { value: VALUE },
          shared: { ...to('components/examples/Shared'), summary: 'PUBLIC' },
          data: { dataValue: VALUE, serializedValue: JSON.stringify(VALUE) },
          far: { externalValue: 'INTERNAL.json' },
          INTERNAL_marked: { value: {}, ...INTERNAL },
        },
      }),
    ),
    components: { examples: { Shared: { value: VALUE }, INTERNAL_unused: { value: 1 } } },
  },
  'a stream example': {
    response: body({ itemSchema: ref('Pet'), example: [VALUE] }, 'application/jsonl'),
  },
  'a parameter and a header': {
    operation: {
      parameters: [{ name: 'like', in: 'query', style: 'deepObject', ...pets({ example: VALUE }) }],
    },
    response: {
      ...OK,
      headers: { Like: { ...json(ref('Pet')), examples: { one: { value: VALUE } } } },
    },
  },
  'a form': {
    operation: {
      requestBody: body(
        pets({ encoding: { INTERNAL_cost: { contentType: 'text/plain' } } }),
        'multipart/form-data',
      ),
    },
  },
  "a schema's values": {
    schemas: {
      Pet: {
        ...PET,
        examples: [VALUE],
        default: VALUE,
        enum: [VALUE],
        'x-examples': { one: { value: VALUE } },
      },
    },
  },
  'a value beside a reference': { schema: { ...ref('Pet'), default: VALUE, const: VALUE } },
  'values at any depth': {
    schema: {
      ...object({
        list: { type: 'array', items: ref('Pet') },
        pair: { prefixItems: [STRING, ref('Pet')] },
        map: { additionalProperties: { allOf: [ref('Pet')] } },
        keyed: { patternProperties: { '^a': { anyOf: [ref('Pet'), { type: 'null' }] } } },
      }),
      examples: [{ list: [VALUE], pair: ['a', VALUE], map: { a: VALUE }, keyed: { a: VALUE } }],
    },
  },
  'the examples of a union': { schema: { oneOf: [CAT, DOG], examples: CAT_AND_DOG } },
  "the examples of a parent's children": {
    schemas: FAMILY,
    schema: { type: 'array', items: ref('Pet'), examples: [CAT_AND_DOG] },
  },
  'rules that name a property': {
    schema: {
      ...ref('Pet'),
      required: ['INTERNAL_cost'],
      oneOf: [{ required: ['name'] }, { required: ['INTERNAL_cost'] }],
      dependentRequired: { INTERNAL_cost: ['name'], name: ['INTERNAL_cost'] },
      dependentSchemas: { INTERNAL_cost: { description: 'INTERNAL' } },
      propertyNames: { enum: ['name', 'INTERNAL_cost'] },
      not: { required: ['name', 'INTERNAL_cost'] },
      if: { properties: { INTERNAL_cost: { const: 'INTERNAL' } } },
      then: { description: 'INTERNAL' },
    },
  },
  'definitions inside a schema': {
    schemas: {
      Pet: {
        ...object({
          a: ref('Pet/$defs/Used/properties/a'),
          b: { ...ref('Pet/$defs/INTERNAL'), ...INTERNAL },
        }),
        $defs: { Used: object({ a: { description: 'PUBLIC' } }), INTERNAL: STRING },
      },
    },
  },
  links: {
    response: {
      ...body(pets()),
      links: {
        INTERNAL_byId: { operationId: 'INTERNAL_fire' },
        INTERNAL_byRef: { operationRef: '#/paths/~1INTERNAL/post' },
        INTERNAL_shared: to('components/links/INTERNAL'),
        INTERNAL_reads: {
          operationId: 'addPet',
          parameters: { a: '$response.body#/INTERNAL_cost' },
        },
        INTERNAL_marked: { operationId: 'addPet', ...INTERNAL },
        PUBLIC: { operationRef: '#/paths/~1pets/post', requestBody: VALUE },
      },
    },
    operation: { requestBody: json(ref('Pet')) },
    components: { links: { INTERNAL: { operationId: 'INTERNAL_fire' } } },
  },
  'callbacks and webhooks': {
    operation: {
      callbacks: {
        INTERNAL_inline: hook(staff({ operationId: 'INTERNAL_a' })),
        INTERNAL_shared: to('components/callbacks/INTERNAL'),
        PUBLIC: hook({ responses: { 200: OK } }),
      },
    },
    components: { callbacks: { INTERNAL: hook(staff({ operationId: 'INTERNAL_b' })) } },
    webhooks: { INTERNAL: { post: staff({ operationId: 'INTERNAL_c' }) } },
  },
  'what only an unused component uses': {
    paths: { '/INTERNAL': { ...to('components/pathItems/Staff'), ...INTERNAL } },
    components: {
      pathItems: {
        Staff: {
          post: { tags: ['INTERNAL'], security: [{ INTERNAL: [] }], responses: { 200: OK } },
        },
      },
      securitySchemes: { INTERNAL: KEY },
    },
    tags: [{ name: 'INTERNAL' }],
  },
  tags: {
    operation: { tags: ['pets'] },
    tags: [
      { name: 'pets', parent: 'animals' },
      { name: 'animals', description: 'PUBLIC' },
      { name: 'INTERNAL' },
    ],
    'x-tagGroups': [
      { name: 'PUBLIC', tags: ['pets', 'INTERNAL'] },
      { name: 'INTERNAL', tags: ['INTERNAL'] },
    ],
  },
  'scopes, and a default security that nothing kept has': {
    operation: { security: [{ oauth: ['read'] }] },
    security: [{ INTERNAL: [], oauth: ['INTERNAL'] }],
    components: {
      securitySchemes: { INTERNAL: KEY, oauth: flows({ read: 'PUBLIC', INTERNAL: '' }) },
    },
  },
  'references into what is left out': {
    response: to('paths/~1INTERNAL/post/responses/200'),
    paths: {
      '/INTERNAL': {
        post: staff({ responses: { 200: body({ schema: ref('Staff/properties/name') }) } }),
      },
    },
    schemas: { Staff: object({ name: { ...STRING, description: 'PUBLIC' }, INTERNAL: STRING }) },
  },
};

const SWAGGER = {
  swagger: '2.0',
  info: { title: 'Pets', version: '1' },
  paths: {
    '/pets': {
      get: {
        responses: {
          200: { ...OK, schema: to('definitions/Pet'), examples: { 'application/json': VALUE } },
        },
      },
    },
  },
  definitions: { Pet: { ...PET, example: VALUE } },
};

const read = (description, options = {}) =>
  readDescription(description, {}, { exclude: ['extension:x-internal'], ...options });
const count = (text) => text.split('PUBLIC').length - 1;
const withoutPlaces = (key, value) => (key === 'place' ? undefined : value);

test.each([
  ...Object.entries(CASES).map(([name, parts]) => [name, api(parts)]),
  ['Swagger 2.0', SWAGGER],
])('nothing that is left out stays in %s', async (_, description) => {
  const result = await read(description);
  const served = result.document();

  expect(served).not.toContain('INTERNAL');
  expect(JSON.stringify(result.api, withoutPlaces)).not.toContain('INTERNAL');
  expect(count(served)).toBe(count(JSON.stringify(description)));
  expect((await readDescription(served)).diagnostics).toEqual(result.diagnostics);
});

test.each(['named examples', 'links', 'callbacks and webhooks', 'tags', 'the examples of a union'])(
  'what stays of %s is valid',
  async (name) => {
    const { diagnostics } = await read(api(CASES[name]), { strict: true });

    expect(diagnostics).toEqual([]);
  },
);

test('keepUnusedSchemas keeps schemas, and nothing else', async () => {
  const parts = CASES['what only an unused component uses'];

  const { document } = await read(api({ ...parts, schemas: { PUBLIC: STRING } }), {
    keepUnusedSchemas: true,
  });

  expect(document()).toContain('PUBLIC');
  expect(document()).not.toContain('INTERNAL');
});

test.each(['get', 'GET'])('an operation under %s keeps the default security', async (method) => {
  const description = api({
    operation: { security: [] },
    paths: { '/other': { [method]: { operationId: 'other' } } },
    security: [{ key: [] }],
    components: { securitySchemes: { key: KEY } },
  });

  const { operations, securitySchemes } = (await read(description)).api;

  expect(operations[1].security).toEqual([[{ scheme: 'key', scopes: [] }]]);
  expect(securitySchemes).toMatchObject([{ name: 'key', kind: 'apiKey' }]);
});

describe('what a filter matches and has to keep gets a warning', () => {
  test.each([
    [
      'a parameter',
      { operation: { parameters: [{ name: 'debug', in: 'query', schema: STRING, ...INTERNAL }] } },
    ],
    ['a member of a union', { schemas: { ...FAMILY, cat: { ...FAMILY.cat, ...INTERNAL } } }],
    [
      "a discriminator's property",
      {
        schemas: {
          ...FAMILY,
          Pet: { ...FAMILY.Pet, properties: { kind: { ...STRING, ...INTERNAL } } },
        },
      },
    ],
  ])('%s', async (_, parts) => {
    expect((await read(api(parts))).diagnostics).toMatchObject([
      { code: 'not-left-out', severity: 'warning' },
    ]);
  });
});

test('a secret that is left out is in no type, and not in the served description', async () => {
  const Pet = object({ name: STRING, hash: { ...STRING, writeOnly: true, ...INTERNAL } });

  const result = await read(api({ schemas: { Pet } }));

  expect(shown(result.api)).toEqual({ Pet: '{ name?: string }' });
  expect(result.api.types[0].directions).toBe('same');
  expect(result.document()).not.toContain('hash');
});
