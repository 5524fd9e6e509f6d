import { createServer } from 'node:http';
import { createMockServer } from '@gen/mock';
import { afterAll, expect, test } from 'vitest';
import { SPEC } from '../src/project.ts';
import { check } from './check.ts';
import { bodies } from './exchanges/bodies.ts';
import { codings } from './exchanges/codings.ts';
import { numbers } from './exchanges/numbers.ts';
import { parameters } from './exchanges/parameters.ts';
import { routing } from './exchanges/routing.ts';
import { security } from './exchanges/security.ts';

// Those of the servers under test.
const limits = {
  bodyBytes: 50_000,
  uploadBytes: 4_000_000,
  memoryBytes: 100_000,
  parts: 50,
  nesting: 16,
  errors: 5,
};
const server = createServer((await createMockServer(SPEC, { limits })).listener);
await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
afterAll(() => void server.close().closeAllConnections());

/** The mock has no authenticator that could refuse a credential, and no handler that streams an upload. */
const isTheMocks = ({ base, path, headers = {} }, { isProblem, status }) =>
  isProblem &&
  !base &&
  !path.startsWith('/uploads/streamed') &&
  (!path.startsWith('/secure') ||
    (status === 401 && Object.keys(headers).length === 0 && !/key=|tls/.test(path)));
const refusals = [...routing, ...parameters, ...bodies, ...codings, ...numbers, ...security].filter(
  ([, request, expected]) => isTheMocks(request, expected),
);

test('there are refusals of every kind to hold the mock to', () => {
  expect(new Set(refusals.map(([, , { status }]) => status))).toEqual(
    new Set([400, 401, 404, 405, 413, 415]),
  );
});

test.each(refusals)('the mock refuses as a server does: %s', (_, request, expected) =>
  check({ url: `http://127.0.0.1:${server.address().port}` }, '/api', request, expected),
);
