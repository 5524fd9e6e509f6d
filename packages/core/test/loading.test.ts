import { createServer } from 'node:http';
import { describe, expect, onTestFinished, test } from 'vitest';
import { readApi } from '../src/index.ts';
import { apiOf } from '../src/testing.ts';
import { json, object, shown, STRING, withPaths, withSchemas } from './support.ts';

test('follows references through files, each relative to its own', async () => {
  const api = await apiOf(withPaths({ '/pets': { $ref: 'paths/pets.yaml' } }), {
    'paths/pets.yaml': JSON.stringify({
      get: { responses: { 200: json({ $ref: '../models/my%20pet.yaml' }) } },
    }),
    'models/my pet.yaml': 'properties: { owner: { $ref: "people.json#/Owner" } }',
    'models/people.json': JSON.stringify({ Owner: object({ pet: { $ref: 'my pet.yaml' } }) }),
  });

  expect(shown(api)).toEqual({ MyPet: '{ owner?: Owner }', Owner: '{ pet?: MyPet }' });
  expect(api.operations[0].place).toEqual({ file: 'paths/pets.yaml', pointer: '/get' });
});

test.each(['#/components/schemas/a~1b~0c%20d', '#anchored'])('resolves %s', async ($ref) => {
  const api = await apiOf(
    withSchemas({ 'a/b~c d': { ...STRING, $anchor: 'anchored' }, It: { $ref } }),
  );

  expect(shown(api).It).toBe('ABCD');
});

const TEXT = 'openapi: 3.1.0\ninfo:\n  title: Café\n';
test.each([
  ['a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['Windows-1252', Buffer.from(TEXT, 'latin1')],
  ['CRLF', Buffer.from(TEXT.replaceAll('\n', '\r\n'))],
  ['merge keys', Buffer.from('x-base: &base { title: Café }\nopenapi: 3.1.0\ninfo: { <<: *base }')],
])('reads a file with %s', async (_, bytes) => {
  const { api } = await readApi('a.yaml', { host: { read: () => bytes, list: () => [] } });

  expect(api.title).toBe('Café');
});

describe('over HTTP', () => {
  async function serve(files) {
    const asked = [];
    const server = createServer((request, response) => {
      asked.push(request.url);
      response.statusCode = files[request.url] ? 200 : 404;
      response.end(JSON.stringify(files[request.url]));
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void server.close());
    return { origin: `http://127.0.0.1:${server.address().port}`, asked };
  }

  test('reads a description and its parts', async () => {
    const { origin } = await serve({
      '/api/openapi.json': withSchemas({ Pet: { $ref: 'pet.json' } }),
      '/api/pet.json': STRING,
    });

    expect(shown((await readApi(`${origin}/api/openapi.json`)).api)).toEqual({ Pet: 'string' });
  });

  test('follows a reference to a URL only when allowed to', async () => {
    const { origin, asked } = await serve({ '/pet.json': STRING });
    const bytes = Buffer.from(JSON.stringify(withSchemas({ Pet: { $ref: `${origin}/pet.json` } })));
    const host = { read: () => bytes, list: () => [] };

    expect((await readApi('a.json', { host })).diagnostics).toMatchObject([{ code: 'remote-ref' }]);
    expect(asked).toEqual([]);
    expect(shown((await readApi('a.json', { host, allowRemoteRefs: true })).api)).toEqual({
      Pet: 'string',
    });
  });

  test('never lets a download read a local file', async () => {
    const { origin } = await serve({
      '/a.json': withSchemas({ Pet: { $ref: new URL('../package.json', import.meta.url).href } }),
    });

    expect(
      (await readApi(`${origin}/a.json`, { allowRemoteRefs: true })).diagnostics,
    ).toMatchObject([{ code: 'local-ref' }]);
  });

  test('names the status of a failed download', async () => {
    const { origin } = await serve({});

    expect((await readApi(`${origin}/a.json`)).diagnostics[0].message).toContain(
      'the server answered 404',
    );
  });
});
