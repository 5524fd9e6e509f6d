import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { gen, go, hasGo, scratchFolder, WITHOUT_GO } from '@gen/harness';
import { expect, test } from 'vitest';
import { FIXTURES } from '../src/servers.ts';

test.skipIf(!hasGo)(
  `the Go server mounts in chi, Gin and Echo, under their middleware${WITHOUT_GO}`,
  async () => {
    const folder = scratchFolder('conformance', 'go-routers');
    cpSync(join(FIXTURES, 'go/routers'), folder, { recursive: true });
    const flags = ['go:server', 'openapi.yaml', '--scaffold=false', '--directory', '.'];
    expect(await gen(flags, folder)).toMatchObject({ code: 0 });

    // Gin's MessagePack would double the build.
    const { code, stdout, stderr } = await go(['test', '-vet=off', '-tags=nomsgpack', '.'], folder);

    expect(code, stdout + stderr).toBe(0);
  },
  600_000,
);
