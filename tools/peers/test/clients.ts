import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateProject, run, scratchFolder } from '@gen/harness';
import { describe, expect, test } from 'vitest';
import { FIXTURES } from './programs.ts';

/** Generates each client from what a running app says of itself, and gives it the fixture's `calls.ts`. */
export function describeClients(fixture, origin, descriptionPath) {
  describe.each(['fetch', 'angular'])('the %s client', async (client) => {
    const folder = scratchFolder('peers', fixture, client);
    await generateProject(`${client}:client`, origin + descriptionPath, folder);
    copyFileSync(join(FIXTURES, 'clients', `${client}.ts`), join(folder, 'src/connect.ts'));
    copyFileSync(join(FIXTURES, fixture, 'calls.ts'), join(folder, 'src/calls.ts'));
    const compiled = await run('tsc', [], folder);

    test('compiles with typed calls', () =>
      expect(compiled).toMatchObject({ code: 0, stdout: '' }));
    (await import(join(folder, 'dist/calls.js'))).testCalls(origin);
  });
}
