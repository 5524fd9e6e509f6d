import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { run, scratchFolder, startCommand, type RunningServer } from '@gen/harness';

export const SPEC: string = join(import.meta.dirname, '../fixtures/openapi.yaml');

export interface Shot {
  readonly method: string;
  readonly path: string;
  readonly body?: string;
}

const ORDER = {
  reference: 'A-1042',
  customer: 'Ada Lindqvist',
  email: 'ada@example.com',
  quantity: 3,
  price: 19.5,
  currency: 'EUR',
  gift: false,
  note: 'Leave it at the door',
  placedAt: '2030-01-31T09:30:00Z',
  tags: ['books', 'spring'],
};

export const SHOTS = {
  GET: { method: 'GET', path: '/orders/42?limit=10&sort=date' },
  POST: { method: 'POST', path: '/orders', body: JSON.stringify(ORDER) },
} satisfies Record<string, Shot>;

export interface Load {
  readonly requests: number;
  readonly refusals: number;
  readonly failures: number;
}

/** Sends the shots in turn with `wrk`. It reads each status only with `countsFailures`, which slows it down. */
export async function fire(
  url: string,
  shots: readonly Shot[],
  seconds: number,
  countsFailures: boolean = false,
): Promise<Load> {
  const script = join(scratchFolder('bench', 'wrk'), 'shots.lua');
  const requests = shots.map(
    ({ method, path, body }) =>
      `wrk.format("${method}", "${path}", { ["X-Tenant"] = "blue", ["Content-Type"] = ${body ? '"application/json"' : 'nil'} }, ${body ? `[==[${body}]==]` : 'nil'})`,
  );
  writeFileSync(
    script,
    `local shots, turn = {}, 0
     function init() shots = { ${requests.join(', ')} } end
     function request() turn = turn % #shots + 1 return shots[turn] end
     ${countsFailures ? 'function response(status) if status >= 500 then print("FAILURE") end end' : ''}`,
  );
  const { code, stdout, stderr } = await run(
    `wrk -t1 -c32 -d${seconds}s -s "${script}" ${url}`,
    undefined,
    '.',
  );
  if (code !== 0) throw new Error(`This benchmark needs wrk.\n${stderr}`);
  return {
    requests: Number(/(\d+) requests in/.exec(stdout)?.[1]),
    refusals: Number(/Non-2xx or 3xx responses: (\d+)/.exec(stdout)?.[1] ?? 0),
    failures: stdout.split('FAILURE').length - 1,
  };
}

export interface Usage {
  readonly cpuMicroseconds: number;
  readonly heapBytes: number;
  readonly rssBytes: number;
}

const REPORTER = `data:text/javascript,${encodeURIComponent(`process.on('SIGUSR2', () => {
  globalThis.gc?.();
  const [{ user, system }, { heapUsed, rss }] = [process.cpuUsage(), process.memoryUsage()];
  console.error('USAGE ' + JSON.stringify({ cpuMicroseconds: user + system, heapBytes: heapUsed, rssBytes: rss }));
})`)}`;

export interface MeteredServer extends RunningServer {
  usage(): Promise<Usage>;
}

/** Starts Node with `args`, such that it tells what it has used. */
export async function startMetered(
  args: string,
  cwd: string,
  environment: Record<string, string>,
): Promise<MeteredServer> {
  return metered(await startCommand(`node --import "${REPORTER}" ${args}`, cwd, environment));
}

/** For a server that prints its usage at each `SIGUSR2`. */
export function metered(server: RunningServer): MeteredServer {
  return {
    ...server,
    async usage() {
      const from = server.output().length;
      process.kill(server.pid, 'SIGUSR2');
      for (let tries = 0; tries < 1000; tries++, await setTimeout(10)) {
        const [, json] = /USAGE (.*)\n/.exec(server.output().slice(from)) ?? [];
        if (json) return JSON.parse(json) as Usage;
      }
      throw new Error(`The server no longer answers.\n${server.output()}`);
    },
  };
}
