import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { gen, generateProject, scratchFolder, send, writeFiles } from '@gen/harness';
import { createFactory, createMockServer } from '@gen/mock';
import { build } from 'esbuild';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { REFUSED, SERVED, SPEC } from './table.ts';

async function load(project, modules) {
  const outfile = join(project, 'all.mjs');
  await build({
    stdin: {
      contents: modules
        .map((name) => `export * as ${name.split('/')[0]} from './${name}.js';`)
        .join(''),
      resolveDir: join(project, 'src/generated'),
    },
    outfile,
    bundle: true,
    packages: 'external',
    format: 'esm',
    platform: 'node',
  });
  return import(outfile);
}

async function created(target, flags, modules) {
  const project = scratchFolder('addresses', target.replace(':', '-'));
  await generateProject(target, SPEC, project, ['--scaffold=false', ...flags]);
  return load(project, modules);
}

/** A project whose config is older than the option. */
async function stored(target, modules) {
  const project = scratchFolder('addresses', `stored-${target.replace(':', '-')}`);
  const config = {
    version: 1,
    target: `@gen/${target}`,
    spec: 'openapi.yaml',
    options: { scaffold: false },
  };
  writeFiles(project, {
    'gen.config.json': JSON.stringify(config),
    'openapi.yaml': readFileSync(SPEC, 'utf8'),
  });
  const { code, stderr } = await gen(['sync', project]);
  expect(code, stderr).toBe(0);
  return { ...(await load(project, modules)), stderr };
}

async function startMock(options) {
  const mock = await createMockServer(SPEC, options);
  const server = createServer(mock.listener);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return { ...mock, origin: `http://127.0.0.1:${server.address().port}` };
}

describe('the mock', () => {
  test('has the addresses of a generated server', async () => {
    const { origin, routes } = await startMock();
    for (const [line, status] of [...SERVED.map(([line]) => [line, 204]), ...REFUSED]) {
      const [method, path] = line.split(' ');
      expect([line, (await send(origin, { method, path })).status]).toEqual([line, status]);
    }
    const { headers } = await send(origin, { method: 'PUT', path: '/north/v1/ferries' });

    expect(headers.allow).toBe('GET, HEAD, POST');
    expect(routes.map(({ path }) => path)).toContain('/t/{tenant}/{region}/admin/crew');
  });

  test('the factory makes requests for them, and finds their operations', async () => {
    const factory = await createFactory(SPEC);
    const flat = await createFactory(SPEC, { serverPaths: false });

    expect(factory.request('listCrew').url).toBe('/t/demo/north/admin/crew');
    expect(factory.request('GET /beta/ops/admin/logs').url).toBe('/ops/admin/logs');
    expect(flat.request('listCrew').url).toBe('/north/v1/admin/crew');
  });
});

describe('a client', () => {
  let client;
  beforeAll(async () => {
    client = await created('fetch:client', ['--testing'], ['index', 'testing/index']);
  });

  async function urlsOf({ createClient }, config) {
    const urls = [];
    const fetch = async (input) => (
      urls.push(input.url ?? input),
      new Response(null, { status: 204 })
    );
    const { all } = createClient({ ...config, fetch });
    for (const name of ['listFerries', 'status', 'listCrew', 'listLogs']) await all[name]();
    return urls;
  }

  test.each([
    [
      undefined,
      'https://api.example.com/north/v1/ferries',
      'https://status.example.com/status',
      'https://api.example.com/t/demo/north/admin/crew',
      'https://a.example/ops/admin/logs',
    ],
    [
      'http://h/x/south/v2/?k=1',
      'http://h/x/south/v2/ferries?k=1',
      'http://h/x/status?k=1',
      'http://h/x/t/demo/south/admin/crew?k=1',
      'http://h/x/ops/admin/logs?k=1',
    ],
    [
      'http://h/s%C3%BCd/v1',
      'http://h/s%C3%BCd/v1/ferries',
      'http://h/status',
      'http://h/t/demo/north/admin/crew',
      'http://h/ops/admin/logs',
    ],
    [
      'http://north/v1',
      'http://north/v1/ferries',
      'http://north/v1/status',
      'http://north/v1/admin/crew',
      'http://north/v1/admin/logs',
    ],
  ])('with the baseUrl %s', async (baseUrl, ...urls) => {
    expect(await urlsOf(client.index, { baseUrl })).toEqual(urls);
  });

  test.each(['/north/v1', '/api/south/v2', '/other', ''])(
    'reaches a server with the prefix "%s"',
    async (prefix) => {
      const { origin } = await startMock({ prefix });
      const { all } = client.index.createClient({ baseUrl: origin + prefix });

      for (const name of ['listFerries', 'addFerry', 'status', 'listCrew', 'listLogs'])
        expect((await all[name]()).status).toBe(204);
    },
  );

  test('reaches its test server, which records the variables', async () => {
    const server = await client.testing.createTestServer({ listen: false });
    server.expect.listCrew({ server: { tenant: 'demo', region: 'north' } });
    await client.index.createClient({ baseUrl: server.url, fetch: server.fetch }).all.listCrew();

    server.verify();
  });

  test('of a stored config takes a baseUrl for every operation', async () => {
    const { index } = await stored('fetch:client', ['index']);

    expect(await urlsOf(index, { baseUrl: 'http://h/north/v1' })).toContain(
      'http://h/north/v1/status',
    );
  });
});

const handlersOf = ({ operations }) => ({
  all: Object.fromEntries(
    Object.keys(operations).map((name) => [name, async () => ({ status: 204 })]),
  ),
});

describe('a server', () => {
  let server;
  beforeAll(async () => {
    const modules = ['index', 'api', 'service', 'testing/index', 'trials'];
    server = await created('hono:server', ['--docs', '--cors', '--testing', '--tests'], modules);
  });
  const appWith = (options) =>
    server.index.createApi({ handlers: handlersOf(server.api), ...options });

  test('points "Try it out" at each address, behind a proxy too', async () => {
    const app = appWith({ features: [server.service.docs(() => {})] });
    const script = await (await app.request('/docs?start.js')).text();
    let shown;
    await runInNewContext(`(async () => { ${script} })()`, {
      URL,
      document: {},
      location: new URL('http://h/proxy/docs'),
      fetch: (query) => app.request(`/docs${query}`),
      SwaggerUIBundle: ({ spec }) => (shown = spec.paths),
    });

    expect(shown['/status'].get.servers).toEqual([{ url: 'http://h/proxy', variables: {} }]);
    expect(shown['/ferries'].get.servers).toMatchObject([
      {
        url: 'http://h/proxy/{region}/v{major}',
        variables: { major: { default: '1', enum: ['1', '2'] } },
      },
    ]);
  });

  test('answers a preflight with the methods of that address', async () => {
    const app = appWith({ features: [server.service.cors({ origins: ['*'] })] });
    const headers = { origin: 'http://page', 'access-control-request-method': 'GET' };
    const methodsAt = async (path) =>
      (await app.request(path, { method: 'OPTIONS', headers })).headers.get(
        'access-control-allow-methods',
      );

    expect(await methodsAt('/north/v1/ferries')).toBe('GET, HEAD, POST');
    expect(await methodsAt('/south/v1/ferries')).toBe('GET, HEAD');
  });

  test('has generated tests and builders that know the addresses', async () => {
    const tryOperation = await server.trials.startTrials(appWith, {});
    for (const name of Object.keys(server.api.operations))
      expect(await tryOperation(name)).toMatchObject({ obstacle: undefined, faults: [] });

    expect(server.testing.sampleListCrewRequest({ server: { tenant: 'a' } }).server).toEqual({
      tenant: 'a',
      region: 'north',
    });
  });

  test('of a stored config keeps its addresses, and warns', async () => {
    const { index, operations, stderr } = await stored('hono:server', ['index', 'operations']);
    const app = index.createApi({ handlers: handlersOf(operations) });
    const paths = ['/north/v1/status', '/status', '/south/v1/ferries'];

    expect(await Promise.all(paths.map(async (path) => (await app.request(path)).status))).toEqual([
      204, 404, 404,
    ]);
    expect(stderr).toContain('ignored-server');
    expect(operations.operations).not.toHaveProperty('getOldFerry');
  });
});

test.each([
  ['fetch:client', ['that of search', 'no TRACE'], ['BREW']],
  ['hono:server', ['that of search', 'no BREW'], ['TRACE']],
  ['koa:server', ['no BREW'], ['search']],
])('%s warns of what its platform lacks', async (target, said, unsaid) => {
  const folder = scratchFolder('addresses', `limits-${target.replace(':', '-')}`);
  const get = { operationId: 'search', requestBody: { content: { 'application/json': {} } } };
  const paths = { '/a': { get, trace: {}, additionalOperations: { BREW: {} } } };
  writeFiles(folder, { 'api.json': JSON.stringify({ openapi: '3.2.0', paths }) });
  const { stderr } = await gen([
    target,
    join(folder, 'api.json'),
    `--directory=${folder}`,
    '--scaffold=false',
  ]);

  for (const text of said) expect(stderr).toContain(text);
  for (const text of unsaid) expect(stderr).not.toContain(text);
});
