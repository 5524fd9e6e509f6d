import { startClickHouse } from '@gen/harness';
import { clickhouse } from '@gen/runtime/database/clickhouse';
import { sql } from '@gen/runtime/database/sql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { testTables } from './suite.ts';
import { serve } from './support.ts';

describe('ClickHouse, on Hono', () => {
  testTables('clickhouse', 'hono', startClickHouse);

  test('its own types and engines, with FINAL and a required filter', async () => {
    const service = await startClickHouse();
    onTestFinished(() => service.remove());
    await service.execute(`
      CREATE TABLE blocks (slot UInt8, at DateTime('Asia/Tokyo'), id UUID, huge UInt256, hash FixedString(4), raw String, small Float32, ip IPv4,
        kind LowCardinality(Nullable(String)), counts Map(UInt8, Array(UInt64)), pair Tuple(a Int8, b String), times Array(DateTime), day Date)
        ENGINE = ReplacingMergeTree ORDER BY (slot, id) COMMENT 'Blocks.';
      CREATE TABLE far (at DateTime64(3, 'UTC')) ENGINE = MergeTree ORDER BY at;
      INSERT INTO far VALUES ('2030-01-01 00:00:00'), ('2299-01-01 00:00:00');
      SYSTEM STOP MERGES blocks;
      CREATE TABLE totals (day Date, n UInt64) ENGINE = MergeTree ORDER BY toYYYYMM(day);
      CREATE MATERIALIZED VIEW daily TO totals AS SELECT day, count() AS n FROM blocks GROUP BY day;
      ${[1, 2]
        .map(
          () => `INSERT INTO blocks SELECT 1, toDateTime(1893456000), toUUID(concat('00000000-0000-4000-8000-00000000000', toString(number))), toUInt256(-1), 'ab',
        unhex(concat('F', toString(number))), 0.1, '10.0.0.1', NULL, map(1, [18446744073709551615]), (1, 'x'), [toDateTime(0)], '2030-01-01' FROM numbers(3);`,
        )
        .join('\n')}`);
    const server = await serve('clickhouse-kinds', 'koa', service.url, {
      pull: ['--final', '--requireKeyFilter'],
    });
    onTestFinished(() => server.stop());

    expect((await server.get('blocks/1/00000000-0000-4000-8000-000000000001')).json).toMatchObject({
      at: '2030-01-01T00:00:00Z',
      huge: String(2n ** 256n - 1n),
      hash: 'ab',
      small: 0.1,
      ip: '10.0.0.1',
      kind: null,
      counts: { 1: ['18446744073709551615'] },
      pair: { a: 1, b: 'x' },
      times: ['1970-01-01T00:00:00Z'],
      day: '2030-01-01',
    });
    for (const column of ['at', 'id%20desc', 'huge', 'hash', 'raw', 'small', 'ip', 'kind', 'day'])
      expect(
        await server.all(`blocks?slot_eq=1&page_size=1&order_by=${column}`),
        column,
      ).toHaveLength(3);
    const filters =
      'slot_in_values=1,2&small_eq=0.1&hash_eq=ab&hash_ends_with=b&at_lt=2030-01-01T00:00:00.5Z&counts_has_key=1&times_has=1970-01-01T00:00:00Z&ip_starts_with=10.';
    expect(await server.all(`blocks?${filters}`)).toHaveLength(3);
    expect(await server.all('blocks?slot_eq=1&at_in_values=2030-01-01T00:00:00.5Z')).toEqual([]);
    for (const [operator, count] of Object.entries({
      eq: 0,
      ne: 2,
      lt: 1,
      gte: 1,
      in_values: 0,
      not_in_values: 2,
    }))
      expect(
        await server.all(
          `far?at_gt=2000-01-01T00:00:00Z&at_${operator}=2030-01-01T00:00:00.000000001Z`,
        ),
        operator,
      ).toHaveLength(count);
    // Together, they have more values than a URL may have fields.
    const long = (last) => [...Array(499).fill(7), last].join(',');
    expect(
      await server.all(
        `blocks?slot_in_values=${long(1)}&hash_in_values=${long('ab')}&small_in_values=${long(0.1)}`,
      ),
    ).toHaveLength(3);
    expect(await server.all('daily?day_gte=2030-01-01&page_size=1')).toEqual([
      { day: '2030-01-01', n: '3' },
      { day: '2030-01-01', n: '3' },
    ]);
    for (const query of [
      '',
      'slot_ne=1',
      'slot_eq=256',
      `slot_eq=1&huge_eq=${2n ** 256n}`,
      'slot_eq=1&day_eq=1969-12-31',
    ])
      expect((await server.get(`blocks?${query}`)).status, query).toBe(400);
  });
});

test('only a setting that the server refuses is given up', async () => {
  const refusal = (code, message) => Object.assign(new Error(message), { code });
  let accepted;
  const client = {
    async query({ query, clickhouse_settings: settings }) {
      if (query === 'view')
        throw refusal('164', "Cannot modify 'max_threads' setting in readonly mode.");
      if ('max_execution_time' in settings)
        throw refusal('452', "Setting max_execution_time shouldn't be greater than 5.");
      accepted = settings;
      return { json: async () => [] };
    },
  };
  const connection = await clickhouse(() => client, '', { readOnly: true }).connect();

  await expect(connection.run(sql`view`, true)).rejects.toThrow('max_threads');
  await connection.run(sql`table`, true);
  expect(accepted).toMatchObject({ readonly: '2', wait_end_of_query: 1 });
});
