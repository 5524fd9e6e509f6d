import { existsSync } from 'node:fs';
import { join } from 'node:path';
import {
  go,
  startCommand,
  staticcheck,
  unformattedGo,
  type CaseExchange,
  type Outcome,
} from '@gen/harness';
import { faultsOfServer } from './exchanges.ts';

/** With one module path for all projects, Go compiles their copied runtime only once. */
export function sharedModule([target, ...flags]: readonly string[]): string[] {
  return target?.startsWith('go:') && !flags.some((flag) => flag.startsWith('--module'))
    ? ['--module', 'example.com/app']
    : [];
}

/**
 * Checks a generated Go module, and starts its servers if it has any. A thorough check adds
 * staticcheck and the module's own tests. Returns what went wrong, or nothing.
 */
export async function checkGo(
  project: string,
  exchanges: readonly CaseExchange[],
  isThorough: boolean,
): Promise<string | undefined> {
  const unformatted = await unformattedGo(project);
  if (unformatted.length > 0) return `gofmt would change:\n${unformatted.join('\n')}`;

  const isServer = existsSync(join(project, 'cmd/server'));
  // Vetting only checks types, so a client is also compiled.
  const build = isServer ? ['-ldflags=-s -w', '-o', 'dist/', './cmd/...'] : ['./...'];
  const steps: Record<string, () => Promise<Outcome>> = {
    'go vet': () => go(['vet', './...'], project),
    'go build': () => go(['build', ...build], project),
    ...(isThorough && {
      staticcheck: () => staticcheck(project),
      'go test': () => go(['test', '-vet=off', './...'], project),
    }),
  };
  for (const [name, step] of Object.entries(steps)) {
    const { code, stdout, stderr } = await step();
    const output = `${stdout}${stderr}`.replace(/^\?.*\[no test files\]\n/gm, '');
    if (code !== 0) return `${name} failed:\n${output}`;
  }
  if (!isServer) return undefined;

  const start = (name: string): ReturnType<typeof startCommand> =>
    startCommand(join('dist', name), project);
  return (
    (await faultsOfServer(await start('server'), [])) ??
    (await faultsOfServer(await start('mock'), exchanges))
  );
}
