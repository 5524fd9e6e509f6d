import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { DatabaseSync } from 'node:sqlite';
import {
  gen,
  generateProject,
  goOrThrow,
  hasGo,
  hasRedis,
  readFiles,
  runScript,
  scratchFolder,
  send,
  startRedis,
  startServer,
  WITHOUT_GO,
  writeFiles,
} from '@gen/harness';
import { Ajv2020 } from 'ajv/dist/2020.js';
import { load } from 'js-yaml';
import { expect, onTestFinished, test } from 'vitest';

const specWith = (ofList, ofAdd, body = '') => `
openapi: 3.1.0
info: { title: Notes, version: '1' }
paths:
  /notes:
    get: { operationId: listNotes, parameters: [${ofList}], responses: { 200: { description: OK, content: { application/json: { schema: {} } } } } }
    post: { operationId: addNote, parameters: [${ofAdd}], ${body} responses: { 204: { description: Done } } }
components: { schemas: { Mood: { enum: [glad, sad] } } }`;
const parameter = (name, location = 'query', schema = '{ type: string }') =>
  `{ name: ${name}, in: ${location}, required: true, schema: ${schema} }`;

test.each(['nest', 'koa', 'hono'])(
  'on %s, the domain has both ports, and gains new parameters',
  async (plugin) => {
    const folder = scratchFolder('ports-test', plugin);
    const project = join(folder, 'api');
    const edit = (path, from, to) =>
      writeFiles(project, { [path]: readFiles(project)[path].replace(from, to) });
    writeFiles(folder, {
      'openapi.yaml': specWith(`${parameter('text')}, ${parameter('unwanted')}`, ''),
    });
    await generateProject(`${plugin}:server`, join(folder, 'openapi.yaml'), project, [
      '--layout=hexagonal',
      '--cache=memory',
      '--database=sqlite',
    ]);
    edit('src/domain/notes.ts', /; unwanted: string/, '');
    edit(
      'src/domain/notes.ts',
      /return Promise\.reject\(\s*new NotImplementedError\('listNotes'[^;]*;/,
      "await ports.cache.set('a', input, 5);\nreturn [await ports.cache.get('a'), await ports.database.query(ports.sql`SELECT ${input.text} AS text`)];",
    );

    const more = [
      parameter('text'),
      parameter('unwanted'),
      parameter('mood', 'query', "{ $ref: '#/components/schemas/Mood' }"),
      parameter('X-Trace', 'header'),
    ];
    writeFiles(folder, {
      'openapi.yaml': specWith(
        more.join(),
        parameter('draft'),
        'requestBody: { content: { text/plain: {} } },',
      ),
    });
    expect(await gen(['sync'], folder)).toMatchObject({ code: 0 });
    const domain = readFiles(project)['src/domain/notes.ts'];

    expect(domain).toMatch(/text: string;\s+mood: Mood;\s+'X-Trace': string/);
    expect(domain).toMatch(/addNote\(input: \{\s+draft: string;\s+body: /);
    expect(domain).not.toContain('unwanted');
    expect((await gen(['sync', '--check'], folder)).code).toBe(0);
    expect(await runScript(project, 'build')).toMatchObject({ code: 0, stdout: '' });
    const server = await startServer(project, 'start', { DATABASE_URL: ':memory:' });
    onTestFinished(() => server.stop());
    expect(
      (
        await send(server.url, {
          path: '/notes?text=a&unwanted=b&mood=sad',
          headers: { 'x-trace': 't' },
        })
      ).json,
    ).toMatchObject([{ text: 'a', mood: 'sad', 'X-Trace': 't' }, [{ text: 'a' }]]);
  },
);

test.skipIf(!hasGo)(
  `compose.yaml meets the schema of the Compose specification${WITHOUT_GO}`,
  async () => {
    const folder = scratchFolder('ports-test', 'compose');
    // The specification's own library has the schema.
    const { Dir } = JSON.parse(
      await goOrThrow(
        ['mod', 'download', '-json', 'github.com/compose-spec/compose-go/v2@v2.9.1'],
        folder,
      ),
    );
    const {
      $schema: _dialect,
      $id: _id,
      ...schema
    } = JSON.parse(readFileSync(join(Dir, 'schema/compose-spec.json'), 'utf8'));
    const validate = new Ajv2020({ strict: false, logger: false }).compile(schema);
    writeFiles(folder, { 'openapi.yaml': specWith('', '') });

    for (const [services, ...flags] of [
      [['api', 'postgres', 'redis'], '--database=postgres', '--cache=redis'],
      [['api', 'redis'], '--database=sqlite', '--cache=redis', '--runtime=runtime'],
      [['api'], '--cache=memory'],
    ]) {
      await gen(
        ['koa:server', 'openapi.yaml', `--directory=api${services.length}`, ...flags],
        folder,
      );
      const compose = load(
        readFileSync(join(folder, `api${services.length}/compose.yaml`), 'utf8'),
      );

      expect([validate(compose), validate.errors]).toEqual([true, null]);
      expect(
        Object.entries(compose.services).flatMap(([name, { healthcheck }]) =>
          healthcheck ? name : [],
        ),
      ).toEqual(services);
      expect(validate({ ...compose, servics: {} })).toBe(false);
    }
  },
);

test.each(['nest', 'koa', 'hono'])(
  'on %s, the mock is well without a database, and the server is not',
  async (plugin) => {
    const folder = scratchFolder('ports-test', `mock-${plugin}`);
    const project = join(folder, 'api');
    writeFiles(folder, { 'openapi.yaml': specWith('', '') });
    await generateProject(`${plugin}:server`, join(folder, 'openapi.yaml'), project, [
      '--database=sqlite',
    ]);
    expect(await runScript(project, 'build')).toMatchObject({ code: 0, stdout: '' });

    for (const [script, url, status] of [
      ['mock', '', 200],
      ['start', 'no/such/folder/a.db', 503],
    ]) {
      const server = await startServer(project, script, { DATABASE_URL: url });
      onTestFinished(() => server.stop());
      expect((await send(server.url, { path: '/health' })).status, script).toBe(status);
    }
  },
);

test('the defaults of x-env-vars reach the database and the cache', async () => {
  const folder = scratchFolder('ports-test', 'defaults');
  const [project, flags] = [join(folder, 'api'), ['--database=sqlite', '--cache=redis']];
  writeFiles(folder, {
    'openapi.yaml': `${specWith('', '')}\nx-env-vars: { DATABASE_URL: notes.db, REDIS_URL: 'redis://127.0.0.1:6379' }`,
  });
  await generateProject('koa:server', join(folder, 'openapi.yaml'), project, flags);
  await gen(
    ['koa:server', 'openapi.yaml', '--directory=app', '--scaffold=false', '--stubs', ...flags],
    folder,
  );

  expect(readFiles(project)['src/cache.ts']).toContain('(env.REDIS_URL,');
  expect(readFiles(join(folder, 'app'))['src/api/database.ts']).toContain(
    '(readEnv(process.env).DATABASE_URL,',
  );
  expect(await runScript(project, 'build')).toMatchObject({ code: 0, stdout: '' });
  const redis = hasRedis ? await startRedis() : undefined;
  if (!redis) return;
  onTestFinished(() => redis.remove());
  const server = await startServer(project, 'start', { DATABASE_URL: '', REDIS_URL: redis.url });
  onTestFinished(() => server.stop());
  expect((await send(server.url, { path: '/health' })).status).toBe(200);
});

test('a service gains a parameter whatever its name, and is told of one that goes or clashes', async () => {
  const folder = scratchFolder('ports-test', 'names');
  const project = join(folder, 'api');
  const body =
    'requestBody: { content: { application/json: { schema: { type: object, properties: { title: { type: string } } } } } },';
  const sync = async (...specs) => {
    writeFiles(folder, { 'openapi.yaml': specWith(...specs, body) });
    return (await gen(['sync'], folder)).stdout;
  };
  const optional = (name) => parameter(name).replace('true', 'false');
  writeFiles(folder, { 'openapi.yaml': specWith(optional('old'), parameter('draft'), body) });
  await generateProject('hono:server', join(folder, 'openapi.yaml'), project, [
    '--layout=hexagonal',
  ]);

  const ofList = `${parameter('query')}, ${parameter('signal')}`;
  const ofAdd = `${parameter('draft')}, ${parameter('title')}`;
  expect(await sync(ofList, ofAdd)).toContain(
    'src/domain/notes.ts: listNotes no longer has the parameter old. Remove it from its input.',
  );
  const domain = readFiles(project)['src/domain/notes.ts'];
  expect(domain).toMatch(/old\?: string;\s+query: string;\s+signal: string/);
  expect(domain).toMatch(/addNote\(input: \{[^]*\btitle: string/);
  expect(await runScript(project, 'typecheck')).toMatchObject({ code: 0, stdout: '' });
  expect(await sync(ofList, ofAdd)).not.toMatch(/no longer|same name/);
  expect(await sync(ofList, `${ofAdd}, ${parameter('draft', 'header')}`)).toContain(
    'src/handlers/notes.ts: two inputs of addNote have the same name',
  );
});

test.each([
  ['koa', [], 'src/handlers/tags.ts and src/handlers/tags.test.ts'],
  ['nest', [], 'src/handlers/tags.ts and src/handlers/tags.test.ts'],
  [
    'hono',
    ['--layout=hexagonal', '--cache=memory'],
    'src/domain/tags.ts, src/handlers/tags.ts and src/handlers/tags.test.ts',
  ],
  ['nest', ['--scaffold=false', '--stubs'], 'src/api/handlers/tags.ts'],
])(
  'on %s with %j, the note of a group that is gone names its files',
  async (plugin, flags, files) => {
    const folder = scratchFolder('ports-test', `gone-${plugin}-${flags.length}`);
    const tags =
      'paths:\n  /tags: { get: { operationId: listTags, responses: { 204: { description: OK } } } }';
    writeFiles(folder, { 'openapi.yaml': specWith('', '').replace('paths:', tags) });
    await gen([`${plugin}:server`, 'openapi.yaml', '--directory=api', ...flags], folder);
    writeFiles(folder, { 'openapi.yaml': specWith('', '') });

    expect((await gen(['sync'], folder)).stdout).toContain(
      `the group tags is no longer in the description. Remove it when you no longer need it, along with ${files}.`,
    );
  },
);

test('stubs that read tables are not said to be unwritten', async () => {
  const folder = scratchFolder('ports-test', 'tables');
  const database = new DatabaseSync(join(folder, 'shop.db'));
  database.exec('CREATE TABLE pet (id INTEGER PRIMARY KEY)');
  database.close();
  await gen(['pull', 'shop.db', '--out=openapi.yaml'], folder);
  const { stdout } = await gen(
    ['koa:server', 'openapi.yaml', '--directory=api', '--scaffold=false', '--stubs'],
    folder,
  );

  expect(stdout).toContain('The handlers in src/api read the tables. Set DATABASE_URL');
  expect(stdout).not.toContain('501');
});
