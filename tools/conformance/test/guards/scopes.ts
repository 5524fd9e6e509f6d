import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { gen, scratchFolder } from '@gen/harness';
import { expect, test } from 'vitest';
import { REPORTS } from '../../src/host.ts';
import { NODE_SERVERS } from '../../src/servers.ts';

test.each([...NODE_SERVERS, { name: 'go', target: 'go:server', flags: [] }])(
  'flawed scopes stop $name before it writes',
  async ({ name, target, flags }) => {
    const project = join(scratchFolder('guards', 'scopes', name), 'api');
    const spec = join(REPORTS, 'safety/scopes.yaml');

    const { code, stderr } = await gen([target, '--spec', spec, '--directory', project, ...flags]);

    expect([code, existsSync(project)]).toEqual([2, false]);
    expect(stderr).toContain('scopes.yaml:11:15: error invalid-security');
    expect(stderr).toContain('scopes.yaml:13:60: error invalid-security');
  },
);
