import { join } from 'node:path';
import {
  GEN_BIN,
  generateProject,
  mustRun,
  scratchFolder,
  send,
  startPostgres,
  type RunningServer,
} from '@gen/harness';
import { rounded, withSpread } from './compare.ts';
import { fire, startMetered } from './load.ts';
import { median } from './measure.ts';

const ROWS = 1_000_000;
const ROUNDS = 7;

// `note` may be null, which a plain comparison of keys would pass over.
const SETUP = `
  ALTER DATABASE postgres SET datestyle = 'ISO, MDY';
  ALTER DATABASE postgres SET timezone = 'UTC';
  CREATE TYPE state AS ENUM ('new', 'paid', 'sent');
  CREATE TABLE orders (id bigint PRIMARY KEY, customer text NOT NULL, state state NOT NULL, total numeric(12, 2) NOT NULL,
    quantity int NOT NULL, placed_at timestamptz NOT NULL, note text);
  INSERT INTO orders SELECT n, 'Customer ' || n % 5000, (enum_range(NULL::state))[n % 3 + 1], n % 9000 / 7.0, n % 9,
    '2030-01-01'::timestamptz + n / 3 * interval '1.000001 s', CASE WHEN n % 1000 > 0 THEN md5(n::text) END FROM generate_series(1, ${ROWS}) n;
  CREATE INDEX ON orders (placed_at, id);
  CREATE INDEX ON orders (note, id);
  VACUUM ANALYZE orders;`;

const BARE_OF_FEATURES = ['docs', 'health', 'metrics', 'logs', 'requestId', 'cors'].map(
  (name) => `--no-${name}`,
);

/** A Koa server of a million rows in PostgreSQL, without logs and metrics, which the handwritten one lacks too. */
export async function benchTables(): Promise<void> {
  const [database, folder] = [await startPostgres(), scratchFolder('bench', 'tables')];
  const servers: RunningServer[] = [];
  try {
    await database.execute(SETUP);
    await mustRun('node', [GEN_BIN, 'pull', database.url, '--out=openapi.yaml'], folder);
    await generateProject(
      'koa:server',
      join(folder, 'openapi.yaml'),
      join(folder, 'api'),
      BARE_OF_FEATURES,
    );
    await mustRun('tsc', ['--project', 'api/tsconfig.build.json'], folder);
    for (const file of [
      join(import.meta.dirname, '../fixtures/tables-bare.js'),
      'api/dist/main.js',
    ])
      servers.push(await startMetered(file, folder, { DATABASE_URL: database.url }));
    const [bare, generated] = servers as [RunningServer, RunningServer];
    await compareThroughput(bare.url, generated.url);
    await compareEnds(generated.url);
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
    await database.remove();
  }
}

async function compareThroughput(bare: string, generated: string): Promise<void> {
  const rateOf = async (url: string): Promise<number> => {
    const { requests, refusals } = await fire(
      url,
      [{ method: 'GET', path: '/api/v1/orders?id_gt=500000' }],
      3,
    );
    if (refusals > 0) throw new Error('A request was refused.');
    return requests / 3;
  };
  const rates: [number, number][] = [];
  for (let round = 0; round <= ROUNDS; round++)
    rates.push([await rateOf(bare), await rateOf(generated)]);
  const warm = rates.slice(1);
  console.log(`Pages of 100 rows a second, in ${ROUNDS} rounds of 3 s:`);
  console.table({
    handwritten: Math.round(median(warm.map(([one]) => one))),
    generated: Math.round(median(warm.map(([, one]) => one))),
    share: withSpread(warm.map(([one, other]) => other / one)),
  });
}

async function compareEnds(url: string): Promise<void> {
  const rows: Record<string, object> = {};
  for (const order of ['id', 'placed_at%20desc', 'note', 'note%20desc']) {
    const page = async (size: number, token: string = ''): Promise<string | undefined> => {
      const { json } = await send(url, {
        path: `/api/v1/orders?order_by=${order}&page_size=${size}&page_token=${token}`,
      });
      return (json as { next_page_token?: string }).next_page_token;
    };
    let last = await page(9900);
    for (let left = ROWS - 10_000; left > 0; left -= 10_000) last = await page(10_000, last);
    if (last === undefined || (await page(100, last)) !== undefined)
      throw new Error('This is not the last page.');

    const times: [number[], number[]] = [[], []];
    for (let round = 0; round < 301; round++)
      for (const [index, token] of ['', last].entries()) {
        const start = performance.now();
        await page(100, token);
        times[index]?.push(performance.now() - start);
      }
    const [first, end] = times.map(median) as [number, number];
    rows[decodeURIComponent(order)] = {
      'first (ms)': rounded(first, 2),
      'last (ms)': rounded(end, 2),
      ratio: rounded(end / first, 2),
    };
  }
  console.log(`The first and the last page of ${ROWS} rows, medians of 301 requests:`);
  console.table(rows);
}
