import { existsSync, readFileSync } from 'node:fs';
import { replay, send, type CaseExchange, type RunningServer } from '@gen/harness';

/** `NAME.json` beside `NAME.yaml` may list exchanges. */
export function exchangesOf(spec: string): CaseExchange[] {
  const file = spec.replace(/\.ya?ml$/, '.json');
  const listed: unknown =
    file !== spec && existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined;
  return Array.isArray(listed) ? (listed as CaseExchange[]) : [];
}

/** Talks to a server and stops it. Returns what went wrong, or nothing. */
export async function faultsOfServer(
  server: RunningServer,
  exchanges: readonly CaseExchange[],
): Promise<string | undefined> {
  try {
    const { status } = await send(server.url, { path: '/' });
    const faults = [
      ...(status === 500 ? ['GET / gave a 500.'] : []),
      ...(await replay(server.url, exchanges)),
    ];
    return faults.length === 0 ? undefined : faults.join('\n');
  } finally {
    await server.stop();
  }
}
