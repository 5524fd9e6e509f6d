import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { generateProject, run, scratchFolder } from '@gen/harness';
import { rounded, type Job } from './compare.ts';
import { measure, median } from './measure.ts';
import { githubDescription, peer, peerJobs } from './peers.ts';

/** How long TypeScript 7 takes over the Hono server for GitHub's description. */
export async function benchTypes(): Promise<void> {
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

  const seconds: [number[], number[]] = [[], []];
  for (let round = 0; round < 3; round++) {
    for (const [index, folder] of [ours, output].entries()) {
      const start = performance.now();
      const { code, stdout } = await run('tsc --noEmit', undefined, folder);
      if (folder === ours && code !== 0) throw new Error(stdout);
      seconds[index]?.push((performance.now() - start) / 1000);
    }
  }
  const [gen, orval] = seconds.map(median) as [number, number];
  console.log("Type-checking a Hono server for GitHub's description, medians of 3 runs:");
  console.table([
    { 'Gen (s)': rounded(gen, 2), 'orval (s)': rounded(orval, 2), ratio: rounded(gen / orval, 3) },
  ]);
}
