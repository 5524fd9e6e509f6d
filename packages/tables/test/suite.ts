import { DATABASE_PASSWORD, gen, readFiles, runScript, send } from '@gen/harness';
import * as fc from 'fast-check';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { comparerOf, modelOf, queryOf, QUOTE, selectionsOf } from './model.ts';
import { serve } from './support.ts';

const OVERLAY = `
overlay: 1.1.0
info: { title: Tenants, version: '1' }
actions:
  - target: $.components
    update: { securitySchemes: { key: { type: apiKey, in: header, name: X-Tenant } } }
  - target: $.paths[?@.get.tags[0] == 'notes'].get
    update: { security: [{ key: [] }] }
  - target: $.components.schemas.Notes.properties
    update: { body: {} }
  - target: $.components.schemas.Notes.properties.body
    copy: $.components.schemas.Notes.properties.text
  - target: $.components.schemas.Notes.properties['text', 'secret']
    remove: true
  - target: $.components.schemas.Notes.required[?@ == 'text' || @ == 'secret']
    remove: true
`;

const DATABASE = `
import './env.js';
import { openDatabase, sql } from './generated/storage/database.js';
import { createTables } from './generated/storage/tables.js';

export const database = openDatabase(process.env['DATABASE_URL'], { statementTimeout: 2000, connections: 2 });
export const tables = createTables(database, {
  where: (call) => (call.table === 'notes' ? sql\`tenant = \${call.request.principal.id} OR tenant = 'all'\` : undefined),
});`;

const AUTH = (plugin) => `
declare module './generated/security.js' { interface Principals { key: { id: string } } }
${plugin === 'nest' ? 'export class AppAuthenticators' : 'export const authenticators ='} {
  async key({ key }: { key: string }) { return { id: key }; }
}`;

const ENDLESS = {
  sqlite:
    'WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c) SELECT max(n) AS n FROM c',
  postgres: 'SELECT 1 AS n FROM pg_sleep(600)',
  clickhouse: 'SELECT max(sipHash64(number)) AS n FROM system.numbers',
};

/** The same tests for every database. `start` gives a service of the harness. */
export function testTables(dialect, plugin, start) {
  const quote = QUOTE[dialect];
  const table = (name, columns, key) =>
    dialect === 'clickhouse'
      ? `CREATE TABLE ${quote(name)} (${columns.replaceAll('TEXT', 'String').replaceAll('INT', 'Int32')}) ENGINE = MergeTree ORDER BY (${key});\n`
      : `CREATE TABLE ${quote(name)} (${columns.replace(/TEXT|INT/g, '$& NOT NULL')}, PRIMARY KEY (${key}));\n`;
  let database, model, server;

  beforeAll(async () => {
    [database, model] = [await start(), await modelOf(dialect)];
    await database.execute(
      model.statements +
        table(
          'order "lines"; --',
          `${quote('order id')} INT, sku TEXT, ${quote('__proto__')} INT, sku_not TEXT`,
          `${quote('order id')}, sku`,
        ) +
        `INSERT INTO ${quote('order "lines"; --')} VALUES (1, 'a/b', 7, 'x'), (1, 'c', 8, '${'y'.repeat(30_000)}'), (2, 'c', 9, 'z');\n` +
        table('notes', 'id INT, tenant TEXT, text TEXT, secret TEXT', 'id') +
        "INSERT INTO notes VALUES (1, 'a', 'One', 's'), (2, 'b', 'Two', 's'), (3, 'all', 'Three', 's');\n" +
        table('events', 'id INT, rank INT', 'id') +
        `INSERT INTO events VALUES ${Array.from({ length: 20 }, (_, at) => `(${100 + at}, ${at % 3})`)};\n` +
        `CREATE VIEW endless AS ${ENDLESS[dialect]};\n`,
    );
    server = await serve(`${dialect}-${plugin}`, plugin, database.url, {
      flags: ['--overlays=FOLDER/overlay.yaml', '--exclude=property:Notes.tenant'],
      files: {
        'overlay.yaml': OVERLAY,
        'api/src/database.ts': DATABASE,
        'api/src/auth.ts': AUTH(plugin),
      },
    });
  });
  afterAll(async () => {
    await server?.stop();
    await database?.remove();
  });

  test('values come out as they are stored', async () => {
    expect(await server.all('things?page_size=7')).toEqual(model.rows);
  });

  test('any filters, order and page size give what the same selection in memory does', () =>
    fc.assert(
      fc.asyncProperty(selectionsOf(model.columns), async (selection) => {
        const rows = await server.all(`${selection.table}?${queryOf(selection)}`);
        const expected = model.rows.filter((row) =>
          selection.filters.every(({ test }) => test(row)),
        );

        expect(
          rows.map(({ id }) => id).sort((a, b) => a - b),
          queryOf(selection),
        ).toEqual(expected.map(({ id }) => id));
        expect(rows, queryOf(selection)).toEqual(rows.toSorted(comparerOf(selection.order)));
      }),
      { seed: 23, numRuns: 400, endOnFailure: true },
    ));

  test('a row is found by its key, also by one of several columns with odd names', async () => {
    expect((await server.get('things/7')).json).toEqual(model.rows[6]);
    expect((await server.get('order_lines_--/1/a%2Fb')).text).toBe(
      '{"order id":1,"sku":"a/b","__proto__":7,"sku_not":"x"}',
    );
    expect((await server.get('order_lines_--/2/a%2Fb')).status).toBe(404);
    expect(
      (await server.get('order_lines_--?sku__not_like=c&sku_not_like=x')).json.items,
    ).toHaveLength(1);
    expect((await send(server.url, { method: 'POST', path: '/api/v1/things' })).status).toBe(405);
  });

  test('a long value does not make a token too long for a URL', async () => {
    expect(
      (await server.all('order_lines_--?order_by=sku_not&page_size=1')).map(
        (row) => row.sku_not[0],
      ),
    ).toEqual(['x', 'y', 'z']);
  });

  test('no row is lost or repeated while others are written', async () => {
    let next = 0;
    const rows = await server.all(
      'events?order_by=rank%20desc&page_size=3',
      () =>
        next < 8 &&
        database.execute(`INSERT INTO events VALUES (${next++}, 3), (${1000 + next}, 2);`),
    );

    expect(
      rows
        .map(({ id }) => id)
        .filter((id) => id >= 100 && id < 200)
        .sort(),
    ).toEqual(Array.from({ length: 20 }, (_, at) => 100 + at));
  });

  test.each([
    ['big_gtee=1', 'big_gte'],
    ['big=1', 'big_eq'],
    ['order_by=ratoi', 'ratio'],
    ['order_by=id;drop', 'no column'],
    ['big_eq=9223372036854775808', 'big_eq'],
    ['big_in_values=1,x', 'big_in_values'],
    ['order_like=a%5C', 'backslash'],
    ['page_size=10001', 'page_size'],
    ['page_token=abc', 'page_token'],
    ...(dialect === 'sqlite'
      ? [['ratio_eq=NaN', 'NaN']]
      : [
          ['id_eq_eq=32768', '32767'],
          ['total_eq=0.001', 'after the point'],
          [`total_gt=${'9'.repeat(29)}`, 'before the point'],
          ['state_eq=gone', 'state_eq'],
          ['order_by=tags', 'no order'],
        ]),
    ...(dialect === 'postgres' ? [['order_eq=%00', 'does not fit']] : []),
    ...(dialect === 'clickhouse'
      ? [
          ['day_lt=1800-01-01', '1900'],
          ['at_gt=2300-01-01T00:00:00Z', '2299'],
        ]
      : []),
  ])('%s is a 400 that mentions %s', async (query, words) => {
    expect((await server.get(`things?${query}`)).json).toMatchObject({
      status: 400,
      detail: expect.stringContaining(words),
    });
  });

  test('a token belongs to its query, at any page size', async () => {
    const token = (await server.get('things?id_gt=1&page_size=1')).json.next_page_token;
    const statusOf = async (path) => (await server.get(`${path}&page_token=${token}`)).status;

    expect(await statusOf('things?id_gt=1&page_size=5')).toBe(200);
    for (const path of ['things?id_gt=2', 'things?id_gt=1&order_by=id%20desc', 'events?id_gt=1'])
      expect(await statusOf(path)).toBe(400);
  });

  test('an overlay renames, hides and secures, and each caller has their own rows', async () => {
    const as = (tenant, path) => server.get(path, { 'x-tenant': tenant });
    // A column that was selected would now be missed.
    await database.execute('ALTER TABLE notes RENAME COLUMN secret TO moved;');
    onTestFinished(() => database.execute('ALTER TABLE notes RENAME COLUMN moved TO secret;'));

    expect((await as('a', 'notes?order_by=body%20desc&text_ne=x')).json).toEqual({
      items: [
        { id: 3, body: 'Three' },
        { id: 1, body: 'One' },
      ],
    });
    expect((await as("x' OR '1'='1", 'notes?id_lt=3')).json).toEqual({ items: [] });
    expect([
      (await as('a', 'notes/2')).status,
      (await as('b', 'notes/2')).status,
      (await server.get('notes')).status,
    ]).toEqual([404, 200, 401]);
    for (const query of ['secret_eq=s', 'tenant_eq=b', 'order_by=secret'])
      expect((await as('a', `notes?${query}`)).status).toBe(400);
    expect((await send(server.url, { path: '/openapi.json' })).text).not.toMatch(/secret|tenant_/);
  });

  test('a statement has a time limit', async () => {
    expect((await server.get('endless')).json).toMatchObject({
      status: 503,
      detail: expect.stringContaining('longer'),
    });
    expect((await server.get('things/1')).status).toBe(200);
  });

  test('it answers 503 while the database is away, and recovers', async () => {
    const statuses = async () => [
      (await server.get('things/1')).status,
      (await send(server.url, { path: '/health' })).status,
    ];
    await database.stop();
    onTestFinished(() => database.start());
    expect(await statuses()).toEqual([503, 503]);

    await database.start();
    await vi.waitFor(async () => expect(await statuses()).toEqual([200, 200]), { timeout: 30_000 });
    expect(server.output()).toContain('The database is not available');
  });

  test('gen pull says what has no key, finds drift, and shows no password', async () => {
    const check = () => gen(['pull', database.url, '--out=openapi.yaml', '--check'], server.folder);
    expect(server.pulled.stderr).toContain('endless has no unique key');
    expect((await check()).code).toBe(0);
    await database.execute(
      `ALTER TABLE events ADD COLUMN more ${dialect === 'clickhouse' ? 'String' : 'TEXT'};`,
    );
    const drifted = await check();

    expect(drifted.code).toBe(1);
    expect(
      JSON.stringify([drifted, server.pulled, server.output(), readFiles(server.folder)]),
    ).not.toContain(DATABASE_PASSWORD.slice(0, 6));
  });

  test("the project's own tests pass without a database", async () => {
    expect(await runScript(server.project, 'test')).toMatchObject({ code: 0 });
  });
}
