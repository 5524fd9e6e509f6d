import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import {
  gen,
  generateProject,
  readFiles,
  run,
  runScript,
  scratchFolder,
  send,
  startServer,
  writeFiles,
} from '@gen/harness';
import { load } from 'js-yaml';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { NODE_SERVERS } from '../src/servers.ts';
import { implementAccounts, SERVICE_SPEC } from '../src/service.ts';

const ORIGIN = 'https://app.example.com';
const ENVIRONMENT = {
  DATABASE_URL: 'none',
  API_KEY: 'secret-header',
  QUERY_KEY: 'secret-query',
  CORS_ORIGINS: ORIGIN,
};
const TRACER = `import { trace } from '@opentelemetry/api';
const startSpan = (name: string) => ({ setAttribute() {}, setStatus() {}, end: () => console.log('Span', name) });
trace.setGlobalTracerProvider({ getTracer: () => ({ startSpan }) } as never);
`;
const until = (check) => vi.waitFor(check, { timeout: 20_000 });

describe.each(NODE_SERVERS)('$name as a service', ({ name, target, flags }) => {
  const folder = scratchFolder('service-test', name);
  const edit = (path, change) => {
    const text = readFileSync(join(folder, path), 'utf8');
    expect(change(text)).not.toBe(text);
    writeFileSync(join(folder, path), change(text));
  };
  let server;
  const get = (path, headers = {}) => send(server.url, { path, headers });
  const lineOf = (id) =>
    until(() => {
      const lines = server
        .output()
        .split('\n')
        .filter((line) => line.includes(`"requestId":"${id}"`));
      expect(lines).toHaveLength(1);
      return JSON.parse(lines[0]);
    });

  beforeAll(async () => {
    await generateProject(target, SERVICE_SPEC, folder, [
      ...flags,
      '--layout=hexagonal',
      '--tracing',
    ]);
    edit('src/domain/accounts.ts', implementAccounts);
    edit('src/app.ts', (app) =>
      app
        .replace('bodies: false', 'bodies: true')
        .replace('mask: []', "mask: ['$.request.body.card']")
        .replace('30_000', '1500'),
    );
    edit('src/main.ts', (main) => TRACER + main);
    edit('src/main.ts', (main) =>
      main.replace(/untilStopped\(.*, process/, '$&, { stallMs: 1200 }'),
    );
    expect(await runScript(folder, 'build')).toMatchObject({ code: 0, stdout: '' });
    server = await startServer(folder, 'start', ENVIRONMENT);
  });
  afterAll(() => server?.stop());

  test('sets no flag that V8 complains of', () => {
    expect(server.output()).not.toMatch(/\bflag\b/);
  });

  test('serves its description, its health and its page', async () => {
    const description = load(readFileSync(SERVICE_SPEC, 'utf8'));
    expect(description).toHaveProperty('x-env-vars');
    delete description['x-env-vars'];

    expect((await get('/openapi.json')).json).toEqual(description);
    expect(load((await get('/openapi.yaml')).text)).toEqual(description);
    expect(await get('/health')).toMatchObject({ status: 200, json: { status: 'ok' } });
    expect((await get('/docs?swagger-ui.css')).text).toContain('.swagger-ui');
    expect((await get('/docs/oauth2-redirect?code=a')).text).toContain('?oauth2-redirect.js');
    expect((await get('/docs/oauth2-redirect?oauth2-redirect.js')).text).toContain('opener');
  });

  test('counts and traces by operation, never by path', async () => {
    await Promise.all([get('/v1/wait/17'), get('/nowhere')]);

    await until(async () =>
      expect((await get('/metrics')).text).toMatch(
        /_count{operation="wait",method="GET",status="200"} 1/,
      ),
    );
    expect((await get('/metrics')).text).not.toMatch(/wait\/17|nowhere/);
    await until(() => expect(server.output()).toContain('Span wait'));
  });

  test('takes or makes a request id, also for a refusal', async () => {
    expect((await get('/nowhere', { 'x-request-id': 'mine' })).headers['x-request-id']).toBe(
      'mine',
    );
    expect((await get('/v1/wait/x', { 'x-request-id': 'a "b' })).headers['x-request-id']).toMatch(
      /^[\da-f-]{36}$/,
    );
    expect(await lineOf('mine')).toMatchObject({ method: 'GET', path: '/nowhere', status: 404 });
  });

  test('lets no secret into the log', async () => {
    const post = (id, accountName, headers = {}) =>
      send(server.url, {
        method: 'POST',
        path: '/v1/accounts?key=secret-query&pin=secret-pin&other=secret-other',
        headers: {
          'x-request-id': id,
          'x-api-key': 'secret-header',
          authorization: 'Bearer secret-token',
          cookie: 'session=secret-cookie; a=secret-b',
          'x-tenant': 'blue',
          ...headers,
        },
        json: {
          name: accountName,
          card: 'secret-card',
          logins: [{ password: 'secret-password' }, { token: 'secret-write' }],
        },
      });
    const answers = [
      await post('good', 'Ann'),
      await post('invalid', 1),
      await post('failed', 'fail'),
    ];

    expect(answers.map(({ status }) => status)).toEqual([201, 400, 500]);
    expect(await lineOf('good')).toMatchObject({
      operation: 'createAccount',
      request: {
        headers: { 'X-Tenant': 'blue' },
        body: {
          name: 'Ann',
          card: '[masked]',
          logins: [{ password: '[masked]' }, { token: '[masked]' }],
        },
      },
      response: { body: { name: 'Ann' } },
    });
    expect(await lineOf('failed')).toMatchObject({
      level: 50,
      error: { message: expect.stringContaining('[masked]') },
    });
    await lineOf('invalid');
    expect(server.output()).not.toMatch(/secret-|"path":"\/health"/);
  });

  test('waits for a body that keeps coming, and drops one that stalls', async () => {
    const body = `{"name":"Ann"${' '.repeat(18 * 1024)}}`;
    const upload = async (sent) => {
      const socket = connect(new URL(server.url).port, '127.0.0.1');
      const answer = once(socket, 'data');
      socket.write(
        `POST /v1/accounts?key=secret-query HTTP/1.1\r\nHost: test\r\nX-Api-Key: secret-header\r\nContent-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n`,
      );
      for (let start = 0; start < sent; start += 1024)
        await setTimeout(100, socket.write(body.slice(start, start + 1024)));
      const [head] = await answer;
      socket.destroy();
      return String(head).slice(9, 12);
    };

    expect(await Promise.all([upload(body.length), upload(2048)])).toEqual(['201', '408']);
  });

  test('refuses a wrong key', async () => {
    const request = { method: 'POST', path: '/v1/accounts', json: { name: 'Ann' } };

    expect(
      (await send(server.url, { ...request, headers: { 'x-api-key': 'secret-heade' } })).status,
    ).toBe(401);
  });

  test('answers a preflight from a listed origin alone', async () => {
    const ask = (origin) =>
      send(server.url, {
        method: 'OPTIONS',
        path: '/v1/accounts',
        headers: { origin, 'access-control-request-method': 'POST' },
      });

    expect(await ask(ORIGIN)).toMatchObject({
      status: 204,
      headers: {
        'access-control-allow-origin': ORIGIN,
        'access-control-allow-methods': 'POST',
        'access-control-allow-headers': expect.stringContaining(
          'x-tenant, x-api-key, content-type',
        ),
      },
    });
    expect((await ask('https://other.example.com')).headers).not.toHaveProperty(
      'access-control-allow-origin',
    );
    expect(await get('/v1/reports', { origin: ORIGIN })).toMatchObject({
      status: 501,
      headers: { 'access-control-allow-origin': ORIGIN, vary: 'Origin' },
    });
  });

  test('gives up on a slow handler', async () => {
    expect(await get('/v1/wait/60000')).toMatchObject({
      status: 503,
      json: { detail: expect.stringContaining('timeout') },
    });
  });

  test("the user's tests pass what is written, and mark the rest as to do", async () => {
    const { code, stdout } = await runScript(folder, 'test');

    expect({ code, stdout }).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/7 passed \| 1 todo/),
    });
  });

  test('a missing variable stops the start, and is named', async () => {
    const { code, stderr } = await run('node dist/main.js', undefined, folder, {
      WORKERS: 'many',
      PORT: '0',
    });

    expect({ code, stderr }).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/DATABASE_URL is not set.\n.*WORKERS must be a number/),
    });
  });

  test('on SIGTERM it finishes a request, cuts an event stream, and ends', async () => {
    const stream = await fetch(`${server.url}/v1/events`);
    const before = server.output().length;
    const slow = fetch(`${server.url}/v1/wait/700`);
    await until(() => expect(server.output().slice(before)).toContain('Waiting'));
    const stopped = server.stop('SIGTERM');

    const cut = stream.text().catch(() => 'cut');

    expect(await Promise.race([cut, slow])).toBe('cut');
    expect(await (await slow).json()).toBe(700);
    await stopped;
  });
});

describe('options and growth', () => {
  const spec = (...paths) =>
    `openapi: 3.1.0\npaths:\n${paths.map((path) => `  /${path}: { get: { tags: [all], responses: { 200: { content: { application/json: { schema: { type: integer } } } } } } }\n`).join('')}`;
  async function project(name, description, flags) {
    const folder = scratchFolder('service-test', name);
    writeFiles(folder, { 'openapi.yaml': description });
    await generateProject('koa:server', join(folder, 'openapi.yaml'), folder, flags);
    return folder;
  }

  test('each feature can be left out, with its packages', async () => {
    const off = 'docs health metrics logs requestId cors timeout gracefulStop tests docker'.split(
      ' ',
    );
    const folder = await project(
      'bare',
      spec('a'),
      off.map((option) => `--no-${option}`),
    );
    const files = readFiles(folder);

    expect(files['package.json']).not.toMatch(/pino|prom|swagger|yaml|vitest|telemetry/);
    expect(Object.keys(files).join()).not.toMatch(
      /Dockerfile|test\.ts|openapi\.ts|generated\/service/,
    );
    expect(await runScript(folder, 'typecheck')).toMatchObject({ code: 0 });
  });

  test('a path in the description wins, and CORS is off until it has an origin', async ({
    onTestFinished,
  }) => {
    const server = await startServer(await project('shadow', spec('health', 'docs'), []), 'mock');
    onTestFinished(() => server.stop());

    for (const path of ['/health', '/docs']) {
      const { json, headers } = await send(server.url, { path, headers: { origin: ORIGIN } });
      expect(json).toBeTypeOf('number');
      expect(headers).not.toHaveProperty('access-control-allow-origin');
    }
  });

  test('a service that gives a stream gets the signal', async () => {
    const events = `openapi: 3.1.0
paths: { /all: { get: { responses: { 200: { content: { text/event-stream: {} } } } } } }`;
    const folder = await project('signal', events, ['--layout=hexagonal']);

    expect(readFiles(folder)['src/domain/all.ts']).toContain('input: { signal: AbortSignal }');
    expect(await runScript(folder, 'typecheck')).toMatchObject({ code: 0, stdout: '' });
  });

  test('a new operation joins the service, its handlers and its tests, and a wrong answer fails those', async () => {
    const folder = await project('growth', spec('a'), ['--layout=hexagonal']);
    writeFiles(folder, { 'openapi.yaml': `${spec('a', 'b')}x-env-vars: { REGION: north }` });
    await gen(['sync'], folder);
    const files = readFiles(folder);

    expect(files['.env.example']).toMatch(/\nREGION=north\n$/);
    expect(files['src/domain/all.ts']).not.toMatch(/koa|runtime|status/);
    expect(await runScript(folder, 'typecheck')).toMatchObject({ code: 0, stdout: '' });
    writeFiles(folder, {
      'src/domain/all.ts': files['src/domain/all.ts'].replace(
        /(async getB\(\) {\s*)return[^;]*/,
        '$1return 1.5',
      ),
    });
    expect(await runScript(folder, 'test')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('body must be an integer'),
    });
  });
});
