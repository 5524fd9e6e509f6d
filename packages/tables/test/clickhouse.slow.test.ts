import { startClickHouse } from '@gen/harness';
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
