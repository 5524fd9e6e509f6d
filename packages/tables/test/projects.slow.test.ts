import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  gen,
  generateProject,
  ROOT,
  runScript,
  scratchFolder,
  send,
  startCommand,
  writeFiles,
} from '@gen/harness';
import { expect, onTestFinished, test } from 'vitest';
import { pull } from '../src/index.ts';
import { serve, startSqlite } from './support.ts';

const tablesCalled = (...names) =>
  names
    .map(
      (name) =>
        `CREATE TABLE "${name}" (id INTEGER PRIMARY KEY, v TEXT DEFAULT '${name}'); INSERT INTO "${name}" (id) VALUES (1);`,
    )
    .join('');

test('no name passes to another table when tables are added', async () => {
  const database = startSqlite('stable-names');
  const owners = async () => {
    const { paths } = (await pull(database.url)).document;
    return Object.fromEntries(
      Object.values(paths)
        .filter(({ get }) => get['x-table'].operation === 'get')
        .flatMap(({ get }) =>
          [get.operationId, get.responses[200].content['application/json'].schema.$ref].map(
            (name) => [name, get['x-table'].name],
          ),
        ),
    );
  };
  await database.execute(tablesCalled('заказы', 'order_item', 'café'));
  const before = await owners();
  await database.execute(tablesCalled('адреса', 'OrderItem'));
  const after = await owners();

  for (const [name, table] of Object.entries(before))
    expect(after[name] ?? table, name).toBe(table);
  expect(after).toMatchObject({ getЗаказы: 'заказы', getАдреса: 'адреса', getCafe: 'café' });
  expect(Object.keys(after)).toHaveLength(10);
});

test('tables with awkward names are served, and their client compiles', async () => {
  const names = [
    'tables',
    'database',
    'models',
    'problem',
    'record',
    'error',
    '1st',
    'page',
    'user',
    'user_page',
    'UserPage',
    'table',
    '_',
    'заказы',
    'Заказы',
    '注文',
  ];
  const database = startSqlite('awkward');
  await database.execute(tablesCalled(...names));
  const server = await serve('awkward', 'nest', database.url);
  onTestFinished(() => server.stop());
  const client = join(server.folder, 'client');
  await generateProject('fetch:client', join(server.folder, 'openapi.yaml'), client);

  for (const name of names)
    expect((await server.get(`${encodeURIComponent(name)}/1`)).json).toEqual({ id: 1, v: name });
  expect(await runScript(client, 'typecheck')).toMatchObject({ code: 0 });
});

test('a property that an overlay renames or removes is no longer required by its old name', async () => {
  const page = readFileSync(join(ROOT, 'docs/tables.md'), 'utf8');
  const [, rename] = /title="rename.yaml"\n([^]*?)```/.exec(page);
  const hide = '  - { target: $.components.schemas.FctOrder.properties.secret, remove: true }\n';
  const database = startSqlite('renamed');
  await database.execute(
    "CREATE TABLE fct_order (id INTEGER PRIMARY KEY, total NUMERIC NOT NULL, secret TEXT); INSERT INTO fct_order VALUES (1, 2, 'x');",
  );
  const server = await serve('renamed', 'koa', database.url, {
    files: { 'rename.yaml': rename + hide },
    flags: ['--overlays=FOLDER/rename.yaml'],
  });
  onTestFinished(() => server.stop());

  expect(await server.all('fct_order?order_by=amount&total_eq=2')).toEqual([
    { id: 1, amount: '2' },
  ]);
  expect(readFileSync(join(server.project, 'src/generated/models.ts'), 'utf8')).toMatch(
    /interface FctOrder \{\s+id: bigint;\s+amount: string;\s+\}/,
  );
});

test('the mock names the nearest filter, and the Go server warns that it serves no tables', async () => {
  const database = startSqlite('other-targets');
  await database.execute(tablesCalled('pet'));
  const folder = scratchFolder('tables', 'other-targets-project');
  writeFiles(folder, { 'openapi.json': JSON.stringify((await pull(database.url)).document) });
  const mock = await startCommand(`gen mock openapi.json --port 0`, folder);
  onTestFinished(() => mock.stop());

  expect((await send(mock.url, { path: '/api/v1/pet?idd_eq=1' })).text).toMatch(/\bid_eq/);
  expect(
    await gen(['go:server', join(folder, 'openapi.json'), '--directory', join(folder, 'go')]),
  ).toMatchObject({
    code: 0,
    stderr: expect.stringContaining('does not serve tables'),
  });
});
