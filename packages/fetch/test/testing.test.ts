import { join } from 'node:path';
import {
  generateProject,
  readFiles,
  ROOT,
  runScript,
  scratchFolder,
  writeFiles,
} from '@gen/harness';
import { beforeAll, expect, test } from 'vitest';

const folder = scratchFolder('fetch-test', 'testing');
const PET = { id: 1, name: 'Rex' };
const ONE = { path: { petId: 1 } };
let client, testing;

beforeAll(async () => {
  await generateProject('fetch:client', join(ROOT, 'packages/mock/test/shop.yaml'), folder, [
    '--testing',
  ]);
  [client, testing] = await Promise.all(
    ['index.ts', 'generated/testing/index.ts'].map((path) => import(join(folder, 'src', path))),
  );
});

async function setUp() {
  const api = await testing.createTestServer({ listen: false });
  return { api, pets: client.createClient({ fetch: api.fetch }).pets };
}

test('builders and expectations are typed', async () => {
  writeFiles(folder, {
    'src/use.ts': `
      import { createClient, type Pet } from './index.js';
      import { createTestServer, sampleAddPetRequest, sampleGetPetResponse, samplePet } from './generated/testing/index.js';
      await using api = await createTestServer();
      const pet: Pet = samplePet({ name: 'Buddy', owner: { city: 'Oslo' } });
      api.expect.getPet({ path: { petId: 1 } }).respond({ status: 200, body: pet });
      api.expect.getPet().times(2).respond(sampleGetPetResponse({ status: 404, body: { reason: 'x' } }));
      api.expect.follow().atLeast(0).handle(() => new Response('oops', { status: 502 }));
      api.expect.follow().respond({ status: 200, body: [pet] });
      export const reason: string = sampleGetPetResponse({ status: 404 }).body.reason;
      export const ids = api.calls.map((call) => call.operation === 'getPet' && call.request.path.petId);
      await createClient({ baseUrl: api.url }).pets.addPet(sampleAddPetRequest({ body: { name: 'Bo' } }));
      // @ts-expect-error A name is a text.
      samplePet({ name: 1 });
      // @ts-expect-error An id is a number.
      api.expect.getPet({ path: { petId: '1' } });
      // @ts-expect-error A 404 has no pet.
      api.expect.getPet().respond({ status: 404, body: pet });
    `,
  });

  expect(await runScript(folder, 'typecheck')).toMatchObject({ code: 0, stdout: '' });
});

test('production code imports none of it, and its packages are for development', () => {
  const files = readFiles(folder);
  const manifest = JSON.parse(files['package.json']);

  expect(
    Object.keys(files).filter(
      (path) => /^src\/generated\/\w+\.ts$/.test(path) && /testing|mock/.test(files[path]),
    ),
  ).toEqual([]);
  expect([manifest.dependencies, manifest.devDependencies.randexp]).toEqual([
    undefined,
    expect.any(String),
  ]);
});

test('a builder lays overrides over a valid value, the same each time', () => {
  const pet = testing.samplePet({ name: 'Buddy', owner: { city: 'Oslo' }, price: undefined });

  expect(pet).toEqual({
    id: expect.any(Number),
    name: 'Buddy',
    status: 'new',
    owner: { name: expect.any(String), email: expect.any(String), city: 'Oslo' },
  });
  expect(testing.samplePet()).toEqual(testing.samplePet());
  expect(testing.samplePetInput()).not.toHaveProperty('id');
});

test('answers on a loopback port, uses expectations in order, and records the calls', async () => {
  await using api = await testing.createTestServer();
  const { pets, events } = client.createClient({ baseUrl: api.url });
  api.expect
    .getPet(ONE)
    .times(2)
    .respond({ status: 404, body: { reason: 'Later' } });
  api.expect.getPet(ONE).respond({ status: 200, body: PET });
  api.expect
    .getPet()
    .atLeast(0)
    .handle(
      (request, { path }) => new Response(`${request.method} ${path.petId}`, { status: 502 }),
    );
  api.expect.follow().respond({ status: 200, body: [PET, PET] });

  const statuses = [];
  for (let count = 0; count < 3; count++) statuses.push((await pets.getPet(ONE)).status);

  expect(statuses).toEqual([404, 404, 200]);
  await expect(pets.getPet({ path: { petId: 9 } })).rejects.toMatchObject({
    status: 502,
    text: 'GET 9',
  });
  expect(await Array.fromAsync((await events.follow()).body)).toEqual([PET, PET]);
  expect(api.calls.at(-2)).toEqual({ operation: 'getPet', request: { path: { petId: 9 } } });
});

test('verifying names what is unmet, unexpected and invalid, with the nearest expectation', async () => {
  const { api, pets } = await setUp();
  api.expect.getPet({ path: { petId: 2 } });

  await pets.getPet(ONE).catch(() => {});
  await pets.getPet({ path: { petId: 'x' } }).catch(() => {});

  for (const line of [
    'Unexpected: getPet({"path":{"petId":1}})',
    '    path.petId: expected 2, got 1',
    'Invalid: GET /v1/pets/x got 400',
    'Unmet: getPet({"path":{"petId":2}}), expected 1 and called 0 times',
  ])
    expect(() => api.verify()).toThrow(line);
  await expect(api[Symbol.asyncDispose]()).rejects.toThrow('Unmet');
  api.reset();
  api.verify();
});

test('matches in part unless told otherwise, and refuses a reply that breaks the description', async () => {
  const { api } = await setUp();
  const { pets } = client.createClient({ fetch: api.fetch, auth: { key: 'k' } });
  const request = { query: { tags: ['a'] }, body: { name: 'Bo', price: 2 } };
  api.expect.addPet({ body: { name: 'Bo' } }).exactly();
  api.expect.addPet({ body: { name: 'Bo' } });

  expect((await pets.addPet(request)).status).toBe(201);
  await expect(pets.addPet(request)).rejects.toMatchObject({ status: 501 });
  expect(() => api.expect.getPet().respond({ status: 200, body: {} })).toThrow('is required');
});

test('an exact match allows the defaults that the server has filled in', async () => {
  const { api } = await setUp();
  const { pets } = client.createClient({ fetch: api.fetch, auth: { key: 'k' } });
  const request = { query: { tags: ['a'] }, body: { name: 'Bo' } };
  api.expect.addPet(request).exactly();

  await pets.addPet(request);

  expect(api.calls[0].request.body).toEqual({ name: 'Bo', status: 'new' });
  api.verify();
});
