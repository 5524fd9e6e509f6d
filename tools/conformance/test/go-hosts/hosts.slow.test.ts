import { join } from 'node:path';
import { hasGo, readFiles, send, WITHOUT_GO } from '@gen/harness';
import { beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { buildGoHosts } from '../../src/go-host.ts';
import { expectAnyMultipartAnswered } from '../bounded/multipart.ts';
import { BOUNDED, stateAfterManyFiles } from '../bounded/requests.ts';
import { hold } from '../hosted.ts';
import { PUBLISHED } from '../published.ts';
import { SERVER_REPORTS } from '../reports/servers.ts';
import { TRACKERS } from '../reports/trackers.ts';
import { LARGE_IDS } from '../values/ids.ts';
import { VALUES } from '../values/values.ts';
import { XML } from '../xml/wire.ts';
import { EXCEPTIONS } from './exceptions.ts';
import { ADDRESSES, COUNTERS, GUARDS } from './suites.ts';

const SUITES = [
  SERVER_REPORTS,
  TRACKERS,
  VALUES,
  LARGE_IDS,
  PUBLISHED,
  BOUNDED,
  XML,
  ADDRESSES,
  GUARDS,
  COUNTERS,
];

/** The tests that are for Go alone, by purpose. */
const MORE = {
  values(hosted) {
    test('sends no writeOnly item of a list', async () => {
      const { status, text } = await send(hosted.server.url, { path: '/leaks/list' });

      expect([status, text]).toEqual([200, expect.not.stringContaining('SECRET')]);
    });
  },

  published(hosted) {
    test('has nothing that was left out in its code, but for the names that it strips', () => {
      const files = Object.entries(readFiles(join(hosted.host.folder, 'api')));
      const filesWith = (pattern) =>
        files.flatMap(([path, text]) => (pattern.test(text) ? path : []));

      expect(filesWith(/INTERNAL/)).toEqual([]);
      expect(filesWith(/passwordHash|isAdmin/i)).toEqual(['api/plan.json']);
    });
  },

  bounded(hosted) {
    test('does not read the fields of a streamed form again for each file', async () => {
      const before = (await send(hosted.server.url, { path: '/uploads/state' })).json;
      const after = await stateAfterManyFiles(hosted.server);

      expect(after.allocated - before.allocated).toBeLessThan(50_000_000);
    });

    test('answers any multipart bytes, and keeps its guards', () =>
      expectAnyMultipartAnswered(hosted.host, 'go'));
  },
};

describe.skipIf(!hasGo)(`a Go server${WITHOUT_GO}`, () => {
  let hosts;
  beforeAll(async () => {
    hosts = await buildGoHosts(Object.fromEntries(SUITES.map((one) => [one.purpose, one.apis])));
  });

  beforeEach(({ task, skip }) => {
    const exception = EXCEPTIONS.find(({ names }) => names.includes(task.name));
    if (exception?.isSkipped) skip(exception.reason);
    if (exception) task.fails = true;
  });

  describe.each(SUITES)('$purpose', (suite) => {
    const hosted = hold(suite, () => hosts[suite.purpose]);
    MORE[suite.purpose]?.(hosted);
  });
});
