import { basename, resolve } from 'node:path';
import { readApi, type Api } from '@gen/core';
import { checkAgreement } from './agreement.ts';
import { discover } from './discover.ts';

const SEEDS = [1, 2, 3];
const LEAST_SHARE = 0.995;

const specs = process.argv
  .slice(2)
  .flatMap((path) => discover(resolve(process.env['INIT_CWD'] ?? '.', path)));
if (specs.length === 0) {
  console.error('Usage: npm run samples -- PATH...');
  process.exit(2);
}
let [passed, failed] = [0, 0];
for (const spec of specs) {
  const api = (await readApi(spec)).api as Api;
  const { passed: own, faults } = await checkAgreement(api, SEEDS);
  console.log(`${basename(spec)}: ${own} of ${own + faults.length}`);
  for (const fault of new Set(faults)) console.log(`  ${fault}`);
  passed += own;
  failed += faults.length;
}
const share = passed / (passed + failed);
console.log(`${passed} passed, ${failed} failed (${(100 * share).toFixed(2)}%)`);
process.exitCode = share >= LEAST_SHARE ? 0 : 1;
