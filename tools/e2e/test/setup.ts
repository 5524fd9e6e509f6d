import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { installNode } from '@gen/harness';
import { packAll } from '@gen/pack';

export default async function setup({ provide }) {
  const home = mkdtempSync(join(tmpdir(), 'gen-e2e-'));
  provide('home', home);
  provide('tarballs', Object.fromEntries(await packAll(join(home, 'tarballs'), '@gen')));
  // The oldest Node that the packages allow.
  provide('nodeFolder', dirname(await installNode('20.19.0')));
  // To look into a failure, GEN_KEEP leaves the folders there.
  return () => process.env.GEN_KEEP || rmSync(home, { recursive: true, force: true });
}
