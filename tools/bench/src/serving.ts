import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateProject, run, scratchFolder } from '@gen/harness';
import { rounded, withSpread } from './compare.ts';
import { fire, SHOTS, SPEC, startMetered, type MeteredServer, type Shot } from './load.ts';
import { median } from './measure.ts';
import { addPeers } from './serving-peers.ts';

export const FRAMEWORKS: readonly string[] = ['hono', 'koa', 'express', 'fastify'];

const MODES = ['bare', 'generated', 'service'];
const ROUNDS = Number(process.env['BENCH_ROUNDS'] ?? 7);
const SECONDS = 3;

/** A project whose `dist/server.js` serves the same two routes in each of the modes. */
export async function buildServer(framework: string): Promise<string> {
  const folder = scratchFolder('bench', `serving-${framework}`);
  const isNest = framework === 'express' || framework === 'fastify';
  const plugin = isNest ? 'nest' : framework;
  await generateProject(`${plugin}:server`, SPEC, folder, isNest ? ['--platform', framework] : []);
  for (const [from, to] of [
    [plugin, 'server'],
    ['shared', 'shared'],
  ])
    copyFileSync(join(SPEC, `../${from}.ts`), join(folder, `src/${to}.ts`));
  const config = JSON.parse(readFileSync(join(folder, 'tsconfig.json'), 'utf8')) as object;
  writeFileSync(
    join(folder, 'tsconfig.json'),
    JSON.stringify({ ...config, include: ['src/server.ts'] }),
  );
  const { code, stdout } = await run('tsc', undefined, folder);
  if (code !== 0) throw new Error(stdout);
  return folder;
}

/** Generated routes, with validation, against the same routes on the bare framework, with none. */
export async function benchServing(framework: string): Promise<void> {
  const folder = await buildServer(framework);
  const contenders = [
    ...MODES.map((mode) => [mode, 'dist/server.js'] as const),
    ...(await addPeers(framework, folder)),
  ];
  const servers = await Promise.all(
    contenders.map(([MODE, file]) =>
      startMetered(file, folder, { MODE, PLATFORM: framework, SPEC }),
    ),
  );
  await compareServers(
    `${framework}: the share of bare throughput`,
    contenders.map(([name]) => name),
    servers,
  );
}

/** Prints what a request costs each server, and its throughput as a share of the first's. Then it stops them. */
export async function compareServers(
  title: string,
  names: readonly string[],
  servers: readonly MeteredServer[],
): Promise<void> {
  try {
    for (const { url } of servers) await fire(url, Object.values(SHOTS), 4);
    const rows = names.map((name): [string, Record<string, unknown>] => [name, {}]);
    for (const [method, shot] of Object.entries(SHOTS)) {
      const costs = servers.map((): number[] => []);
      for (let round = 0; round < ROUNDS; round++)
        for (const [index, server] of servers.entries())
          costs[index]?.push(await costOf(server, shot));
      const [first = []] = costs;
      rows.forEach(([, row], index) => {
        const own = costs[index] as number[];
        row[`${method} (µs)`] = rounded(median(own), 1);
        row[`${method}, share`] = withSpread(
          own.map((cost, round) => (first[round] as number) / cost),
        );
      });
    }
    console.log(`${title}, by CPU time per request, in ${ROUNDS} rounds of ${SECONDS} s:`);
    console.table(Object.fromEntries(rows));
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
}

async function costOf(server: MeteredServer, shot: Shot): Promise<number> {
  const before = await server.usage();
  const { requests, refusals } = await fire(server.url, [shot], SECONDS);
  if (refusals > 0) throw new Error(`The server has refused ${shot.method} ${shot.path}.`);
  return ((await server.usage()).cpuMicroseconds - before.cpuMicroseconds) / requests;
}
