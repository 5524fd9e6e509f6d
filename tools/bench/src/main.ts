import { benchBundles } from './bundles.ts';
import { benchChecks } from './checks.ts';
import { benchCodeFirst } from './code-first.ts';
import { benchCold, benchGeneration, benchSmall } from './generation.ts';
import { benchGoBuild, benchGoGeneration, benchGoServing } from './go.ts';
import { benchMock } from './mock.ts';
import { benchPythonDecoding, benchPythonImport } from './python.ts';
import { benchScale } from './scale.ts';
import { benchServing, FRAMEWORKS } from './serving.ts';
import { benchSoak } from './soak.ts';
import { benchStart } from './start.ts';
import { benchSync } from './sync.ts';
import { benchTables } from './tables.ts';
import { benchTransfers } from './transfers.ts';
import { benchClientTypes, benchServerTypes } from './types.ts';

const BENCHMARKS = new Map<string, () => Promise<void> | void>([
  ['generation', benchGeneration],
  ['cold', benchCold],
  ['small', benchSmall],
  ['sync', benchSync],
  ['types-server', benchServerTypes],
  ['types-client', benchClientTypes],
  ['bundles', benchBundles],
  ['scale', benchScale],
  ['checks', benchChecks],
  ['code-first', benchCodeFirst],
  ...FRAMEWORKS.map((name) => [`serving-${name}`, () => benchServing(name)] as const),
  ['start', benchStart],
  ['mock', benchMock],
  ['soak', benchSoak],
  ['transfers', benchTransfers],
  ['tables', benchTables],
  ['go-serving', benchGoServing],
  ['go-generation', benchGoGeneration],
  ['go-build', benchGoBuild],
  ['python-import', benchPythonImport],
  ['python-decoding', benchPythonDecoding],
]);

const asked = process.argv.slice(2);
const matches = (name: string, word: string): boolean =>
  name === word || name.startsWith(`${word}-`);
if (asked.some((word) => ![...BENCHMARKS.keys()].some((name) => matches(name, word)))) {
  console.error(`Usage: npm run bench -- [${[...BENCHMARKS.keys()].join(' | ')}]...`);
  process.exit(2);
}
Object.assign(process.env, {
  SCARF_ANALYTICS: 'false',
  REDOCLY_TELEMETRY: 'off',
  REDOCLY_SUPPRESS_UPDATE_NOTICE: 'true',
  DO_NOT_TRACK: '1',
});
for (const [name, benchmark] of BENCHMARKS)
  if (asked.length === 0 || asked.some((word) => matches(name, word))) await benchmark();
