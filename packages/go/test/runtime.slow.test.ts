import { join } from 'node:path';
import { go, hasGo, staticcheck, WITHOUT_GO } from '@gen/harness';
import { describe, expect, test } from 'vitest';

const RUNTIME = join(import.meta.dirname, '../runtime');

describe.skipIf(!hasGo)(`the Go runtime${WITHOUT_GO}`, () => {
  test.each([
    ['go vet', () => go(['vet', './...'], RUNTIME)],
    ['staticcheck', () => staticcheck(RUNTIME)],
    [
      'its tests, with the race detector',
      () => go(['test', '-race', '-vet=off', './...'], RUNTIME),
    ],
  ])('passes %s', async (_, check) => {
    const { code, stdout, stderr } = await check();

    expect(code, stdout + stderr).toBe(0);
  });
});
