import { GEN_BIN, send, startCommand } from '@gen/harness';
import { rounded } from './compare.ts';
import { fire, SHOTS, SPEC, startMetered } from './load.ts';
import { median } from './measure.ts';
import { githubDescription, peer } from './peers.ts';

export async function benchMock(): Promise<void> {
  const spec = await githubDescription();
  const starts: { seconds: number; bytes: number }[] = [];
  for (let round = 0; round < 5; round++) {
    const start = performance.now();
    const server = await startMetered(`"${GEN_BIN}" mock "${spec}" --port 0 --quiet`, '.', {});
    await send(server.url, { path: '/repos/a/b' });
    starts.push({
      seconds: (performance.now() - start) / 1000,
      bytes: (await server.usage()).rssBytes,
    });
    await server.stop();
  }
  console.log("gen mock on GitHub's description, medians of 5 runs:");
  console.table([
    {
      'first answer (s)': rounded(median(starts.map(({ seconds }) => seconds)), 2),
      'resident (MB)': Math.round(median(starts.map(({ bytes }) => bytes)) / 1e6),
    },
  ]);

  const servers = [
    await startCommand(`node "${GEN_BIN}" mock "${SPEC}" --port 0 --quiet`, '.'),
    await startCommand(
      `node "${(await peer('@stoplight/prism-cli')).bin}" mock "${SPEC}" --host 127.0.0.1 --port 0 --no-multiprocess`,
      '.',
    ),
  ];
  try {
    const rates: [number[], number[]] = [[], []];
    for (let round = 0; round < 5; round++) {
      for (const [index, { url }] of servers.entries()) {
        const { requests, refusals } = await fire(url, Object.values(SHOTS), 2);
        if (refusals > 0) throw new Error(`The mock at ${url} has refused a request.`);
        rates[index]?.push(requests / 2);
      }
    }
    const [gen, prism] = rates.map(median) as [number, number];
    console.log('Requests a second, medians of 5 rounds:');
    console.table([
      { 'gen mock': Math.round(gen), Prism: Math.round(prism), ratio: rounded(gen / prism, 1) },
    ]);
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
}
