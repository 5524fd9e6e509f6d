// The same API on each framework, in this process, so that every test can have an app of its own.
import { once } from 'node:events';
import { createRequire } from 'node:module';
import { connect } from 'node:net';
import { join } from 'node:path';
import { generateProject, scratchFolder } from '@gen/harness';
import { serve } from '@hono/node-server';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { build } from 'esbuild';
import { onTestFinished } from 'vitest';
import { REPORTS } from '../../src/host.ts';
import { linkPackages } from '../../src/packages.ts';
import { NODE_SERVERS } from '../../src/servers.ts';

/** A request for each operation of the group `admin`. */
export const ADMIN_REQUESTS = [
  'GET /admin/stats',
  'HEAD /admin/stats',
  'GET /admin/users/7',
  'GET /admin/ping',
  'HEAD /admin/ping',
  'GET /admin/logs/a.txt',
  'GET /admin/pets/7',
  'GET /admin/folder/',
  'GET /admin/caf%C3%A9/7',
  'POST /admin/jobs/7:start',
  'POST /admin/jobs/all:stop',
];

/** With `packages` to take in the place of the workspace's, the code is CommonJS. */
export async function loadGenerated(name, purpose, spec, more, packages?) {
  const { target, flags } = NODE_SERVERS.find((server) => server.name === name);
  const project = scratchFolder('guards', purpose, name);
  await generateProject(target, spec, project, ['--scaffold=false', ...more, ...flags]);
  linkPackages(project, packages ?? {});
  const outfile = join(project, packages ? 'api.cjs' : 'api.mjs');
  await build({
    stdin: {
      contents: `export * from './index.js'; export { operations } from './api.js';`,
      resolveDir: join(project, 'src/generated'),
    },
    outfile,
    bundle: true,
    packages: 'external',
    format: packages ? 'cjs' : 'esm',
    platform: 'node',
    tsconfigRaw: { compilerOptions: { experimentalDecorators: true } },
  });
  return packages ? createRequire(outfile)(outfile) : import(outfile);
}

/** What is generated for a server, with handlers that note each call in `calls`. */
export async function loadApi(name, purpose, packages?) {
  const generated = await loadGenerated(
    name,
    purpose,
    join(REPORTS, 'safety/guards.yaml'),
    [`--overlays=${join(import.meta.dirname, 'overlay.yaml')}`],
    packages,
  );
  const calls = [];
  const createHandlers = () => {
    const handlers = { admin: {}, open: {} };
    for (const { group, name } of Object.values(generated.operations))
      handlers[group][name] = async ({ path }) => {
        calls.push({ group, name, path });
        return { status: 200 };
      };
    return handlers;
  };
  const options = { handlers: createHandlers(), authenticators: { key: async ({ key }) => key } };
  return { ...generated, name, calls, createHandlers, options };
}

/** Sends `METHOD target` over a socket, byte for byte, and gives the status. */
export function requester(port) {
  return async (line, headers = {}) => {
    const socket = connect(port, '127.0.0.1');
    const fields = Object.entries({ host: 'a', 'x-key': 'k', connection: 'close', ...headers });
    const head = [`${line} HTTP/1.1`, ...fields.map((field) => field.join(': '))];
    socket.write(`${head.join('\r\n')}\r\n\r\n`, 'latin1');
    let text = '';
    for await (const chunk of socket) text += chunk;
    return Number(text.split(' ', 2)[1]);
  };
}

async function listening(server) {
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return requester(server.address().port);
}

export const startKoa = (app) => listening(app.listen(0, '127.0.0.1'));

export const startHono = ({ fetch }) =>
  listening(serve({ fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false }));

export function nestModule(api, { handlers, ...options } = {}) {
  const { admin, open } = api.options.handlers;
  return api.ApiModule.register({
    handlers: { admin: { useValue: admin }, open: { useValue: open }, ...handlers },
    authenticators: { useValue: api.options.authenticators },
    ...options,
  });
}

export const nestAdapter = (api) =>
  api.name === 'nest-fastify' ? new FastifyAdapter(api.fastifyOptions) : new ExpressAdapter();

export const NEST_OPTIONS = { bodyParser: false, logger: false, abortOnError: false };

/** `configure` is the root module's. */
export function createNest(api, imports, { configure, providers = [], ...options } = {}) {
  class AppModule {}
  AppModule.prototype.configure = configure;
  return NestFactory.create({ module: AppModule, imports, providers }, nestAdapter(api), {
    ...NEST_OPTIONS,
    ...options,
  });
}

/** `prepare` gets the app before it starts. */
export async function listen(app, prepare?) {
  onTestFinished(() => app.close());
  prepare?.(app);
  await app.listen(0, '127.0.0.1');
  return requester(app.getHttpServer().address().port);
}

export async function startNest(api, imports, { prepare, ...options } = {}) {
  return listen(await createNest(api, imports, options), prepare);
}

export const refusingMiddleware = (_request, response) => response.writeHead(403).end();

/** The statuses of all of the admin's requests under a prefix, each listed once. */
export async function adminStatuses(request, prefix = '', headers = {}) {
  const statuses = new Set();
  for (const line of ADMIN_REQUESTS)
    statuses.add(await request(line.replace(' ', ` ${prefix}`), headers));
  return [...statuses];
}
