import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { createEventParser } from '../src/decode/events.ts';
import { parseExactJson } from '../src/int64/parse.ts';
import { stringifyJson } from '../src/json.ts';

const SEEDED = { seed: 1, numRuns: 300 };

test('exact JSON keeps every 64-bit integer, and every string that looks like one', () => {
  const large = fc
    .bigInt(-(2n ** 63n), 2n ** 63n - 1n)
    .filter((value) => !Number.isSafeInteger(Number(value)));
  const item = fc.oneof(
    large,
    large.map((value) => `\\"${value}`),
    fc.integer(),
    fc.string(),
  );
  return fc.assert(
    fc.property(fc.array(item), (items) => {
      expect(parseExactJson(stringifyJson({ items }))).toEqual({ items });
    }),
    SEEDED,
  );
});

test.each([
  ['9007199254740993.000', 9007199254740993n],
  ['-0.9007199254740993E16', -9007199254740993n],
  ['90071992547409930e-1', 9007199254740993n],
  ['9007199254740992.5', 9007199254740992],
  ['1e300', 1e300],
])('reads %s as %s', (text, value) => {
  expect(parseExactJson(text)).toBe(value);
});

test('events are the same wherever the stream is split', () => {
  const stream =
    ': comment\r\nevent: a\rdata:1\r\ndata:  2\n\nid: 7\nretry: 10\ndata\r\n\r\nevent: no data\n\ndata: unfinished\n';
  return fc.assert(
    fc.property(fc.array(fc.nat(stream.length)), (cuts) => {
      const ends = [...cuts.toSorted((a, b) => a - b), stream.length];
      const parse = createEventParser();

      expect(ends.flatMap((end, index) => parse(stream.slice(ends[index - 1] ?? 0, end)))).toEqual([
        { event: 'a', data: '1\n 2' },
        { id: '7', retry: 10, data: '' },
      ]);
    }),
    SEEDED,
  );
});
