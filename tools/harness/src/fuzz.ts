/** How a test that makes its own inputs runs: `quick` cases from a fixed seed, unless `npm run fuzz` asks for others. */
export function fuzzRuns(quick: number): { seed: number; numRuns: number } {
  return {
    seed: Number(process.env['FUZZ_SEED'] ?? 1),
    numRuns: Number(process.env['FUZZ_CASES'] ?? quick),
  };
}
