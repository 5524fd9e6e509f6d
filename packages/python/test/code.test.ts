import { join } from 'node:path';
import { generateProject, readFiles, scratchFolder, writeFiles } from '@gen/harness';
import { beforeAll, expect, test } from 'vitest';

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const json = (schema) => ({
  200: { description: 'OK', content: { 'application/json': { schema } } },
});
const kinded = (kind) => ({ required: ['kind'], properties: { kind } });
const told = (names, mapping) => ({
  oneOf: names.map(ref),
  discriminator: { propertyName: 'kind', mapping },
});
const API = {
  openapi: '3.1.0',
  info: { title: 'Pets', version: '1' },
  security: [{ project: [], login: [] }],
  paths: {
    '/pets': {
      get: {
        operationId: 'list',
        parameters: [{ name: 'limit', in: 'query', schema: { type: 'integer', default: 20 } }],
        responses: json({ type: 'array', items: ref('Pet') }),
      },
      delete: { operationId: 'clear', deprecated: true, responses: json(ref('Pet')) },
    },
    '/objects': { get: { tags: ['object'], responses: json(ref('Trip')) } },
  },
  components: {
    securitySchemes: {
      login: { type: 'http', scheme: 'basic' },
      project: { type: 'apiKey', in: 'header', name: 'X-Project' },
    },
    schemas: {
      Pet: { ...kinded({ type: 'string' }), discriminator: { propertyName: 'kind' } },
      Cat: { allOf: [ref('Pet'), { properties: { lives: { type: 'integer', default: 9 } } }] },
      Car: kinded({ type: 'string', enum: ['car', 'van'] }),
      Van: kinded({ type: 'string' }),
      Vehicle: told(['Car', 'Van'], { car: ref('Car').$ref, van: ref('Van').$ref }),
      Stop: {
        properties: { city: {}, zip: {} },
        oneOf: [{ required: ['city'] }, { required: ['zip'] }],
      },
      Trip: { allOf: [{ properties: { day: {} } }, { oneOf: [ref('Stop'), ref('Van')] }] },
      Ride: told(['Car', 'Van'], { car: ref('Car').$ref, bus: ref('Van').$ref }),
    },
  },
};

let source, readme;
beforeAll(async () => {
  const folder = scratchFolder('python-code');
  writeFiles(folder, { 'openapi.json': JSON.stringify(API) });
  await generateProject('python:client', join(folder, 'openapi.json'), join(folder, 'pets'));
  const files = readFiles(join(folder, 'pets'));
  readme = files['README.md'];
  source = (path) => files[`src/pets/${path}.py`];
});

test('an operation may be called list', () => {
  expect(source('groups/pets')).toContain('def list(');
  expect(source('groups/pets')).toContain('-> builtins.list[models.Pet]:');
});

test('a group does not hide object from the annotations beside it', () => {
  expect(source('client')).toContain('def object_(');
});

test('a member of a union keeps its rules when allOf adds to it', () => {
  expect(source('models/_trip')).toContain('KeyCase(present=("city",), absent=("zip",))');
});

test("the README's example has the credentials that its call needs", () => {
  expect(readme).toContain('import Client, Login\n');
  expect(readme).toContain('login=Login("...", "...")');
  expect(readme).toContain('project="..."');
});

test('each method of a deprecated operation is marked', () => {
  const marked = [...source('groups/pets').matchAll(/@deprecated.*\n.*def (\w+)/g)];

  expect(marked.map(([, name]) => name)).toEqual(['clear', 'clear', 'clear', 'clear']);
});

test("docstrings have the server's defaults", () => {
  expect(source('groups/pets')).toContain("limit: The server's default is `20`.");
  expect(source('models/_cat')).toContain("The server's default is `9`.");
});

test.each([
  ['cat', 'kind: str = "Cat"\n'],
  ['car', ' = "car"\n'],
  ['van', 'kind: str\n'],
])('the discriminator of a %s has a default only if it has one name', (name, field) => {
  expect(source(`models/_${name}`)).toContain(field);
});
