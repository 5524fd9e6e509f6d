import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { formatDiagnostics, validateApi } from '@gen/core';
import { inMemory } from '@gen/core/testing';
import { fuzzRuns, scratchFolder, writeFiles } from '@gen/harness';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { checkAgreement } from '../src/agreement.ts';
import { damage } from '../src/made/damage.ts';
import { LARGEST_SIZE, makeDescription } from '../src/made/description.ts';
import { Batch } from '../src/trial/compile.ts';
import { generateAll, textOf } from '../src/trial/generate.ts';
import { sampleAll, samplesModule } from '../src/trial/samples.ts';

const CASES = fc.noBias(
  fc.record({ seed: fc.nat(), size: fc.integer({ min: 1, max: LARGEST_SIZE }) }),
);
const BATCH_SIZE = 100;
const MOST_FAULTS = 50;
/** The mock server's engine is the judge here. */
const NO_JUDGES = { request: () => undefined, response: () => undefined };

/** The slow checks take the first few cases, and then one in so many. */
const isChosen = (index, first, share) => index < first || index % share === 0;

/** Goes on after a fault, so that a long run finds them all. Each failing description is kept. */
async function faultsOf(name, quick, make, check) {
  const folder = scratchFolder('made', name);
  const faults = [];
  for (const [index, { seed, size }] of (await fc.sample(CASES, fuzzRuns(quick))).entries()) {
    if (index > 0 && index % 1000 === 0) console.log(`${name}: ${index}, ${faults.length} faults`);
    const made = make(seed, size);
    const text = textOf(made.document, seed);
    try {
      await check({ ...made, text, seed, index });
    } catch (error) {
      writeFiles(join(folder, String(seed)), { ...made.files, 'openapi.yaml': text });
      faults.push(`${join(folder, String(seed))}: ${error.actual ?? ''}\n${error.stack}`);
      appendFileSync(join(folder, 'faults.txt'), `${faults.at(-1)}\n`);
      if (faults.length === MOST_FAULTS) break;
    }
  }
  return faults;
}

test('a valid description generates on every target, compiles, and has valid samples', async () => {
  let batch = new Batch();
  const compilerErrors = [];
  const compile = async () => {
    const errors = await batch.compile(`batch-${compilerErrors.length}`);
    if (errors) compilerErrors.push(errors);
    batch = new Batch();
  };

  const faults = await faultsOf('valid', 30, makeDescription, async (made) => {
    const { text, files, values, seed, index } = made;
    const compiles = isChosen(index, 8, 40);
    const { api, outputs } = await generateAll(text, files, seed, {
      'elm:client': { module: `Case${seed}` },
      ...(compiles && {
        'fetch:client': { int64: 'number', dates: 'string' },
        'koa:server': { int64: 'number', dates: 'string', testing: true },
      }),
    });
    const unexpected = outputs
      .flatMap(({ diagnostics }) => diagnostics)
      .filter(({ code }) => code !== 'misplaced-nullable' && code !== 'unsupported-in-elm');
    expect(formatDiagnostics(unexpected)).toBe('');

    const samples = sampleAll(api, values);
    if (isChosen(index, 15, 10))
      expect((await checkAgreement(api, [seed], NO_JUDGES)).faults.join('\n')).toBe('');
    if (!compiles) return;
    if (batch.size === BATCH_SIZE) await compile();
    batch.add(String(seed), outputs, {
      'openapi.yaml': text,
      'fetch/src/samples.ts': samplesModule(samples),
    });
  });
  await compile();

  expect([...faults, ...compilerErrors].join('\n\n')).toBe('');
});

test('a damaged description gives diagnostics or generates, and never throws', async () => {
  const makeDamaged = (seed, size) => {
    const { document, files } = makeDescription(seed, Math.min(size, 2));
    return { document: damage(document, seed), files };
  };
  const outcomes = new Set();

  const faults = await faultsOf(
    'damaged',
    30,
    makeDamaged,
    async ({ text, files, seed, index }) => {
      for (const { ok, diagnostics, changes } of (await generateAll(text, files, seed)).outputs) {
        outcomes.add(ok);
        expect(changes.length > 0).toBe(ok);
        expect(diagnostics.some(({ severity }) => severity === 'error')).toBe(!ok);
      }
      if (index % 10 === 0) await validateApi('openapi.yaml', inMemory(text, files));
    },
  );

  expect(faults.join('\n\n')).toBe('');
  expect(outcomes).toEqual(new Set([true, false]));
});
