import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { mustRun, ROOT, run, type Outcome } from './commands.ts';

const LEAST_MINOR = 26;
const STATICCHECK_VERSION = 'v0.8.0';

/**
 * Keeps Go from fetching another toolchain, and from reading a `go.work` or this repository's Git
 * state. `-trimpath` lets projects in different folders share the build of their copied runtime.
 */
export const GO_ENVIRONMENT: Readonly<Record<string, string>> = {
  GOTOOLCHAIN: 'local',
  GOWORK: 'off',
  GOFLAGS: '-trimpath -buildvcs=false',
};

/** Whether `go` on the PATH can build what Gen generates. */
export const hasGo: boolean = installedMinor() >= LEAST_MINOR;

/** For the title of a test that is skipped without Go: empty if Go is there, and else the reason. */
export const WITHOUT_GO: string = hasGo ? '' : ` (skipped: needs Go 1.${LEAST_MINOR} on the PATH)`;

function installedMinor(): number {
  const { stdout } = spawnSync('go', ['env', 'GOVERSION'], {
    env: { ...process.env, ...GO_ENVIRONMENT },
    encoding: 'utf8',
  });
  return Number(/go1\.(\d+)/.exec(stdout ?? '')?.[1] ?? 0);
}

export function go(
  args: readonly string[],
  cwd: string,
  environment: NodeJS.ProcessEnv = {},
): Promise<Outcome> {
  return run('go', args, cwd, { ...GO_ENVIRONMENT, ...environment });
}

/** Like `go`, but returns what it printed, and throws that if it fails. */
export function goOrThrow(
  args: readonly string[],
  cwd: string,
  environment: NodeJS.ProcessEnv = {},
): Promise<string> {
  return mustRun('go', args, cwd, { ...GO_ENVIRONMENT, ...environment });
}

/** The Go files under a folder that `gofmt` would change. Throws if it can't parse one. */
export async function unformattedGo(folder: string): Promise<string[]> {
  const { code, stdout, stderr } = await run('gofmt', ['-l', '.'], folder);
  if (code !== 0) throw new Error(`gofmt failed:\n${stderr}`);
  return stdout.split('\n').filter((path) => path !== '');
}

let installing: Promise<string> | undefined;

/** Runs a pinned staticcheck, which the first call installs under `tmp/`. */
export async function staticcheck(
  cwd: string,
  args: readonly string[] = ['./...'],
): Promise<Outcome> {
  return run(await (installing ??= installStaticcheck()), args, cwd, GO_ENVIRONMENT);
}

async function installStaticcheck(): Promise<string> {
  const home = join(ROOT, 'tmp/packages', `staticcheck@${STATICCHECK_VERSION}`);
  const program = join(home, process.platform === 'win32' ? 'staticcheck.exe' : 'staticcheck');
  if (!existsSync(program)) {
    console.log(`Installing staticcheck@${STATICCHECK_VERSION}…`);
    const source = `honnef.co/go/tools/cmd/staticcheck@${STATICCHECK_VERSION}`;
    await goOrThrow(['install', source], ROOT, { GOBIN: home });
  }
  return program;
}
