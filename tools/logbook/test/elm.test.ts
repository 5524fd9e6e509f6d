import { cpSync } from 'node:fs';
import { elmToolchain } from '@gen/elm-tools';
import { run, scratchFolder, scriptsOf } from '@gen/harness';
import { expect, test } from 'vitest';
import { app } from './support.ts';

test('the Elm viewer type-checks, and is formatted', async () => {
  const folder = scratchFolder('logbook-test', 'elm');
  cpSync(app('elm'), folder, { recursive: true, filter: (path) => !path.endsWith('elm-stuff') });

  expect(await elmToolchain().run(scriptsOf(folder).typecheck, folder)).toMatchObject({ code: 0 });
  expect((await run('elm-format --validate src', undefined, folder)).stdout.trim()).toBe('[]');
});
