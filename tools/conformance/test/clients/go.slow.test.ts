// The Go client against raw servers. servers.test.ts has it call the real ones.
import { hasGo, WITHOUT_GO } from '@gen/harness';
import { beforeAll, describe, expect, test } from 'vitest';
import { LOOSE_SPEC } from '../../src/loose.ts';
import { SPEC } from '../../src/project.ts';
import { STYLE_TABLE } from '../../src/style-table.ts';
import { buildGoClient, connectGo } from './go.ts';
import { looseTests, sending } from './loose.ts';
import { rawServer } from './raw-server.ts';

function useClient(spec, purpose, usual?) {
  let client;
  beforeAll(async () => void (client = await buildGoClient(spec, purpose)));
  return async (answer = usual) => {
    const server = await rawServer(answer);
    return { ...server, call: connectGo(client, server) };
  };
}

describe.skipIf(!hasGo)(`the Go client${WITHOUT_GO}`, () => {
  const serve = useClient(SPEC, 'clients');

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
    ['readSeveral', {}, 'the body must be set'],
  ])('refuses to send %s with %j', async (operation, request, message) => {
    const { call, requests } = await serve();

    await expect(call(operation, request)).rejects.toThrow(message);
    expect(requests).toEqual([]);
  });
});

describe.skipIf(!hasGo)(`the Go client of loose servers${WITHOUT_GO}`, () => {
  const { sent } = looseTests(useClient(LOOSE_SPEC, 'loose', sending(204, '')));

  test('sends the parameters of media types', async () => {
    expect((await sent('addBerth', { body: {} })).headers).toMatchObject({
      accept: 'application/vnd.harbour+json; version=2',
      'content-type': 'application/json; v=2.0',
    });
  });
});
