// The Python clients against raw servers. servers.test.ts has them call the real ones.
import { hasPython, WITHOUT_PYTHON } from '@gen/harness';
import { afterAll, beforeAll, describe } from 'vitest';
import { LOOSE_SPEC } from '../../src/loose.ts';
import { SPEC } from '../../src/project.ts';
import { looseTests, sending } from './loose.ts';
import { buildPythonClients } from './python.ts';
import { rawServer } from './raw-server.ts';
import { reconnectionTests } from './reconnection.ts';
import { strictTests } from './strict.ts';

describe.skipIf(!hasPython)(`Python${WITHOUT_PYTHON}`, () => {
  const clients = {};
  beforeAll(async () => {
    clients.strict = await buildPythonClients(SPEC, 'clients');
    clients.loose = await buildPythonClients(LOOSE_SPEC, 'loose');
  });
  afterAll(() => Object.values(clients).forEach((pair) => pair.forEach(({ stop }) => stop())));

  describe.each(['sync', 'async'])('the %s client', (mode) => {
    const serving =
      (purpose, usual?) =>
      async (answer = usual, config = {}) => {
        const server = await rawServer(answer);
        const client = clients[purpose].find(({ name }) => name.startsWith(mode));
        return { ...server, call: client.connect(client, { ...server, ...config }) };
      };

    strictTests(serving('strict'));
    looseTests(serving('loose', sending(204, '')));
    reconnectionTests(serving('loose'), { hasSignals: false });
  });
});
