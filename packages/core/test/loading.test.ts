import { createServer } from 'node:http';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { defineTarget, generate, readApi } from '../src/index.ts';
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

const read = (text, name = 'a', options = {}) =>
  readApi(name, { host: { read: () => Buffer.from(text), list: () => [] }, ...options });

test.each([
  [
    'comments and trailing commas',
    '// An API\n{ "openapi": "3.1.0", /* a */ "info": { "version": "1.10", }, }',
  ],
  ['unquoted versions', 'swagger: 2.0\ninfo: { version: 1.10 }'],
])('reads a file with %s', async (_, text) => {
  expect(await read(text)).toMatchObject({ api: { version: '1.10' }, diagnostics: [] });
});

test('keeps an unquoted date as text', async () => {
  expect((await read('openapi: 3.1.0\ninfo: { version: 2030-01-31 }')).api.version).toBe(
    '2030-01-31',
  );
});

test('warns of Windows-1252, at the first letter that shows it', async () => {
  expect((await read(Buffer.from(TEXT, 'latin1'))).diagnostics).toMatchObject([
    { code: 'guessed-encoding', position: { line: 3 } },
  ]);
});

test.each([
  ['openapi: 3.1.0\ninfo: {}\ninfo: {}', /"info" is repeated/, 3],
  ['{ "openapi": "3.1.0",\n"x-a": 1,\n"x-a": 2 }', /"x-a" is repeated/, 3],
  ['openapi: 3.1.0\ninfo:\n\ttitle: A', /tab/, 3],
  ['<!DOCTYPE html>\n<html><body>Sign in</body></html>', /HTML/, 1],
])('names the cause and the line in %j', async (text, cause, line) => {
  expect((await read(text)).diagnostics).toMatchObject([
    { severity: 'error', message: expect.stringMatching(cause), position: { line } },
  ]);
});

const laughs = Array.from(
  { length: 12 },
  (_, n) => `x-${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`,
);
test.each([
  ['nodes', ['openapi: 3.1.0', 'x-0: &a0 [a]', ...laughs].join('\n'), { nodes: 100_000 }],
  ['nesting', `{"openapi":"3.1.0","x-a":${'['.repeat(600)}${']'.repeat(600)}}`, {}],
  ['bytes', TEXT, { bytes: 10 }],
])('refuses a description past the limit %s', async (name, text, limits) => {
  expect((await read(text, 'a', { limits })).diagnostics).toMatchObject([
    { code: 'limit-exceeded', message: expect.stringContaining(name) },
  ]);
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

  test('follows redirects, and gives its headers to their own origin alone', async () => {
    const tokens = [];
    const listen = async (answer) => {
      const server = createServer((request, response) => {
        tokens.push(request.headers.authorization);
        answer(response, request.url);
      });
      await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
      onTestFinished(() => void server.close());
      return `http://127.0.0.1:${server.address().port}`;
    };
    const other = await listen((response) => response.end(TEXT));
    const own = await listen((response, url) =>
      response.writeHead(302, { location: url === '/a' ? '/b' : other }).end(),
    );
    vi.stubEnv('GEN_HEADERS', 'Authorization: Bearer secret');
    onTestFinished(() => void vi.unstubAllEnvs());

    expect((await readApi(`${own}/a`)).api.title).toBe('Café');
    expect(tokens).toEqual(['Bearer secret', 'Bearer secret', undefined]);
  });

  test("sends an address's login to its own origin alone", async () => {
    const seen = [];
    const listen = async (answer) => {
      const server = createServer((request, response) => {
        seen.push(request.headers.authorization);
        answer(response, request.url);
      });
      await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
      onTestFinished(() => void server.close());
      return `127.0.0.1:${server.address().port}`;
    };
    const other = await listen((response) => response.end(JSON.stringify(STRING)));
    const own = await listen((response, url) =>
      url === '/a.json'
        ? response.end(JSON.stringify(withSchemas({ Pet: { $ref: 'pet.json' } })))
        : response.writeHead(302, { location: `http://${other}` }).end(),
    );
    const { api } = await readApi(`http://ada:s%40cret@${own}/a.json`);

    expect(shown(api)).toEqual({ Pet: 'string' });
    expect(seen).toEqual([...Array(2).fill(`Basic ${btoa('ada:s@cret')}`), undefined]);
  });

  test("keeps an address's credentials out of messages and places", async () => {
    const { origin } = await serve({
      '/a.json?private_token=SECRET&ref=main': withSchemas({ Pet: { $ref: 'gone.json' } }),
      '/b.json?token=SECRET': withSchemas({ Pet: STRING }),
    });
    const withLogin = origin.replace('//', '//ada:SECRET@');
    const results = await Promise.all(
      [
        `${withLogin}/a.json?private_token=SECRET&ref=main`,
        `${withLogin}/b.json?token=SECRET`,
        `${withLogin}/missing.json?X-Amz-Signature=SECRET`,
        'http://ada:SECRET@127.0.0.1:port/?api_key=SECRET',
      ].map((address) => readApi(address)),
    );

    expect(results.map(({ diagnostics }) => diagnostics.length)).toEqual([1, 0, 1, 1]);
    expect(results[0].diagnostics[0]).toMatchObject({
      place: { file: `${origin}/a.json?private_token=hidden&ref=main` },
      position: { line: 1 },
    });
    expect(JSON.stringify(results)).not.toContain('SECRET');
  });

  test('stores no login, and says what becomes of a credential', async () => {
    const { origin } = await serve({
      '/a.json?token=IN-QUERY': withSchemas({}),
      '/o.json': { overlay: '1.0.0', info: { title: 'o', version: '1' }, actions: [] },
    });
    const withLogin = origin.replace('//', '//ada:SECRET@');
    const target = defineTarget({
      name: 'test:it',
      generatedFolder: 'generated',
      schema: { type: 'object', properties: { overlays: { type: 'array', items: STRING } } },
      generate: (_api, _options, { spec }) => ({
        files: [{ path: 'README.md', owner: 'user', content: spec }],
      }),
    });
    const { changes, notes } = await generate({
      target,
      directory: 'api',
      spec: `${withLogin}/a.json?token=IN-QUERY`,
      options: { overlays: [`${withLogin}/o.json`] },
      host: { read: () => undefined, list: () => [] },
    });
    const files = Object.fromEntries(changes.map(({ path, content }) => [path, content]));

    expect(files['README.md']).toBe(`${origin}/a.json?token=hidden`);
    expect(JSON.parse(files['gen.config.json'])).toMatchObject({
      spec: `${origin}/a.json?token=IN-QUERY`,
      options: { overlays: [`${origin}/o.json`] },
    });
    expect(notes.join()).toMatch(/login of .* is not stored.*holds the whole query/);
    expect(notes.join()).not.toMatch(/SECRET|IN-QUERY/);
  });

  test('gives up on a server that does not answer', async () => {
    const server = createServer(() => {});
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void server.close().closeAllConnections());
    const { diagnostics } = await readApi(`http://127.0.0.1:${server.address().port}`, {
      limits: { downloadSeconds: 0.05 },
    });

    expect(diagnostics[0].message).toContain('downloadSeconds');
  });

  test('names the status of a failed download', async () => {
    const { origin } = await serve({});

    expect((await readApi(`${origin}/a.json`)).diagnostics[0].message).toContain(
      'the server answered 404',
    );
  });
});
