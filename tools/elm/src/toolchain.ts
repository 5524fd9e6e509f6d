import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { run, scratchFolder, writeFiles, type Outcome } from '@gen/harness';
import { PACKAGES, signaturesHome } from './signatures.ts';

export interface ElmToolchain {
  /** With `signatures`, code is type-checked, and can't be run. */
  readonly packages: 'real' | 'signatures';
  /** Runs a line for the shell that calls the compiler. */
  run(line: string, cwd: string): Promise<Outcome>;
}

const USERS_HOME = process.env['ELM_HOME'] ?? join(homedir(), '.elm');

function hasRealPackages(): boolean {
  return Object.entries(PACKAGES).every(([name, { version }]) =>
    existsSync(join(USERS_HOME, '0.19.1/packages/elm', name, version, 'src')),
  );
}

/** A cold compiler asks the package site for news first, which is kept from it where the system can. */
function toolchainAt(home: string, packages: ElmToolchain['packages']): ElmToolchain {
  const canIsolate = spawnSync('unshare', ['-rn', 'true']).status === 0;
  const attempt = (line: string, cwd: string): Promise<Outcome> =>
    canIsolate
      ? run('unshare', ['-rn', 'sh', '-c', line], cwd, { ELM_HOME: home })
      : run(line, undefined, cwd, { ELM_HOME: home });
  return {
    packages,
    async run(line, cwd) {
      const outcome = await attempt(line, cwd);
      // On a busy machine, two of the compiler's threads may write its cache at once.
      return outcome.stderr.includes('(file is locked)') ? attempt(line, cwd) : outcome;
    },
  };
}

/** The real packages where `ELM_HOME` has them, and otherwise their signatures. */
export function elmToolchain(): ElmToolchain {
  return hasRealPackages()
    ? toolchainAt(USERS_HOME, 'real')
    : toolchainAt(signaturesHome(), 'signatures');
}

/** Nothing, where the packages are not in `ELM_HOME` and the compiler can't download them. */
export async function realElmToolchain(): Promise<ElmToolchain | undefined> {
  if (!hasRealPackages()) {
    const folder = scratchFolder('elm', `probe-${process.pid}`);
    const direct = Object.fromEntries(
      Object.entries(PACKAGES).map(([name, { version }]) => [`elm/${name}`, version]),
    );
    const none = { direct: {}, indirect: {} };
    const manifest = {
      type: 'application',
      'source-directories': ['.'],
      'elm-version': '0.19.1',
      dependencies: { ...none, direct },
      'test-dependencies': none,
    };
    writeFiles(folder, {
      'elm.json': JSON.stringify(manifest),
      'Probe.elm': 'module Probe exposing (one)\none = 1\n',
    });
    await run('elm', ['make', 'Probe.elm', '--output=/dev/null'], folder);
  }
  return hasRealPackages() ? toolchainAt(USERS_HOME, 'real') : undefined;
}
