import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { Database } from '../src/database/database.ts';
import { sql } from '../src/database/sql.ts';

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
