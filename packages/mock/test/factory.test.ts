import { join } from 'node:path';
import { scratchFolder, writeFiles } from '@gen/harness';
import { apiOf } from '@gen/core/testing';
import { expect, test } from 'vitest';
import { createFactory } from '../src/index.ts';

const SPEC = join(import.meta.dirname, 'shop.yaml');
const factory = await createFactory(SPEC);

test('lists operations, and finds one in any way', () => {
  const selectors = [
    'getPet',
    'GET /pets/{petId}',
    'get /pets/9',
    { method: 'GET', path: '/v1/pets/9?a=b' },
    new Request('https://shop.example/v1/pets/9'),
  ];

  expect(factory.operations.slice(0, 2)).toEqual([
    { id: 'add-pet', method: 'POST', path: '/pets' },
    { id: 'getPet', method: 'GET', path: '/pets/{petId}' },
  ]);
  expect(selectors.map((selector) => factory.request(selector).url)).toEqual(
    Array(5).fill('/v1/pets/7'),
  );
  expect(() => factory.request('getPets')).toThrow('Did you mean "getPet"?');
  expect(() => factory.request('DELETE /pets/1')).toThrow('No operation is at DELETE /pets/1.');
});

test('makes a whole request, without what is readOnly', async () => {
  const sample = factory.request('addPet');
  const request = sample.toRequest('http://test');

  expect(request.url).toBe(
    `http://test/v1/pets?${sample.query.tags.map((tag) => `tags=${tag}`).join('&')}`,
  );
  expect(Object.fromEntries(request.headers)).toEqual({
    'content-type': 'application/json',
    'x-key': 'sample',
  });
  expect(await request.json()).toEqual(sample.body);
  expect(Object.keys(sample.body)).toEqual(['name', 'status', 'price', 'secret', 'owner']);
});

test('takes a valid example, then a default, then a value that looks real', () => {
  const { status, headers, body } = factory.response('add-pet');

  expect(factory.responseBody('getPet')).toEqual({ id: 1, name: 'Rex' });
  expect(factory.response('getPet', { example: 'gone' })).toMatchObject({
    status: 404,
    body: { reason: 'Sold' },
  });
  expect(factory.responseBody('getPet', { dynamic: true }).name).not.toBe('Rex');
  expect([status, headers.Location, body.status, body.secret]).toEqual([
    201,
    expect.stringMatching(/^https:/),
    'new',
    undefined,
  ]);
  expect([body.owner.email, body.owner.city, String(body.price)]).toEqual(
    [/^\S+@example\./, /^[A-Z][a-z]/, /^\d+(\.\d\d?)?$/].map((pattern) =>
      expect.stringMatching(pattern),
    ),
  );
});

test('gives the same data for the same seed', async () => {
  const other = await createFactory(SPEC, { seed: 2 });

  expect(other.responseBody('addPet')).toEqual(factory.responseBody('addPet', { seed: 2 }));
  expect(other.responseBody('addPet')).not.toEqual(factory.responseBody('addPet'));
});

test('replaces values by name, per call and from a context file', async () => {
  const folder = scratchFolder('mock-test', 'context');
  writeFiles(folder, { 'context.yaml': 'city: Oslo\nname: Ada\nid: not a number\n' });
  const withContext = await createFactory(SPEC, { context: join(folder, 'context.yaml') });

  expect(withContext.responseBody('addPet', { replace: { 'owner.name': 'Bo' } })).toMatchObject({
    id: expect.any(Number),
    name: 'Ada',
    owner: { name: 'Bo', city: 'Oslo' },
  });
  expect(factory.responseBody('getPet', { replace: { name: 'Buddy', price: 3 } })).toEqual({
    id: 1,
    name: 'Buddy',
    price: 3,
  });
  expect(factory.request('getPet', { replace: { petId: 12 } }).path).toBe('/v1/pets/12');
  expect(() => factory.responseBody('getPet', { replace: { price: 'free' } })).toThrow(
    '"price" breaks the schema',
  );
});

test('says what it can not do', async () => {
  expect(() => factory.response('getImpossible')).toThrow('the schema of Box/size');
  expect(() => factory.response('getPet', { status: 500 })).toThrow('It has: 200, 404.');
  expect(() => factory.response('getPet', { example: 'rox' })).toThrow('It has: broken, rex, tom');
  await expect(createFactory('missing.yaml')).rejects.toThrow("Can't read missing.yaml");
});

test('sends the null of a parameter that is JSON', async () => {
  const content = { 'application/json': { schema: { type: 'null' } } };
  const parameters = ['path', 'query'].map((name) => ({ name, in: name, required: true, content }));
  const api = await apiOf({ openapi: '3.1.0', paths: { '/{path}': { get: { parameters } } } });

  expect((await createFactory(api)).request('GET /{path}').url).toBe('/null?query=null');
});
