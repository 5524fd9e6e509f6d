import { afterAll, beforeAll, describe } from 'vitest';
import { buildHost } from '../src/host.ts';
import { NODE_SERVERS } from '../src/servers.ts';

/**
 * Runs a suite against the host that `build` gives. A suite has a `purpose`, the `apis` to serve,
 * and `tests`, which get the host and its running server once they start.
 */
export function hold({ tests }, build) {
  const hosted = {};
  beforeAll(async () => {
    hosted.host = await build();
    hosted.server = await hosted.host.start();
  });
  afterAll(() => hosted.server?.stop());
  tests(hosted);
  return hosted;
}

/** `more` adds the tests that are for Node alone. */
export function holdNodeServers(suite, more?) {
  describe.each(NODE_SERVERS)('$name', (server) => {
    const hosted = hold(suite, () => buildHost(server, suite.purpose, suite.apis));
    more?.(hosted, server);
  });
}
