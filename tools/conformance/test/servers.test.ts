import { readdirSync } from 'node:fs';
import { hasGo, hasPython, send } from '@gen/harness';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { buildProject, SPEC } from '../src/project.ts';
import { chosenServers } from '../src/servers.ts';
import { check } from './check.ts';
import { CLIENTS, connect, loadClient } from './clients/drivers.ts';
import { buildGoClient } from './clients/go.ts';
import { buildPythonClients } from './clients/python.ts';
import { checkedRoundTrips, roundTrips } from './clients/round-trips.ts';
import { EXCEPTIONS } from './exceptions.ts';
import { bodies } from './exchanges/bodies.ts';
import { codings } from './exchanges/codings.ts';
import { numbers } from './exchanges/numbers.ts';
import { parameters } from './exchanges/parameters.ts';
import { hooks, replies, webhooks } from './exchanges/replies.ts';
import { routing } from './exchanges/routing.ts';
import { security } from './exchanges/security.ts';
import { connections } from './scenarios/connections.ts';
import { deliveries } from './scenarios/deliveries.ts';
import { robustness } from './scenarios/robustness.ts';

const EXCHANGES = Object.entries({
  routing,
  parameters,
  bodies,
  codings,
  numbers,
  replies,
  security,
  hooks,
  webhooks,
});

/** From a cold cache, Go first builds its standard library with the race detector. */
const LONGEST_BUILD_MS = 600_000;

const clients = await Promise.all(CLIENTS.map((name) => loadClient(name, 'servers')));
// `npm test` has no time to compile Go or to install for Python, and names no servers.
if (hasGo && process.env.CONFORMANCE_SERVERS) clients.push(await buildGoClient(SPEC, 'servers'));
const pythonClients =
  hasPython && process.env.CONFORMANCE_SERVERS ? await buildPythonClients(SPEC, 'servers') : [];
clients.push(...pythonClients);
afterAll(() => pythonClients.forEach((client) => client.stop()));

describe.each(chosenServers())('$name', (definition) => {
  let project;
  beforeAll(async () => {
    project = await buildProject(definition, 'servers');
  }, LONGEST_BUILD_MS);

  /** Starts the server for the tests of the enclosing block. */
  function useServer(mounted?) {
    const server = {};
    beforeAll(async () => void Object.assign(server, await project.start(mounted)));
    afterAll(() => server.stop?.());
    return server;
  }

  function testOrExcept(name, run) {
    const exception = EXCEPTIONS.find(
      ({ servers, names }) => servers.includes(definition.name) && names.includes(name),
    );
    if (!exception) test(name, run);
    else if (exception.isSkipped) test.skip(`${name} (${exception.reason})`, run);
    else test.fails(`${name} (known exception: ${exception.reason})`, run);
  }

  function testExchanges(server, base, applies) {
    describe.each(EXCHANGES)('%s', (_, exchanges) => {
      for (const [name, request, expected] of exchanges)
        if (applies(expected)) testOrExcept(name, () => check(server, base, request, expected));
    });
  }

  describe('alone', () => {
    const server = useServer();
    testExchanges(server, '/api', () => true);
    for (const [name, scenario] of Object.entries({ ...connections, ...deliveries, ...robustness }))
      testOrExcept(name, () => scenario(server));

    describe.each(clients)('called by the $name client', (client) => {
      const connectTo = (config, variant) =>
        (client.connect ?? connect)(
          client,
          { baseUrl: `${server.url}/${variant === 'exact' ? 'exact' : 'api'}`, ...config },
          variant,
        );
      for (const [name, roundTrip] of Object.entries(
        client.connect ? checkedRoundTrips : roundTrips,
      ))
        testOrExcept(name, () => roundTrip(connectTo));
    });

    test('leaves no temporary file', () =>
      expect.poll(() => readdirSync(server.temporary)).toEqual([]));
  });

  if (definition.platform) return;
  describe.each(['plain', 'parser'])('mounted in an app (%s)', (mounted) => {
    const server = useServer(mounted);
    // An unknown path is the app's to answer, and so is a body that its own parser refuses.
    testExchanges(
      server,
      '/mounted',
      ({ status, isProblem, needsOwnParser }) =>
        !(status === 404 && isProblem) && !(needsOwnParser && mounted === 'parser'),
    );

    test.each(['/own', '/mounted/state'])(
      "leaves the app's own POST %s as it was",
      async (path) => {
        const json = mounted === 'parser' ? { a: 1 } : undefined;

        expect(await send(server.url, { method: 'POST', path, json })).toMatchObject({
          status: 200,
          json: { own: json ?? null },
        });
      },
    );

    test.each(['/nowhere', '/mounted/nowhere', '/api/routes/7'])(
      'leaves %s to the app',
      async (path) => {
        const { status, headers } = await send(server.url, { path });

        expect(status).toBe(404);
        expect(headers['content-type']).not.toContain('problem');
      },
    );
  });
});
