import { spawn } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { Database } from '../src/database/database.ts';
import { sql } from '../src/database/sql.ts';
import { sqlite } from '../src/database/sqlite.ts';

test.each(['ROLLBACK', 'COMMIT'])('no statement follows the %s, to be kept alone', async (end) => {
  const sent = [];
  let last = Promise.resolve();
  const run = ({ texts }) => (sent.push(texts[0]), (last = last.then(() => sleep(1, []))));
  const driver = { system: 'sqlite', connect: async () => ({ run, release() {} }) };
  let straggler;
  await new Database('a', () => driver)
    .transaction(async ({ query }) => {
      straggler = query(sql`first`)
        .then(() => query(sql`second`))
        .catch((error) => error.message);
      if (end === 'ROLLBACK') throw new Error('Another part of a Promise.all has failed.');
    })
    .catch(() => {});

  expect(sent).toEqual(['BEGIN IMMEDIATE', 'first', end]);
  expect(await straggler).toBe('This transaction has ended.');
});

test('nothing is kept of a transaction that SQLite has rolled back by itself', async () => {
  const startNode = (args, options) => spawn(process.execPath, args, options);
  const database = new Database(':memory:', (url) => sqlite(startNode, url));
  onTestFinished(() => database.close());
  await database.query(sql`CREATE TABLE seats (id INTEGER PRIMARY KEY)`);
  const booking = database.transaction(async ({ query }) => {
    await query(sql`INSERT INTO seats VALUES (1)`);
    await query(sql`INSERT OR ROLLBACK INTO seats VALUES (1)`).catch(() => {});
    await query(sql`INSERT INTO seats VALUES (2)`);
  });

  await expect(booking).rejects.toThrow('An earlier statement has rolled this transaction back.');
  await database.transaction(({ query }) => query(sql`INSERT INTO seats VALUES (3)`));
  expect(await database.query(sql`SELECT id FROM seats`)).toEqual([{ id: 3 }]);
});
