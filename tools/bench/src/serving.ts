import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateProject, run, scratchFolder } from '@gen/harness';
import { rounded } from './compare.ts';
import { fire, SHOTS, SPEC, startMetered, type MeteredServer, type Shot } from './load.ts';
import { median } from './measure.ts';

export const FRAMEWORKS: readonly string[] = ['hono', 'koa', 'express', 'fastify'];

const MODES = ['bare', 'generated', 'service'];
const ROUNDS = 9;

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
  const servers = await Promise.all(
    MODES.map((MODE) => startMetered('dist/server.js', folder, { MODE, PLATFORM: framework })),
  );
  try {
    for (const { url } of servers) await fire(url, Object.values(SHOTS), 3);
    const rows: Record<string, object> = {};
    for (const [name, shot] of Object.entries(SHOTS)) {
      const rounds: number[][] = [];
      for (let round = 0; round < ROUNDS; round++) {
        const costs: number[] = [];
        for (const server of servers) costs.push(await costOf(server, shot));
        rounds.push(costs);
      }
      const share = (mode: number): number =>
        rounded(median(rounds.map((costs) => (costs[0] as number) / (costs[mode] as number))), 2);
      rows[name] = {
        'bare (µs)': rounded(median(rounds.map(([bare = 0]) => bare)), 1),
        generated: share(1),
        'with logs and metrics': share(2),
      };
    }
    console.log(
      `${framework}: the share of bare throughput, by CPU time per request, medians of ${ROUNDS} rounds:`,
    );
    console.table(rows);
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
}

async function costOf(server: MeteredServer, shot: Shot): Promise<number> {
  const before = await server.usage();
  const { requests, refusals } = await fire(server.url, [shot], 1);
  if (refusals > 0) throw new Error(`The server has refused ${shot.method} ${shot.path}.`);
  return ((await server.usage()).cpuMicroseconds - before.cpuMicroseconds) / requests;
}
