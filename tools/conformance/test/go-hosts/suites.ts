// What the Node servers are asked inside the test's own process, asked of Go over a socket.
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { fuzzRuns, send } from '@gen/harness';
import * as fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { REPORTS } from '../../src/host.ts';
import { FIXTURES } from '../../src/servers.ts';
import { REFUSED, SERVED, SPEC } from '../addresses/table.ts';
import { adminStatuses, requester } from '../guards/apps.ts';
import { requestLine } from '../guards/targets.ts';

const setup = (name) => join(FIXTURES, 'go/hosts/setups', `${name}.go`);
const requesterOf = ({ url }) => requester(new URL(url).port);

async function started({ host }, environment) {
  const server = await host.start(environment);
  onTestFinished(() => server.stop());
  return server;
}

/** The status, the operation, and the variables and path values that its handler gets. */
async function callOf({ url }, line, mount = '') {
  const [method, path] = line.split(' ');
  const { status, headers } = await send(url, { method, path: mount + path });
  const received = JSON.parse(decodeURIComponent(headers['x-received'] ?? '{}'));
  return [status, headers['x-operation'], received.server, received.path];
}

export const ADDRESSES = {
  purpose: 'addresses',
  apis: { ferries: { spec: SPEC, setup: setup('echo'), keepsAddresses: true } },
  tests(hosted) {
    test.each([
      ['', ''],
      ['/api/north/v1', '/api'],
    ])('serves each operation at its address, with the prefix "%s"', async (PREFIX, mount) => {
      const server = await started(hosted, { PREFIX });

      for (const [line, operation, variables, path] of SERVED)
        expect(await callOf(server, line, mount), line).toEqual([204, operation, variables, path]);
      for (const [line, status] of REFUSED)
        expect((await callOf(server, line, mount))[0], line).toBe(status);
    });

    test('any other prefix takes the place of them all, and may name a variable', async () => {
      const server = await started(hosted, { PREFIX: '/in/{region}' });
      const variablesOf = async (line) => (await callOf(server, line))[2];

      expect(await variablesOf('GET /in/south/ferries')).toEqual({ region: 'south', major: '1' });
      expect(await variablesOf('GET /in/south/admin/crew')).toEqual({
        region: 'south',
        tenant: 'demo',
      });
      for (const line of ['GET /in/west/', 'GET /status'])
        expect((await callOf(server, line))[0], line).toBe(404);
    });
  },
};

export const GUARDS = {
  purpose: 'guards',
  apis: {
    api: {
      spec: join(REPORTS, 'safety/guards.yaml'),
      flags: [`--overlays=${join(import.meta.dirname, '../guards/overlay.yaml')}`],
      setup: setup('guards'),
    },
  },
  tests(hosted) {
    test.each(['', '/t/acme'])(
      'a guard by path acts on each operation under "%s"',
      async (prefix) => {
        const open = await started(hosted, { UNGUARDED: '1' });

        expect(await adminStatuses(requesterOf(open), prefix)).toEqual([200]);
        expect(await adminStatuses(requesterOf(hosted.server), prefix)).toEqual([403]);
      },
    );

    test('no request target passes a guard, or gets a 5xx', async () => {
      const request = requesterOf(hosted.server);
      const statuses = new Set();

      await fc.assert(
        fc.asyncProperty(requestLine, async (line) => {
          const status = await request(line);
          statuses.add(status);
          expect(status).toBeLessThan(500);
        }),
        fuzzRuns(1000),
      );

      // Or the targets would have been too bent to show anything.
      expect([...statuses]).toEqual(expect.arrayContaining([200, 400, 403, 404]));
    });
  },
};

const JSON_TYPE = { 'content-type': 'application/json' };
const ZIPPED = { 'content-type': 'application/octet-stream', 'content-encoding': 'gzip' };

export const COUNTERS = {
  purpose: 'counters',
  apis: { api: { spec: join(FIXTURES, 'stored/openapi.yaml'), setup: setup('counters') } },
  tests(hosted) {
    test.each([
      ['the largest uint64', '18446744073709551615', '{"count":18446744073709551615}'],
      ['an int8 as text', '1', '{"count":1,"digits":"127"}'],
      ['a negative uint64', 400, '{"count":-1}'],
      ['too large an int8', 400, '{"count":1,"digits":"128"}'],
      ['zipped bytes', '5 bytes', gzipSync('a'.repeat(5)), ZIPPED],
      ['too many zipped bytes', 400, gzipSync('a'.repeat(51)), ZIPPED],
      ['an unknown key', 400, '{"count":1}', JSON_TYPE, '?typo=1'],
    ])('%s gives %s', async (_, expected, body, headers = JSON_TYPE, query = '') => {
      const path = `/api/counters${query}`;
      const reply = await send(hosted.server.url, { method: 'POST', path, headers, body });

      expect(reply.headers['x-got'] ?? reply.status).toBe(expected);
    });
  },
};
