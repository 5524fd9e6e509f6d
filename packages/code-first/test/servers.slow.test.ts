import { join } from 'node:path';
import {
  gen,
  generateProject,
  readFiles,
  runScript,
  scratchFolder,
  send,
  startServer,
  writeFiles,
} from '@gen/harness';
import { expect, onTestFinished, test } from 'vitest';

const FILES = {
  'tsconfig.json':
    '{ "compilerOptions": { "module": "preserve", "paths": { "@shop/*": ["./lib/*"] } } }',
  'lib/pet.ts': `
    export enum Kind { Cat = 'cat', Dog = 'dog' }
    export type Id = string & { __brand: 'Id' };
    export interface Pet { readonly id: bigint; kind: Kind; born: Date; /** @format date-time */ seen: string; chip?: Id }`,
  'api.ts': `
    import { Pet } from '@shop/pet';
    export interface Pets {
      /** GET /pets */
      list(): Promise<Pet[]>;
      /** PUT /pets/{id} */
      put(request: { path: Pick<Pet, 'id'>; body: Pet }): Promise<{ status: 200; body: { types: string[]; pet: Pet } } | { status: 404 }>;
      /** PUT /photo */
      photo(request: { body: Blob; contentType: 'image/png' }): Promise<string>;
      /** GET /ticks */
      ticks(): AsyncIterable<number>;
    }
    export interface Orders {
      /** GET /orders */
      list(request?: { query?: { size?: number } }): string;
      /** DELETE /orders */
      delete(): Promise<void>;
      /** POST /orders */
      add: (request: { body: { scan: File } }) => Promise<number>;
    }`,
};

const PETS = [
  'async list() { return []; }',
  `async put({ path, body }: Parameters<Pets['put']>[0]) {
    const types = [path.id, body.id, body.born.getFullYear(), body.seen].map((value) => typeof value);
    return { status: 200 as const, body: { types, pet: body } };
  }`,
  "async photo({ body, contentType }: Parameters<Pets['photo']>[0]) { return `${contentType} ${await body.text()}`; }",
  'async *ticks() { yield 1; }',
];
const ORDERS = ["list() { return 'orders'; }", 'async delete() {}', 'async add() { return 1; }'];

function handlers(plugin, name, methods) {
  const head = `import type { ${name} } from '../../../api.js';\n`;
  return plugin === 'nest'
    ? `${head}export class ${name}Service implements ${name} { ${methods.join('\n')} }`
    : `${head}export const ${name.toLowerCase()}Handlers: ${name} = { ${methods.join(',\n')} };`;
}

test.each(['hono', 'koa', 'nest'])("%s serves the user's own interfaces", async (plugin) => {
  const folder = scratchFolder('code-first-test', plugin);
  const project = join(folder, 'server');
  writeFiles(folder, FILES);
  await generateProject(`${plugin}:server`, join(folder, 'api.ts'), project);
  expect(readFiles(project)['src/handlers/pets.ts']).toMatch(/(Handlers:|implements) Pets\b/);
  for (const script of ['typecheck', 'test'])
    expect(await runScript(project, script)).toMatchObject({ code: 0 });

  writeFiles(project, {
    'src/handlers/pets.ts': handlers(plugin, 'Pets', PETS),
    'src/handlers/orders.ts': handlers(plugin, 'Orders', ORDERS),
  });
  expect(await runScript(project, 'build')).toMatchObject({ code: 0 });
  const server = await startServer(project, 'start');
  onTestFinished(() => server.stop());
  const call = (method, path, more) => send(server.url, { method, path, ...more });
  const pet =
    '{"id":9007199254740993,"kind":"cat","born":"2030-01-02T03:04:05.000Z","seen":"2030-01-02T03:04:05+02:00"}';

  expect(
    (await call('PUT', '/pets/1', { body: pet, headers: { 'content-type': 'application/json' } }))
      .text,
  ).toBe(`{"types":["bigint","bigint","number","string"],"pet":${pet}}`);
  expect((await call('GET', '/pets')).json).toEqual([]);
  expect((await call('GET', '/orders')).json).toBe('orders');
  expect((await call('DELETE', '/orders')).status).toBe(204);
  expect((await call('GET', '/ticks')).text).toBe('data: 1\n\n');
  expect(
    (await call('PUT', '/photo', { body: 'x', headers: { 'content-type': 'image/png' } })).json,
  ).toBe('image/png x');

  writeFiles(folder, {
    'api.ts': FILES['api.ts'].replace(
      '/** GET /ticks',
      '/** GET /count */\ncount(): Promise<number>;\n$&',
    ),
  });
  expect(await gen(['sync'], folder)).toMatchObject({ code: 0 });
  expect(readFiles(project)['src/handlers/pets.ts']).toContain('async count(');
  expect(await runScript(project, 'typecheck')).toMatchObject({ code: 0 });
});

test.each([['--layout=hexagonal'], ['--testing', '--schemas'], ['--exclude=path:/ticks']])(
  'a server with %s compiles',
  async (...flags) => {
    const folder = scratchFolder('code-first-test', flags[0].slice(2, 8));
    writeFiles(folder, FILES);
    await generateProject('koa:server', join(folder, 'api.ts'), join(folder, 'server'), flags);

    expect(await runScript(join(folder, 'server'), 'typecheck')).toMatchObject({ code: 0 });
  },
);

test('a sync names the methods of a Nest class that its interface has lost', async () => {
  const folder = scratchFolder('code-first-test', 'removed');
  writeFiles(folder, FILES);
  await generateProject('nest:server', join(folder, 'api.ts'), join(folder, 'server'));
  writeFiles(folder, {
    'api.ts': FILES['api.ts'].replace(/\/\*\* (GET \/ticks|DELETE|POST).*\n.*/g, ''),
  });
  const { stdout } = await gen(['sync'], folder);

  for (const name of ['ticks', 'delete', 'add']) expect(stdout).toContain(`${name} is no longer`);
});

test('a method whose uploads are streamed is not typed as if it got a File', async () => {
  const folder = scratchFolder('code-first-test', 'streamed');
  const project = join(folder, 'server');
  writeFiles(folder, FILES);
  await generateProject('hono:server', join(folder, 'api.ts'), project, ['--streamUploads=add']);
  const files = readFiles(project);

  expect(files['src/handlers/orders.ts']).toContain('OrdersHandlers<Context>');
  expect(files['src/generated/orders.ts']).not.toContain("Orders['add']");
  expect(await runScript(project, 'typecheck')).toMatchObject({ code: 0 });
});

test("a long import of the user's types is wrapped", async () => {
  const folder = scratchFolder('code-first-test', 'wrapped');
  writeFiles(folder, FILES);
  await generateProject('hono:server', join(folder, 'api.ts'), join(folder, 'server'));

  expect(readFiles(join(folder, 'server'))['src/generated/models.ts']).not.toMatch(/.{101}/);
});

test('a class that was written without strict checks compiles in a new project', async () => {
  const folder = scratchFolder('code-first-test', 'loose');
  writeFiles(folder, {
    'tsconfig.json': '{ "compilerOptions": { "strict": false } }',
    'api.ts':
      'export class Pet { name: string }\nexport interface Pets {\n/** GET /pet */\nget(): Pet }',
  });
  await generateProject('hono:server', join(folder, 'api.ts'), join(folder, 'server'));

  expect(await runScript(join(folder, 'server'), 'typecheck')).toMatchObject({ code: 0 });
});

test("handlers that import only the user's interface still count as stubs", async () => {
  const folder = scratchFolder('code-first-test', 'mounted');
  const path = 'src/api/handlers/orders.ts';
  const flags = ['--scaffold=false', '--stubs'];
  writeFiles(folder, FILES);
  await generateProject('hono:server', join(folder, 'api.ts'), folder, flags);
  writeFiles(folder, { [path]: handlers('hono', 'Orders', ORDERS.slice(1)) });

  expect((await gen(['hono:server', '--directory=.', '--force'], folder)).stdout).not.toContain(
    'is yours',
  );
  expect(readFiles(folder)[path]).toContain('list(');
});

test('a principal must be what the authenticator gives, and baseUrl is taken over', async () => {
  const folder = scratchFolder('code-first-test', 'principal');
  const api = (principal) => `/** @securityScheme key header X-Key @security key */
    import type { Note } from 'dto/note';
    export interface Notes {
      /** PUT /note */
      put(request: { body: Note; contentType: 'application/pdf'; principal: ${principal} }): Promise<void>;
    }`;
  writeFiles(folder, {
    'tsconfig.json': '{ "compilerOptions": { "module": "preserve", "baseUrl": "lib" } }',
    'lib/dto/note.ts': 'export type Note = string;',
    'api.ts': api('{ id: string }'),
  });
  await generateProject('koa:server', join(folder, 'api.ts'), join(folder, 'server'));

  expect(await runScript(join(folder, 'server'), 'typecheck')).toMatchObject({ code: 0 });
  expect(readFiles(folder)['server/src/generated/api.ts']).toContain("rawBody: 'text'");
  writeFiles(folder, { 'api.ts': api('{ role: string }') });
  expect((await runScript(join(folder, 'server'), 'typecheck')).stdout).toContain("'role'");
});
