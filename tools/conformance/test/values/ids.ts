import { join } from 'node:path';
import { send } from '@gen/harness';
import { expect, test } from 'vitest';
import { REPORTS } from '../../src/host.ts';
import { FIXTURES } from '../../src/servers.ts';

const IDS = { spec: join(REPORTS, 'ids.yaml'), setup: join(FIXTURES, 'hosts/ids.ts') };

function tests(hosted) {
  test.each([
    ['big/ids', 200, '"top":9007199254740993'],
    ['big/ids?top=18446744073709551614', 200, '"top":18446744073709551614'],
    ['big/ids?top=18446744073709551615', 400, '<= 18446744073709551614'],
    ['big/ids?low=9007199254740993', 200, '"low":9007199254740993'],
    ['big/ids?low=9007199254740992', 400, '> 9007199254740992'],
    ['big/ids?one=9007199254740993', 200, '"one":9007199254740993'],
    ['big/ids?one=9007199254740992', 400, 'one of 1, 9007199254740993'],
    ['big/ids?same=9223372036854775807', 200, '"same":9223372036854775807'],
    ['big/ids?same=9223372036854775806', 400, 'must be 9223372036854775807'],
    ['big/ids?step=18014398509481986', 200, '"step":18014398509481986'],
    ['big/ids?step=18014398509481984', 400, 'multiple of 9007199254740993'],
    ['plain/ids?real=9223372036854775807', 200, '"real"'],
    ['plain/ids?one=9007199254740993', 400, '2^53'],
    ['openapi.json', 200, '"maximum": 18446744073709551614'],
    ['openapi.yaml', 200, 'maximum: 18446744073709551614\n'],
  ])('answers /%s exactly', async (path, status, text) => {
    expect(await send(hosted.server.url, { path: `/${path}` })).toMatchObject({
      status,
      text: expect.stringContaining(text),
    });
  });

  test('asks for no body in reply to HEAD', async () => {
    const { status, headers } = await send(hosted.server.url, {
      method: 'HEAD',
      path: '/plain/ids/1',
    });

    expect([status, headers['content-length']]).toEqual([200, '1234']);
  });

  test.each([
    [204, 204],
    [205, 205],
    [304, 304],
    [200, 500],
    [404, 500],
  ])('answers a %i with no body, under a range or default, with %i', async (given, status) => {
    const reply = await send(hosted.server.url, { method: 'DELETE', path: `/plain/ids/${given}` });

    expect(reply.status).toBe(status);
  });
}

export const LARGE_IDS = {
  purpose: 'ids',
  apis: {
    big: { ...IDS, flags: ['--docs', '--int64=bigint'] },
    plain: { ...IDS, flags: ['--docs'] },
  },
  tests,
};
