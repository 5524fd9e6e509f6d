// What a client in any language must spell exactly, and what it must refuse to send.
import { expect, test } from 'vitest';
import { STYLE_TABLE } from '../../src/style-table.ts';

export function strictTests(serve) {
  test.each(STYLE_TABLE)(
    'sends $operation as the specification spells it',
    async ({ operation, path, headers, values }) => {
      const { call, requests } = await serve();

      await call(operation, values);

      expect(requests).toMatchObject([{ url: path, headers }]);
    },
  );

  test.each([
    ['getRoute', { path: { id: '..' } }, 'can\'t have a value of "." or ".."'],
    ['getRoute', { path: { id: '' } }, 'needs a value for {id}'],
    ['headerSimple', { headers: { color: 'a\r\nX-Injected: 1' } }, 'invalid character'],
    ['cookieCookie', { cookies: { color: 'a; admin=1' } }, 'semicolon'],
    ['readSeveral', { contentType: 'image/gif\r\nX: 1', body: new Blob() }, 'invalid character'],
    ['readSeveral', {}, /the body must be set|required .*'body'/],
  ])('refuses to send %s with %j', async (operation, request, message) => {
    const { call, requests } = await serve();

    await expect(call(operation, request)).rejects.toThrow(message);
    expect(requests).toEqual([]);
  });
}
