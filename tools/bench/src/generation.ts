import { join } from 'node:path';
import { GEN_BIN, install, scratchFolder } from '@gen/harness';
import { measure, median, type Cost } from './measure.ts';

const ROUNDS = 7;
const TARGETS = ['nest:server', 'koa:server', 'hono:server'];

/** Times generating from GitHub's description. Jobs take turns, so that noise falls on all alike. */
export async function benchGeneration(): Promise<void> {
  const spec = join(await install('@octokit/openapi', '24.0.0'), 'generated/api.github.com.json');
  const jobs = new Map<string, () => string[]>([
    ['floor', () => ['-e', 'JSON.parse(fs.readFileSync(process.argv[1], "utf8"))', spec]],
    ...TARGETS.map((target): [string, () => string[]] => [
      target,
      () => [GEN_BIN, target, spec, '--directory', scratchFolder('bench', 'github')],
    ]),
  ]);
  const costs = new Map([...jobs.keys()].map((name) => [name, [] as Cost[]]));
  for (let round = 0; round < ROUNDS; round++)
    for (const [name, argumentsOf] of jobs) costs.get(name)?.push(measure(argumentsOf()));

  const medianOf = (name: string, key: keyof Cost): number =>
    median(costs.get(name)?.map((cost) => cost[key]) ?? []);
  const rows = [...jobs.keys()].map((name) => [
    name,
    {
      'wall (s)': Number(medianOf(name, 'seconds').toFixed(2)),
      '× floor': Number((medianOf(name, 'seconds') / medianOf('floor', 'seconds')).toFixed(1)),
      'CPU (s)': Number(medianOf(name, 'cpuSeconds').toFixed(2)),
      'peak (MB)': Math.round(medianOf(name, 'megabytes')),
    },
  ]);
  console.log(`Generating from GitHub's description, medians of ${ROUNDS} runs:`);
  console.table(Object.fromEntries(rows));
}
