// The Go client against raw servers. servers.test.ts has it call the real ones.
import { hasGo, WITHOUT_GO } from '@gen/harness';
import { beforeAll, describe, expect, test } from 'vitest';
import { LOOSE_SPEC } from '../../src/loose.ts';
import { SPEC } from '../../src/project.ts';
import { buildGoClient, connectGo } from './go.ts';
import { looseTests, sending } from './loose.ts';
import { rawServer } from './raw-server.ts';
import { strictTests } from './strict.ts';

function useClient(spec, purpose, usual?) {
  let client;
  beforeAll(async () => void (client = await buildGoClient(spec, purpose)));
  return async (answer = usual) => {
    const server = await rawServer(answer);
    return { ...server, call: connectGo(client, server) };
  };
}

describe.skipIf(!hasGo)(`the Go client${WITHOUT_GO}`, () => {
  strictTests(useClient(SPEC, 'clients'));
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
