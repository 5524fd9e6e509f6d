import { gen, startServer } from '@gen/harness';
import { describe, expect, test } from 'vitest';
import { testApi } from './api.ts';
import { API, buildFromTypeScript } from './code-first.ts';
import { KEY } from './support.ts';

test.each([
  ['apps/logbook/openapi.yaml', API],
  [API, 'apps/logbook/openapi.yaml'],
])('Logbook in TypeScript is Logbook in YAML (%#)', async (old, current) => {
  expect(await gen(['diff', old, current])).toMatchObject({ code: 0, stdout: 'No changes.\n' });
});

describe('a server that is made from TypeScript', () =>
  testApi('code-first', 'memory', async (environment) =>
    startServer(await buildFromTypeScript('code-first'), 'start', { API_KEY: KEY, ...environment }),
  ));
