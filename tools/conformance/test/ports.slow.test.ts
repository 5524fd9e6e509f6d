import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  gen,
  generateProject,
  goOrThrow,
  hasGo,
  readFiles,
  runScript,
  scratchFolder,
  send,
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
