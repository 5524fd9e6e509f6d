import { generateProject, runScript, scratchFolder, send, startServer } from '@gen/harness';
import { rounded } from './compare.ts';
import { median } from './measure.ts';
import { githubDescription } from './peers.ts';
import { saved } from './synthetic.ts';

/** From starting a built server to its first answer. */
export async function benchStart(): Promise<void> {
  const specs = [saved('empty', { openapi: '3.1.0', paths: {} }), await githubDescription()];
  const rows: Record<string, object> = {};
  for (const target of ['hono:server', 'koa:server', 'nest:server']) {
    const seconds: number[] = [];
    for (const spec of specs) {
      const folder = scratchFolder('bench', 'start');
      await generateProject(target, spec, folder);
      await runScript(folder, 'build');
      const runs: number[] = [];
      for (let round = 0; round < 5; round++) {
        const start = performance.now();
        const server = await startServer(folder, 'start');
        await send(server.url, { path: '/repos/a/b' });
        runs.push((performance.now() - start) / 1000);
        await server.stop();
      }
      seconds.push(rounded(median(runs), 2));
    }
    rows[target] = { 'empty (s)': seconds[0], 'GitHub (s)': seconds[1] };
  }
  console.log('Starting a server, medians of 5 runs:');
  console.table(rows);
}
