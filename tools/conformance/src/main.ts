import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '@gen/harness';
import type { ServerUnderTest } from './servers.ts';

const USAGE =
  'Usage: npm run conformance -- [SERVER...] [--target PLUGIN:GENERATOR --source ENTRY.ts [--source OTHER.ts] [--flag=--option=value]]';

const { positionals, values } = parseArgs({
  allowPositionals: true,
  options: {
    target: { type: 'string' },
    source: { type: 'string', multiple: true },
    flag: { type: 'string', multiple: true },
  },
});
const [entry, ...others] = (values.source ?? []).map((path) =>
  resolve(process.env['INIT_CWD'] ?? '.', path),
);
if ((values.target === undefined) !== (entry === undefined)) {
  console.error(USAGE);
  process.exit(2);
}
const own: ServerUnderTest[] =
  values.target === undefined || entry === undefined
    ? []
    : [
        {
          name: 'custom',
          target: values.target,
          flags: values.flag ?? [],
          sources: [entry, ...others],
        },
      ];
const servers = [...positionals, ...own];

const { status } = spawnSync('vitest run --config ../../vitest.config.js test/servers.test.ts', {
  shell: true,
  stdio: 'inherit',
  cwd: join(ROOT, 'tools/conformance'),
  env: {
    ...process.env,
    ...(servers.length > 0 && { CONFORMANCE_SERVERS: JSON.stringify(servers) }),
  },
});
process.exitCode = status ?? 1;
