import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gen, hasPostgres, ROOT, startPostgres, WITHOUT_POSTGRES } from '@gen/harness';
import { Database } from '@gen/runtime/database/database';
import { postgres } from '@gen/runtime/database/postgres';
import { sql } from '@gen/runtime/database/sql';
import pg from 'pg';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { testTables } from './suite.ts';
import { serve } from './support.ts';

const CORPUS = join(ROOT, '../shared/corpus/databases');
const WITHOUT_CORPUS = existsSync(CORPUS) ? '' : ' (skipped: there is no ../shared)';

describe.skipIf(!hasPostgres)(`PostgreSQL, on Nest${WITHOUT_POSTGRES}`, () =>
  testTables('postgres', 'nest', startPostgres),
);

/** Pages through every table in a mixed order, and gives how many different rows each has. */
async function countsOf(server) {
  const { paths, components } = JSON.parse(
    (await gen(['bundle', 'openapi.yaml', '--format=json'], server.folder)).stdout,
  );
  const counts = {};
  for (const [path, { get }] of Object.entries(paths).filter(
    ([, item]) => item.get['x-table'].operation === 'list',
  )) {
    const columns = Object.keys(
      components.schemas[get.operationId.slice('list'.length)].properties,
    );
    const rows = await server.all(
      `${path.slice('/api/v1/'.length)}?page_size=250&order_by=${columns.at(-1)}%20desc,${columns[0]}`,
    );
    expect(new Set(rows.map((row) => JSON.stringify(row))).size).toBe(rows.length);
    counts[get['x-table'].name] = rows.length;
  }
  return counts;
}

test.skipIf(WITHOUT_CORPUS)(`Chinook in SQLite gives all its rows${WITHOUT_CORPUS}`, async () => {
  const server = await serve('chinook-sqlite', 'hono', join(CORPUS, 'chinook.sqlite'));
  onTestFinished(() => server.stop());

  expect(await countsOf(server)).toMatchObject({
    Track: 3503,
    PlaylistTrack: 8715,
    InvoiceLine: 2240,
    Employee: 8,
  });
  expect((await server.get('Invoice/1')).json).toMatchObject({
    InvoiceId: 1,
    Total: '1.98',
    BillingState: null,
  });
});

describe.skipIf(!hasPostgres)(`PostgreSQL${WITHOUT_POSTGRES}`, () => {
  let service;
  beforeAll(async () => void (service = await startPostgres()));
  afterAll(() => service?.remove());
  const urlOf = (name) => service.url.replace(/postgres$/, name);
  const served = async (name, options) => {
    const server = await serve(name, 'koa', urlOf(name), options);
    onTestFinished(() => server.stop());
    return server;
  };

  test.skipIf(WITHOUT_CORPUS).each(['chinook', 'northwind'])(
    `%s gives all its rows${WITHOUT_CORPUS}`,
    async (name) => {
      await service.execute(`CREATE DATABASE ${name}`);
      await service.execute(
        `SET datestyle = 'ISO, YMD';\n${readFileSync(join(CORPUS, `${name}-postgresql.sql`), 'utf8')}`,
        name === 'chinook' ? 'postgres' : name,
      );
      const counts = await countsOf(await served(name));

      expect(Object.keys(counts).length).toBeGreaterThan(10);
      for (const [table, count] of Object.entries(counts))
        expect(count).toBe(Number(await service.execute(`SELECT count(*) FROM ${table}`, name)));
    },
  );

  test('every kind of type and of table comes out as it is stored, and can be paged by', async () => {
    await service.execute('CREATE DATABASE kinds');
    await service.execute(
      `CREATE SCHEMA sales; CREATE TYPE mood AS ENUM ('sad', 'ok'); CREATE DOMAIN feeling AS mood; CREATE TYPE pair AS (a int, b text);
      CREATE DOMAIN cents AS numeric(5, 2) NOT NULL; COMMENT ON DOMAIN cents IS 'An amount.';
      CREATE TABLE kinds (id uuid PRIMARY KEY, cents cents, feeling feeling, moods mood[], exact numeric[], grid int[][], doc jsonb, plain json,
        local timestamp, never timestamptz, span interval, net inet, money money, small real, pair pair, place point, code char(4), times timestamptz[], codes char(4)[], nets inet[]);
      COMMENT ON TABLE kinds IS 'All kinds.';
      INSERT INTO kinds SELECT ('00000000-0000-4000-8000-00000000000' || n)::uuid, 1.5, 'ok', '{sad,NULL}', '{0.1234567890123456789012,NaN}', '{{1,2},{3,4}}',
        '{"n": 12345678901234567890123.5, "k": 1}', '[1.0]', '2030-03-10 02:30:00.000001', 'infinity', '1 day 00:00:00.5', '10.0.0.1', 1.25, 0.1, '(1,x)', '(1,2)', 'ab', '{"2030-01-01 00:00:00.5+02"}', '{ab,"NULL"}', '{10.0.0.1,10.0.0.0/8}'
        FROM generate_series(1, 3) n;
      CREATE MATERIALIZED VIEW sales.kinds AS SELECT plain, place, moods FROM kinds;
      CREATE TABLE sales.parts (n int NOT NULL UNIQUE) PARTITION BY RANGE (n); CREATE TABLE sales.part1 PARTITION OF sales.parts DEFAULT;`,
      'kinds',
    );
    const server = await served('kinds', { pull: ['--schemas=public,sales'] });
    const { json, text } = await server.get('kinds/00000000-0000-4000-8000-000000000001');

    expect(json).toMatchObject({
      cents: '1.50',
      feeling: 'ok',
      moods: ['sad', null],
      exact: ['0.1234567890123456789012', 'NaN'],
      grid: [
        [1, 2],
        [3, 4],
      ],
      local: '2030-03-10T02:30:00.000001',
      never: 'infinity',
      span: 'P1DT0.5S',
      net: '10.0.0.1',
      money: '1.25',
      small: 0.1,
      pair: '(1,x)',
      place: '(1,2)',
      code: 'ab  ',
      codes: ['ab  ', 'NULL'],
      nets: ['10.0.0.1', '10.0.0.0/8'],
      times: ['2029-12-31T22:00:00.5Z'],
    });
    expect(text).toContain('"n":12345678901234567890123.5');
    for (const column of [
      'cents',
      'feeling',
      'local',
      'never',
      'span',
      'net',
      'money',
      'small',
      'pair',
      'place',
      'code',
    ])
      expect(await server.all(`kinds?page_size=1&order_by=${column}`), column).toHaveLength(3);
    const filters =
      'small_eq=0.1&moods_has=sad&doc_has_key=k&local_gt=2030-03-10T02:30:00&span_gt=PT1H&feeling_in_values=ok&cents_in_values=1.5%2C2&times_has=2030-01-01T00:00:00.5%2B02:00';
    expect(await server.all(`kinds?${filters}`)).toHaveLength(3);
    expect(await server.all('sales_kinds?page_size=2')).toHaveLength(3);
    for (const query of ['net_eq=x', 'span_eq=x', 'small_eq=1e39', 'local_eq=2030-02-30T00:00:00'])
      expect((await server.get(`kinds?${query}`)).status, query).toBe(400);
    const description = readFileSync(join(server.folder, 'openapi.yaml'), 'utf8');
    expect(description).toMatch(/All kinds\.[^]*An amount\./);
    expect(description).not.toContain('part1');
    expect(server.pulled.stderr).not.toContain('parts has no unique key');
  });

  test('composites with null fields, arrays of domains and a column called ? are no trouble', async () => {
    await service.execute('CREATE DATABASE odd');
    await service.execute(
      `CREATE TYPE pair AS (a int, b text); CREATE DOMAIN positive AS int CHECK (VALUE > 0); CREATE DOMAIN short AS varchar(2);
      CREATE TABLE odd (id int PRIMARY KEY, pair pair, counts positive[], codes short[], "?" int);
      INSERT INTO odd (id, pair) VALUES (1, '(,)'), (2, '(1,)'), (3, NULL), (4, '(1,x)');`,
      'odd',
    );
    const server = await served('odd');

    for (const order of ['pair', 'pair%20desc', '%3F'])
      expect(await server.all(`odd?page_size=1&order_by=${order}`), order).toHaveLength(4);
    expect(await server.all('odd?pair_is_null=true')).toMatchObject([{ id: 3 }]);
    for (const query of ['counts_has=-1', 'codes_has=abc'])
      expect((await server.get(`odd?${query}`)).status, query).toBe(400);
  });

  test('an index that is stricter than its column loses no row between pages', async () => {
    await service.execute('CREATE DATABASE cased');
    await service.execute(
      `CREATE COLLATION caseless (provider = icu, locale = 'und-u-ks-level2', deterministic = false);
      CREATE TABLE cased (name text COLLATE caseless NOT NULL); CREATE UNIQUE INDEX ON cased (name COLLATE "C");
      CREATE TABLE fitting (name text COLLATE caseless NOT NULL UNIQUE);
      INSERT INTO cased VALUES ('a'), ('A'), ('b');`,
      'cased',
    );
    const server = await served('cased');

    const rows = await server.all('cased?page_size=1');
    expect(rows.map(({ name }) => name).sort()).toEqual(['A', 'a', 'b']);
    expect(server.pulled.stderr).not.toContain('fitting has no unique key');
  });

  test('a query is cancelled when its caller leaves', async () => {
    await service.execute('CREATE DATABASE slow');
    await service.execute('CREATE VIEW slow AS SELECT 1 AS n FROM pg_sleep(600)', 'slow');
    const database =
      "import { openDatabase } from './generated/storage/database.js'; import { createTables } from './generated/storage/tables.js';\n" +
      "export const database = openDatabase(process.env['DATABASE_URL'], { statementTimeout: 500_000 }); export const tables = createTables(database);";
    const server = await served('slow', { files: { 'api/src/database.ts': database } });
    const running = () =>
      service.execute("SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep'");
    const caller = new AbortController();
    fetch(`${server.url}/api/v1/slow`, { signal: caller.signal }).catch(() => {});
    await vi.waitFor(async () => expect(await running()).toBe('1\n'), { timeout: 20_000 });
    caller.abort();

    await vi.waitFor(async () => expect(await running()).toBe('0\n'), { timeout: 20_000 });
  });

  test('the connection is read only, and each query has a span without its values', async () => {
    const spans = [];
    const tracer = {
      startSpan(name, { attributes }) {
        const span = { name, attributes };
        return {
          isRecording: () => true,
          setAttribute: (key, value) => (attributes[key] = value),
          setStatus: () => (span.hasFailed = true),
          end: () => spans.push(span),
        };
      },
    };
    const database = new Database(
      service.url,
      (url) => postgres(pg, url, { readOnly: true }),
      {},
      tracer,
    );
    onTestFinished(() => database.close());

    expect(await database.read(sql`SELECT ${'mine'}::text`, 'things')).toEqual([['mine']]);
    await expect(database.query(sql`CREATE TABLE made (a int)`)).rejects.toThrow('read-only');
    expect(spans).toMatchObject([
      {
        name: 'SELECT things',
        attributes: { 'db.system.name': 'postgresql', 'db.query.text': 'SELECT ?::text' },
      },
      { hasFailed: true },
    ]);
  });
});
