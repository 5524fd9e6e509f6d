import { expect } from 'vitest';
import { beforeParser, invalid, JSON_TYPE, post, postAs } from './notation.ts';

const exact = (id, body) => ({ ...postAs(`/numbers/${id}`, JSON_TYPE, body), base: '/exact' });
const LEDGER =
  '{"ids":[9007199254740993,9007199254740992,-9223372036854775808,1],"count":2,"ratio":1.5,"note":"9007199254740993"}';

export const numbers = [
  [
    'an int64 is a number',
    post('/numbers/5', { ids: [1], count: 2, ratio: 0.5 }),
    { status: 200, headers: { 'x-types': 'number,number,number,number,number' } },
  ],
  [
    'past 2^53 it is refused',
    postAs('/numbers/5', JSON_TYPE, '{"ids":[9007199254740993]}'),
    { ...invalid('body/ids/0'), json: { detail: expect.stringContaining('2^53') } },
  ],
  [
    'as a bigint it is exact',
    exact('9223372036854775807', LEDGER),
    beforeParser({
      status: 200,
      text: LEDGER,
      headers: { 'x-id': '9223372036854775807', 'x-types': 'bigint,bigint,bigint,number,number' },
    }),
  ],
  [
    'in any spelling',
    exact('1', '{"ids":[9.007199254740993e15],"ratio":1e18}'),
    beforeParser({ status: 200, text: '{"ids":[9007199254740993],"ratio":1000000000000000000}' }),
  ],
  [
    'a uint64 is exact too',
    exact('1', '{"serial":18446744073709551615}'),
    beforeParser({ status: 200, text: '{"serial":18446744073709551615}' }),
  ],
  ['up to 2^64', exact('1', '{"serial":18446744073709551616}'), invalid('body/serial')],
  ['and from 0', post('/numbers/1', { serial: -1 }), invalid('body/serial')],
  ['within 64 bits', exact('9223372036854775808', '{}'), invalid('path/id')],
  ['and within its bounds', exact('1', '{"capped":9007199254740993}'), invalid('body/capped')],
  [
    'another integer is still not rounded',
    exact('1', '{"count":9007199254740993}'),
    invalid('body/count'),
  ],
];
