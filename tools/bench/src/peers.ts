import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { GEN_BIN, install, scratchFolder } from '@gen/harness';
import type { Job } from './compare.ts';

/** Each peer's version, and what it or its output needs beside it. */
const PEERS = {
  'ng-openapi-gen': ['1.1.0', {}],
  orval: ['8.48.0', { hono: '^4.13.27', zod: '4.6.7', '@hono/zod-validator': '0.9.1' }],
  '@hey-api/openapi-ts': ['0.99.0', { typescript: '6.0.2' }],
  '@redocly/cli': ['2.83.0', {}],
  '@stoplight/prism-cli': ['5.16.0', {}],
} as const;

export async function githubDescription(): Promise<string> {
  return join(await install('@octokit/openapi', '24.0.0'), 'generated/api.github.com.json');
}

/** Installs a peer apart from the workspace. `output` is a folder from which its output finds its packages. */
export async function peer(name: keyof typeof PEERS): Promise<{ bin: string; output: string }> {
  const [version, beside] = PEERS[name];
  const folder = await install(name, version, beside);
  const { bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as {
    bin: string | Record<string, string>;
  };
  return {
    // The command of hey-api only starts this in another process, which would go unmeasured.
    bin: join(
      folder,
      name === '@hey-api/openapi-ts'
        ? 'dist/run.mjs'
        : typeof bin === 'string'
          ? bin
          : (Object.values(bin)[0] as string),
    ),
    output: join(folder.slice(0, folder.lastIndexOf('node_modules')), 'output'),
  };
}

export function genJob(target: string, spec: string, ...flags: string[]): Job {
  return () => [GEN_BIN, target, spec, '--directory', scratchFolder('bench', 'output'), ...flags];
}

async function peerJob(
  name: keyof typeof PEERS,
  spec: string,
  flags: (output: string) => string[],
): Promise<Job> {
  const { bin, output } = await peer(name);
  return () => (
    rmSync(output, { recursive: true, force: true }),
    [bin, '--input', spec, ...flags(output)]
  );
}

export function ngOpenapiGenJob(spec: string): Promise<Job> {
  return peerJob('ng-openapi-gen', spec, (output) => ['--output', output, '--silent', 'true']);
}

export async function peerJobs(spec: string): Promise<Record<string, Job>> {
  const orval = (client: string): Promise<Job> =>
    peerJob('orval', spec, (output) => ['--output', join(output, 'api.ts'), '--client', client]);
  return {
    'ng-openapi-gen': await ngOpenapiGenJob(spec),
    'orval, fetch': await orval('fetch'),
    'hey-api': await peerJob('@hey-api/openapi-ts', spec, (output) => [
      '--output',
      output,
      '--no-log-file',
    ]),
    'orval, Hono': await orval('hono'),
  };
}
