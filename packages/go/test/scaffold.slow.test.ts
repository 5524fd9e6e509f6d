import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  gen,
  go,
  goOrThrow,
  hasGo,
  scratchFolder,
  send,
  startCommand,
  staticcheck,
  unformattedGo,
  WITHOUT_GO,
  writeFiles,
} from '@gen/harness';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';

const text = { type: 'string', example: 'Buddy' };
const get = (operationId, tag, more = {}) => ({
  get: {
    operationId,
    tags: [tag],
    responses: { 200: { description: 'OK', content: { 'application/json': { schema: text } } } },
    ...more,
  },
});
const FIRST = {
  openapi: '3.1.0',
  info: { title: 'Zoo', version: '1' },
  'x-env-vars': { SECRET: 'hidden' },
  paths: { '/pets': get('getPet', 'pets'), '/slow': get('slow', 'pets') },
};
const SCHEMES = {
  key: { type: 'apiKey', in: 'header', name: 'X-Key' },
  login: { type: 'http', scheme: 'basic' },
  bearer: { type: 'http', scheme: 'bearer' },
  connect: { type: 'openIdConnect', openIdConnectUrl: 'https://example.com/' },
  partner: { type: 'mutualTLS' },
};
// Each of these names means something to Go, or is one of the scaffold's own.
const AWKWARD = ['new', 'auth', 'handlers', 'authenticators', 'pets test', 'on windows', 'main'];
const SECOND = {
  ...FIRST,
  paths: {
    ...FIRST.paths,
    '/owners\n': get('getOwner', 'pets', { security: [{ key: [] }] }),
    ...Object.fromEntries(AWKWARD.map((name, index) => [`/${index}`, get(name, name)])),
    '/safe': get('safe', 'pets', {
      security: Object.keys(SCHEMES).map((name) => ({ [name]: [] })),
    }),
  },
  components: { securitySchemes: SCHEMES },
};
const SLOW = `func (h *Pets) Slow(ctx context.Context, req api.SlowRequest) (api.SlowResponse, error) {
	fmt.Println("begun")
	time.Sleep(time.Second)
	return api.SlowOK{Body: "done"}, nil
}`;

describe.skipIf(!hasGo)(`a service that has grown${WITHOUT_GO}`, () => {
  const folder = scratchFolder('go-test', 'scaffold');
  const start = async (name) => {
    const server = await startCommand(`dist/${name}`, folder);
    onTestFinished(() => server.stop());
    return server;
  };
  beforeAll(async () => {
    writeFiles(folder, { 'openapi.json': JSON.stringify(FIRST) });
    const flags = ['--directory', '.', '--module', 'example.com/app'];
    expect(await gen(['go:server', 'openapi.json', ...flags], folder)).toMatchObject({ code: 0 });
    writeFiles(folder, {
      'openapi.json': JSON.stringify(SECOND),
      'internal/handlers/pets.go': readFileSync(join(folder, 'internal/handlers/pets.go'), 'utf8')
        .replace('"context"', '"context"\n\t"fmt"\n\t"time"')
        .replace(/func \(h \*Pets\) Slow[^]*?\n}/, SLOW),
    });
    expect(await gen(['sync'], folder)).toMatchObject({ code: 0 });
    await goOrThrow(['build', '-o', 'dist/', './cmd/...'], folder);
  });

  test('is tidy, and has a test for each operation', async () => {
    const { code, stdout } = await go(['test', '-vet=all', '-v', './internal/...'], folder);

    expect(code, stdout).toBe(0);
    expect(stdout.match(/^--- /gm)).toHaveLength(Object.keys(SECOND.paths).length);
    expect(await unformattedGo(folder)).toEqual([]);
    expect(
      await staticcheck(folder, ['./cmd/...', './internal/...', './api/openapi']),
    ).toMatchObject({ code: 0, stdout: '' });
  });

  test('answers 501, has its own routes, and logs no query', async () => {
    const server = await start('server');
    const { 'x-env-vars': _, ...published } = SECOND;

    expect((await send(server.url, { path: '/health' })).json).toEqual({ status: 'ok' });
    expect((await send(server.url, { path: '/openapi.json' })).json).toEqual(published);
    expect((await send(server.url, { path: '/none' })).json).toMatchObject({
      type: 'about:blank',
      status: 404,
      errors: [],
    });
    expect((await send(server.url, { path: '/safe', headers: { 'x-key': 'a' } })).status).toBe(401);
    expect((await send(server.url, { path: '/pets?token=hidden' })).status).toBe(501);
    await server.stop('SIGTERM');
    expect(server.output()).toContain('"path":"/pets","route":"GET /pets","status":501');
    expect(server.output()).not.toMatch(/hidden|health/);
  });

  test('finishes a request before it stops', async () => {
    const server = await start('server');
    const reply = send(server.url, { path: '/slow' });
    await vi.waitFor(() => expect(server.output()).toContain('begun'), { timeout: 20_000 });
    await server.stop('SIGTERM');

    expect((await reply).json).toBe('done');
  });

  test('has a mock for what is unwritten', async () => {
    const { url } = await start('mock');

    expect((await send(url, { path: '/safe', headers: { 'x-key': 'a' } })).json).toBe('Buddy');
    expect((await send(url, { path: '/slow' })).json).toBe('done');
  });
});
