import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { gen, scratchFolder, writeFiles } from '@gen/harness';
import { SQLITE_PROGRAM } from '@gen/runtime/database/sqlite-program';
import { describe, expect, onTestFinished, test } from 'vitest';
import { pull } from '../src/index.ts';
import { testTables } from './suite.ts';
import { serve, startSqlite } from './support.ts';

describe('SQLite, on Koa', () => testTables('sqlite', 'koa', () => startSqlite('suite')));

test("SQLite's loose types lose no row and no digit", async () => {
  const database = startSqlite('loose');
  await database.execute(`
    CREATE TABLE loose (name TEXT PRIMARY KEY COLLATE NOCASE, n INTEGER, other, price NUMERIC(10, 2));
    INSERT INTO loose VALUES (NULL, 9007199254740993, 1, 0.99), (NULL, 'many', 'a', 2), (NULL, 1.5, x'ff', NULL),
      ('a', NULL, 1.5, 3), ('B', x'00', NULL, 4), (CAST(x'ff' AS TEXT), 1, 1, 5), (CAST(x'fe' AS TEXT), 1, 1, 6);
    CREATE TABLE sizes (id INTEGER PRIMARY KEY, amount DECIMAL, big REAL, other);
    INSERT INTO sizes VALUES (1, 1.5e-8, 1152921504606846976.0, '2030'), (2, -1.5e22, 1, 2030), (3, 1, 1, '2029'), (4, 1, 1, 300);
    CREATE TABLE cased (name TEXT NOT NULL COLLATE NOCASE, UNIQUE (name COLLATE BINARY));
    CREATE TABLE keyed (name TEXT NOT NULL COLLATE RTRIM, PRIMARY KEY (name COLLATE BINARY));
    CREATE TABLE bare (name TEXT COLLATE NOCASE, PRIMARY KEY (name COLLATE BINARY)) WITHOUT ROWID;
    CREATE TABLE fitting (name TEXT NOT NULL COLLATE NOCASE UNIQUE);
    INSERT INTO cased VALUES ('a'), ('A'), ('a '), ('b');
    INSERT INTO keyed SELECT * FROM cased; INSERT INTO bare SELECT * FROM cased;`);
  const server = await serve('loose', 'hono', database.url);
  onTestFinished(() => server.stop());

  for (const order of ['', 'n', 'other%20desc', 'name%20desc', 'price'])
    expect(
      new Set((await server.all(`loose?page_size=1&order_by=${order}`)).map(({ price }) => price))
        .size,
    ).toBe(7);
  for (const table of ['cased', 'keyed', 'bare']) {
    const rows = await server.all(`${table}?page_size=1`);
    expect(rows.map(({ name }) => name).sort(), table).toEqual(['A', 'a', 'a ', 'b']);
  }
  expect(server.pulled.stderr.match(/\w+(?= has no unique key)/g)).toEqual(['bare', 'cased']);
  expect((await server.get('loose?n_eq=9007199254740993')).text).toBe(
    '{"items":[{"name":null,"n":9007199254740993,"other":1,"price":"0.99"}]}',
  );
  expect((await server.get('loose?n_eq=9007199254740992')).json.items).toEqual([]);
  expect(await server.all('sizes?id_lt=3')).toMatchObject([
    { amount: '0.000000015' },
    { amount: '-15000000000000000000000' },
  ]);
  for (const [query, ids] of Object.entries({
    'amount_eq=0.000000015': [1],
    'big_eq=1152921504606847000': [1],
    'other_eq=2030': [1, 2],
    'other_ne=2030': [3, 4],
    'other_lt=2030': [3, 4],
    'other_in_values=2029,300': [3, 4],
  }))
    expect(
      (await server.all(`sizes?${query}`)).map(({ id }) => id),
      query,
    ).toEqual(ids);
});

test('a statement does not outlive a server that is killed', async () => {
  const endless =
    'WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT max(n) FROM c';
  const program = `
    const child = require('node:child_process').spawn(process.execPath, ['--no-warnings', '-e', process.argv[1], ':memory:'], { stdio: [0, 1, 2, 'ipc'] });
    const ask = (text, sent) => child.send({ text, values: [], isRaw: true }, sent);
    ask('SELECT 1');
    child.on('message', () => ask('${endless}', () => console.log(String(child.pid))));`;
  const server = spawn(process.execPath, ['-e', program, SQLITE_PROGRAM]);
  const pid = Number(await once(server.stdout, 'data'));
  onTestFinished(() => void (server.stdout.closed || process.kill(pid, 'SIGKILL')));
  server.kill('SIGKILL');

  // The pipe closes once both processes have ended.
  await once(server.stdout.resume(), 'close');
}, 20_000);

test('patterns choose tables, and a wrong address is not shown', async () => {
  const database = startSqlite('patterns');
  await database.execute(
    ['fct_a', 'fct_b', 'dim_a']
      .map((name) => `CREATE TABLE ${name} (id INTEGER PRIMARY KEY);`)
      .join(''),
  );
  const folder = scratchFolder('tables-test', 'addresses');
  writeFiles(folder, { 'notes.txt': 'No database. '.repeat(20) });

  expect((await pull(database.url, { tables: ['fct_*'], skip: ['*b'] })).document.tags).toEqual([
    { name: 'fct_a' },
  ]);
  expect((await pull(database.url, { tables: ['fct_c'] })).diagnostics).toMatchObject([
    { code: 'no-table' },
  ]);
  for (const url of [
    'gone.db',
    'notes.txt',
    'mysql://me:hunter2@127.0.0.1/x',
    'host=x password=hunter2',
    'postgres://me:hunter2@[',
    'http://me:hunter2@[',
  ])
    expect(await gen(['pull', url], folder)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/^(?![^]*hunter2)error unreadable-database/),
    });
});

test('an x-column that could reach a statement is refused', async () => {
  const database = startSqlite('tampered');
  await database.execute('CREATE TABLE a (id INTEGER PRIMARY KEY)');
  const { document } = await pull(database.url);
  document.components.schemas.A.properties.id['x-column'].cast = 'text; DROP TABLE a';
  const folder = scratchFolder('tables-test', 'tampered');
  writeFiles(folder, { 'openapi.json': JSON.stringify(document) });

  expect(await gen(['koa:server', 'openapi.json', '--directory=api'], folder)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('invalid-table'),
  });
});
