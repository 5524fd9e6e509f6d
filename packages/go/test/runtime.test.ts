import { join } from 'node:path';
import { go, hasGo, unformattedGo, WITHOUT_GO } from '@gen/harness';
import { describe, expect, test } from 'vitest';

const RUNTIME = join(import.meta.dirname, '../runtime');

// The default reporter only counts what is skipped.
if (!hasGo) process.stderr.write(`The tests of the Go runtime${WITHOUT_GO}\n`);

describe.skipIf(!hasGo)(`the Go runtime${WITHOUT_GO}`, () => {
  test('is as gofmt leaves it', async () => {
    expect(await unformattedGo(RUNTIME)).toEqual([]);
  });

  // The other packages need `net/http`, which takes a minute to compile. The slow test has them all.
  test('passes the tests of its values, patterns, formats and schemas', async () => {
    const packages = ['./value', './pattern', './formats', './schema'];
    const { code, stdout, stderr } = await go(['test', '-vet=off', ...packages], RUNTIME);

    expect(code, stdout + stderr).toBe(0);
  });
});
