import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  gen,
  ROOT,
  run,
  runScript,
  scriptsOf,
  send,
  startCommand,
  startServer,
  writeFiles,
} from '@gen/harness';
import { beforeAll, describe, expect, inject, onTestFinished, test, vi } from 'vitest';
import { openPage, serveWithApi } from './browser.ts';
import {
  CLIENT_EXPORTS,
  link,
  linkPackages,
  releasedFiles,
  releasedTemplates,
  usersFiles,
  withoutGenerated,
} from './released.ts';

const APPS = releasedFiles('apps');
const SPEC = 'apps/logbook/openapi.yaml';
const KEY = { 'x-api-key': 'demo' };
const ENTRY = {
  id: '00000000-0000-4000-8000-000000000001',
  timestamp: '2020-01-01T09:00:00Z',
  severity: 'info',
  message: 'Kept',
};
const UPLOAD = {
  method: 'POST',
  path: '/api/uploads',
  headers: { ...KEY, 'content-type': 'multipart/form-data; boundary=cut' },
  body: '--cut\r\nContent-Disposition: form-data; name="file"; filename="a.log"\r\n\r\nOne\nTwo\n\r\n--cut--\r\n',
};

const keep = (server) => (onTestFinished(() => server.stop()), server);
const start = async (project, script = 'start') =>
  keep(await startServer(project, script, { API_KEY: 'demo' }));
const messagesOf = async ({ url }) =>
  (await send(url, { path: '/api/entries' })).json.entries.map(({ message }) => message);

async function passes(outcome) {
  const { code, stdout, stderr } = await outcome;
  expect(code, stdout + stderr).toBe(0);
  return stdout + stderr;
}

async function scriptsPass(project, ...scripts) {
  for (const script of scripts) await passes(runScript(project, script));
}

async function expectMock(project) {
  const mock = await start(project, 'mock');
  expect(await messagesOf(mock)).toContain('Payment accepted');
  expect((await send(mock.url, { path: '/api/entries?cursor=no' })).status).toBe(400);
  expect((await send(mock.url, UPLOAD)).status).toBe(200);
}

/** Outside the checkout, so that a project finds no package but those that it is given. */
function folderWith(name, files) {
  const folder = join(inject('home'), `released-${name}`);
  writeFiles(folder, files);
  return folder;
}

/** The apps, with the config of each naming its target's ejected templates. */
function withTemplates() {
  const configs = Object.entries(APPS)
    .filter(([path]) => path.endsWith('gen.config.json'))
    .map(([path, text]) => {
      const config = JSON.parse(text);
      config.options.templates = `../../templates/${/\/(\w+):/.exec(config.target)[1]}`;
      return [path, `${JSON.stringify(config, null, 2)}\n`];
    });
  return { ...APPS, ...Object.fromEntries(configs), ...releasedTemplates() };
}

describe.each([
  { name: 'as-they-were', files: APPS, builds: ['build', 'test'] },
  { name: 'with-their-templates', files: withTemplates(), builds: ['typecheck', 'build'] },
])('the apps $name', ({ name, files, builds }) => {
  const folder = folderWith(name, files);
  const app = (name) => join(folder, 'apps', name);
  let synced;

  beforeAll(async () => {
    synced = { output: await passes(gen(['sync'], folder)), files: usersFiles(folder) };
    // The library names no package, and had these types from the workspace.
    link(join(ROOT, 'node_modules/@types/node'), app('logbook/node_modules/@types/node'));
    for (const path of Object.keys(APPS).filter((path) => path.endsWith('/package.json')))
      linkPackages(join(folder, path, '..'), { '@gen/logbook': app('logbook') });
    await scriptsPass(app('logbook'), 'build');
  });

  test("sync with the user's files untouched, and ask for no new package", async () => {
    expect(synced.files).toEqual(withoutGenerated(files));
    expect(synced.output).not.toContain('needs more packages');
    await passes(gen(['sync', '--check'], folder));
  });

  test.each(['koa', 'hono', 'nest'])('have a %s server that builds and answers', async (plugin) => {
    await scriptsPass(app(`logbook-${plugin}`), ...builds);
    const server = await start(app(`logbook-${plugin}`));
    const post = { method: 'POST', path: '/api/entries', json: [ENTRY] };

    expect((await send(server.url, post)).status).toBe(401);
    expect((await send(server.url, { ...post, headers: KEY })).json).toMatchObject({ stored: 1 });
    expect((await send(server.url, UPLOAD)).json).toMatchObject({ stored: 2 });
    expect((await messagesOf(server)).sort()).toEqual(['Kept', 'One', 'Two']);
    expect((await send(server.url, { path: '/docs' })).status).toBe(200);
    expect(await messagesOf(await start(app(`logbook-${plugin}`), 'mock'))).toEqual([]);
  });

  test('have mounted code that keeps its mock and its modules', async () => {
    await scriptsPass(app('mounted'), 'build');
    await expectMock(app('mounted'));
  });

  test.each(Object.keys(CLIENT_EXPORTS))('have every export of %s still', async (client) => {
    writeFiles(app(client), {
      'src/exports.ts': `export { ${CLIENT_EXPORTS[client]} } from './generated/index.js';\n`,
    });

    await passes(run('tsc --noEmit', undefined, app(client)));
  });

  test('have a fetch client whose entries the Angular client shows', async () => {
    const [shipper, viewer] = [app('logbook-fetch'), app('logbook-angular')];
    await scriptsPass(app('logbook-koa'), 'build');
    await Promise.all([scriptsPass(shipper, 'build'), scriptsPass(viewer, 'build')]);
    const server = await start(app('logbook-koa'));

    writeFiles(shipper, { 'logs/a.jsonl': '{"message":"Shipped"}\n' });
    const environment = { LOGBOOK_URL: server.url, API_KEY: 'demo' };
    const started = (output) => /Shipping/.exec(output)?.[0];
    keep(await startCommand(scriptsOf(shipper).start, shipper, environment, started));
    await vi.waitFor(async () => expect(await messagesOf(server)).toEqual(['Shipped']), 60_000);

    const { page, faults } = await openPage(
      await serveWithApi(join(viewer, 'dist/browser'), server.url),
    );
    await page.getByRole('button', { name: 'Shipped' }).waitFor();
    expect(faults).toEqual([]);
  });
});

describe('the ejected templates give a new project', () => {
  // With a webhook, so that the sender's template is used too.
  const spec = `${APPS[SPEC]}webhooks:\n  entryAdded:\n    post: { operationId: entryAdded }\n`;
  const folder = folderWith('templates', { [SPEC]: spec, ...releasedTemplates() });

  async function generate(target, ...flags) {
    const [plugin] = target.split(':');
    const project = join(folder, [plugin, ...flags].join('').replaceAll(/\W+/g, '-'));
    const templates = `--templates=templates/${plugin}`;
    await passes(gen([target, SPEC, `--directory=${project}`, templates, ...flags], folder));
    const { options } = JSON.parse(readFileSync(join(project, 'gen.config.json')));
    expect(options.compact).toBe(plugin === 'typescript' ? undefined : true);
    linkPackages(project);
    return project;
  }

  test.each([
    ['nest:server', '--testing'],
    ['koa:server', '--layout=hexagonal'],
    ['hono:server', '--tracing'],
  ])('of %s %s, which passes its tests and answers', async (target, flag) => {
    const project = await generate(target, flag);
    await scriptsPass(project, 'typecheck', 'test', 'build');

    expect((await send((await start(project)).url, { path: '/api/entries' })).status).toBe(501);
    await expectMock(project);
  });

  test.each([
    ['fetch:client', '--testing'],
    ['angular:client', '--validateResponses'],
    ['typescript:models', '--int64=bigint'],
  ])('of %s %s, which builds', async (target, flag) => {
    await scriptsPass(await generate(target, flag), 'build');
  });
});

describe('a plugin of --kind=server', () => {
  const files = { ...releasedFiles('plugin'), [SPEC]: APPS[SPEC] };
  const folder = folderWith('plugin', files);
  const plugin = join(folder, 'packages/bare');

  beforeAll(async () => {
    linkPackages(plugin);
    link(plugin, join(folder, 'node_modules/bare'));
    await scriptsPass(plugin, 'build');
  });

  test('passes its own test', () => scriptsPass(plugin, 'test'));

  test("syncs its project with the user's files untouched", async () => {
    const project = join(folder, 'apps/bare-api');
    const before = usersFiles(project);
    await passes(gen(['sync'], folder));

    expect(usersFiles(project)).toEqual(before);
    linkPackages(project);
    await scriptsPass(project, 'typecheck', 'test');
    await expectMock(project);
  });

  test('writes a new project, and mounted code', async () => {
    const project = join(folder, 'fresh');
    await passes(gen(['bare:server', SPEC, '--directory=fresh'], folder));
    await passes(gen(['bare:server', SPEC, '--directory=fresh/src/more', '--no-scaffold'], folder));

    expect(existsSync(join(project, 'src/more/src/generated/routes.ts'))).toBe(true);
    linkPackages(project);
    await scriptsPass(project, 'typecheck', 'test');
    await expectMock(project);
  });
});
