import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateProject, run, scratchFolder } from '@gen/harness';
import { rounded, type Job } from './compare.ts';
import { measure, median } from './measure.ts';
import { githubDescription, peer, peerJobs } from './peers.ts';

const CLIENT_FLAGS = {
  'no functions': ['--no-functions'],
  default: [],
  'all four options': ['--query', '--msw', '--schemas', '--dates=date'],
};

/** How long TypeScript 7 takes over the Hono server for GitHub's description. */
export async function benchServerTypes(): Promise<void> {
  const spec = await githubDescription();
  const ours = scratchFolder('bench', 'types');
  await generateProject('hono:server', spec, ours);
  measure(((await peerJobs(spec))['orval, Hono'] as Job)());
  const { output } = await peer('orval');
  const compilerOptions = {
    strict: true,
    skipLibCheck: true,
    module: 'preserve',
    target: 'es2023',
    types: [],
  };
  writeFileSync(join(output, 'tsconfig.json'), JSON.stringify({ compilerOptions }));

  const [gen, orval] = (await checkingTimes([ours], [output])) as [number, number];
  console.log("Type-checking a Hono server for GitHub's description, medians of 3 runs:");
  console.table([
    { 'Gen (s)': rounded(gen, 2), 'orval (s)': rounded(orval, 2), ratio: rounded(gen / orval, 3) },
  ]);
}

/** The same over each client, with no option and with all those for a front end. */
export async function benchClientTypes(): Promise<void> {
  const spec = await githubDescription();
  const rows: Record<string, Record<string, number>> = {};
  for (const target of ['fetch:client', 'angular:client']) {
    const folders: string[] = [];
    for (const flags of Object.values(CLIENT_FLAGS)) {
      const folder = scratchFolder('bench', `types-${folders.length}`);
      await generateProject(target, spec, folder, flags);
      folders.push(folder);
    }
    const seconds = await checkingTimes(folders, [], 15);
    rows[target] = Object.fromEntries(
      Object.keys(CLIENT_FLAGS).map((name, index) => [name, rounded(seconds[index] as number, 2)]),
    );
  }
  console.log("Type-checking a client for GitHub's description, in seconds, medians of 15 runs:");
  console.table(rows);
}

/** The median for each folder. Those of peers may have errors. */
async function checkingTimes(
  ours: string[],
  peers: string[] = [],
  rounds: number = 3,
): Promise<number[]> {
  const seconds = new Map([...ours, ...peers].map((folder) => [folder, [] as number[]]));
  for (let round = 0; round < rounds; round++) {
    for (const [folder, times] of seconds) {
      const start = performance.now();
      const { code, stdout } = await run('tsc --noEmit', undefined, folder);
      if (ours.includes(folder) && code !== 0) throw new Error(stdout);
      times.push((performance.now() - start) / 1000);
    }
  }
  return [...seconds.values()].map(median);
}
