import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  gen,
  GEN_BIN,
  replay,
  ROOT,
  scratchFolder,
  send,
  startCommand,
  writeFiles,
} from '@gen/harness';
import { expect, onTestFinished, test } from 'vitest';

const SHOP = readFileSync(join(ROOT, 'packages/mock/test/shop.yaml'), 'utf8');
const CASES = join(ROOT, 'tools/corpus/test/cases');

function project(name, files = {}) {
  const folder = scratchFolder('cli-test', 'mock', name);
  writeFiles(folder, { 'shop.yaml': SHOP, ...files });
  return folder;
}

async function mock(folder, args = 'shop.yaml') {
  const server = await startCommand(`node "${GEN_BIN}" mock ${args} --port 0`, folder);
  onTestFinished(() => server.stop());
  return { ...server, get: (path, headers?) => send(server.url, { path: `/v1${path}`, headers }) };
}

test.each(readdirSync(CASES).filter((name) => name.endsWith('.yaml')))(
  'answers the exchanges of %s',
  async (name) => {
    const { url } = await mock(CASES, name);

    expect(
      await replay(
        url,
        JSON.parse(readFileSync(join(CASES, name.replace('.yaml', '.json')), 'utf8')),
      ),
    ).toEqual([]);
  },
);

test('is steered by Prefer and Accept, and prints its routes and requests', async () => {
  const { get, url, output } = await mock(project('prefer'));
  const preferring = async (prefer) => {
    const { status, json } = await get('/pets/1', { prefer });
    return [status, json.name ?? json.reason ?? json.detail];
  };

  expect(await preferring('wait=5')).toEqual([200, 'Rex']);
  expect(await preferring('code=404')).toEqual([404, 'Sold']);
  expect(await preferring('code=200, example="tom"; delay=5')).toEqual([200, 'Tom']);
  expect(await preferring('code=500')).toEqual([400, expect.stringContaining('It has: 200, 404.')]);
  expect(await preferring('example=tim')).toEqual([400, expect.stringContaining('tom')]);
  expect((await get('/pets/1?__dynamic=true')).text).not.toBe(
    (await get('/pets/1', { prefer: 'dynamic=true' })).text,
  );
  expect((await get('/pets/1', { accept: 'text/plain, application/json;q=0.5' })).text).toBe(
    'A pet',
  );
  await expect(
    fetch(`${url}/v1/pets/1?__delay=60000`, { signal: AbortSignal.timeout(200) }),
  ).rejects.toThrow();
  expect((await get('/pets/x')).status).toBe(400);
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  await expect
    .poll(output)
    .toMatch(/GET +\/v1\/pets\/\{petId\}\n[^]*GET \/v1\/pets\/x 400 path\/petId must be/);
});

test('streams, downloads, allows CORS, and warns of a schema that nothing satisfies', async () => {
  const { get, url, output } = await mock(project('kinds'));
  const origin = 'http://app.example';
  const preflight = await send(url, {
    method: 'OPTIONS',
    path: '/v1/pets',
    headers: {
      origin,
      'access-control-request-method': 'POST',
      'access-control-request-headers': 'x-key',
    },
  });

  expect((await get('/events')).text.match(/^data: \{"id":\d+/gm)).toHaveLength(3);
  expect(await get('/photo', { origin })).toMatchObject({
    status: 200,
    headers: { 'content-type': 'image/png', 'access-control-allow-origin': origin },
  });
  expect(preflight).toMatchObject({
    status: 204,
    headers: { 'access-control-allow-headers': 'x-key', 'access-control-allow-methods': 'POST' },
  });
  expect((await get('/impossible')).status).toBe(200);
  await expect.poll(output).toContain('Box/size');
});

test('answers from fixtures, by match or by name, and reloads them', async () => {
  const answers = [
    { name: 'sold', status: 404, body: { reason: 'Just sold' } },
    { request: { path: { petId: 5 } }, body: { id: 5, name: 'Five' } },
  ];
  const folder = project('fixtures', {
    'fixtures/getPet.json': JSON.stringify({ version: 1, answers }),
  });
  const { get, output } = await mock(folder, 'shop.yaml --fixtures fixtures --watch');
  const name = async (id) => (await get(`/pets/${id}`)).json.name;

  expect([await name(5), await name(6)]).toEqual(['Five', 'Rex']);
  expect(await get('/pets/5', { prefer: 'example=sold' })).toMatchObject({
    status: 404,
    json: { reason: 'Just sold' },
  });
  writeFiles(folder, { 'shop.yaml': 'openapi: [' });
  await expect.poll(output, { timeout: 20_000 }).toContain('goes on as it was');
  expect(await name(5)).toBe('Five');
  writeFiles(folder, { 'shop.yaml': SHOP.replace('name: Rex', 'name: Max') });
  await expect.poll(() => name(6), { timeout: 20_000 }).toBe('Max');
  writeFiles(folder, {
    'fixtures/more.json':
      '{ "operation": "getPet", "answers": [{ "body": { "id": 0, "name": "Any" } }] }',
  });
  await expect.poll(() => name(6), { timeout: 20_000 }).toBe('Any');
});

test('refuses fixtures that break the description, each with its place', async () => {
  const answers = [
    { body: { id: 'x', name: 'A' } },
    { status: 500 },
    { request: { path: { petid: 1 } }, body: { id: 1, name: 'A' } },
  ];
  const folder = project('bad-fixtures', {
    'fixtures/getPet.json': JSON.stringify({ answers }, null, 2),
    'fixtures/getPets.json': '{}',
    'fixtures/new.json': '{ "version": 2 }',
  });

  const { code, stderr } = await gen(['mock', 'shop.yaml', '--fixtures', 'fixtures'], folder);

  expect(code).toBe(2);
  for (const fault of [
    /getPet\.json:5:\d+: .*body\/id must be/,
    /getPet\.json:10:\d+: .*status is not declared/,
    /Did you mean "petId"/,
    /Did you mean "getPet"/,
    /a newer one/,
  ])
    expect(stderr).toMatch(fault);
});

test('says so when its port is in use', async () => {
  const folder = project('port');
  const { port } = new URL((await mock(folder)).url);

  expect(await gen(['mock', 'shop.yaml', '--port', port], folder)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(`Port ${port} is in use`),
  });
});
