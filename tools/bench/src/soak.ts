import { rounded } from './compare.ts';
import { fire, SHOTS, startMetered, type Shot } from './load.ts';
import { buildServer, FRAMEWORKS } from './serving.ts';

const MIXED: readonly Shot[] = [
  ...Object.values(SHOTS),
  { method: 'GET', path: '/orders/x?limit=-1' },
  { method: 'GET', path: '/orders/%zz' },
  { method: 'GET', path: '/nowhere' },
  { method: 'DELETE', path: '/orders' },
  { method: 'POST', path: '/orders', body: '{"quantity":"3"}' },
  { method: 'POST', path: '/orders', body: '{"quantity' },
];

/** A minute of good and bad requests, with the scaffold's features on. */
export async function benchSoak(): Promise<void> {
  const rows: Record<string, object> = {};
  for (const framework of FRAMEWORKS) {
    const server = await startMetered('--expose-gc dist/server.js', await buildServer(framework), {
      MODE: 'service',
      PLATFORM: framework,
    });
    try {
      const early = await fire(server.url, MIXED, 15, true);
      const before = await server.usage();
      const late = await fire(server.url, MIXED, 45, true);
      const after = await server.usage();
      const megabytes = (key: 'heapBytes' | 'rssBytes'): string =>
        [before, after].map((usage) => rounded(usage[key] / 1e6, 1)).join(' to ');
      rows[framework] = {
        requests: early.requests + late.requests,
        '5xx': early.failures + late.failures,
        'heap (MB)': megabytes('heapBytes'),
        'resident (MB)': megabytes('rssBytes'),
      };
    } finally {
      await server.stop();
    }
  }
  console.log('Sixty seconds of mixed requests, with memory at 15 s and at the end:');
  console.table(rows);
}
