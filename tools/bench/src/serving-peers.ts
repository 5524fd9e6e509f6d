import { copyFileSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { install } from '@gen/harness';
import { SPEC } from './load.ts';

interface Peer {
  readonly frameworks: readonly string[];
  readonly file: string;
  /** What it needs beside the workspace's packages. */
  readonly packages: Readonly<Record<string, string>>;
}

const PEERS: Readonly<Record<string, Peer>> = {
  zod: { frameworks: ['hono'], file: 'hono-zod.js', packages: { '@hono/zod-validator': '0.9.1' } },
  'class-validator': {
    frameworks: ['express', 'fastify'],
    file: 'nest-class-validator.js',
    packages: { 'class-validator': '0.15.1', 'class-transformer': '0.5.1' },
  },
  'plain Fastify with logs and metrics': {
    frameworks: ['hono', 'fastify'],
    file: 'fastify.js',
    packages: { 'fastify-metrics': '14.1.0' },
  },
};

/** Puts the servers that a framework's is compared with into `folder`, and gives the file of each by its name. */
export async function addPeers(framework: string, folder: string): Promise<[string, string][]> {
  const peers = Object.entries(PEERS).filter(([, { frameworks }]) =>
    frameworks.includes(framework),
  );
  for (const [, { file, packages }] of peers) {
    copyFileSync(join(SPEC, '../peers', file), join(folder, file));
    for (const [name, version] of Object.entries(packages)) {
      const link = join(folder, 'node_modules', name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(await install(name, version), link, 'junction');
    }
  }
  return peers.map(([name, { file }]) => [name, file]);
}
