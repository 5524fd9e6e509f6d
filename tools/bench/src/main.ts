import { benchTransfers } from './transfers.ts';
import { benchGeneration } from './generation.ts';

const BENCHMARKS = new Map([
  ['generation', benchGeneration],
  ['transfers', benchTransfers],
]);

const asked = process.argv.slice(2);
if (asked.some((name) => !BENCHMARKS.has(name))) {
  console.error(`Usage: npm run bench -- [${[...BENCHMARKS.keys()].join(' | ')}]...`);
  process.exit(2);
}
for (const [name, benchmark] of BENCHMARKS)
  if (asked.length === 0 || asked.includes(name)) await benchmark();
