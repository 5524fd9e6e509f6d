import { defineConfig } from 'vitest/config';

// The long run of every test that makes its own inputs.
export default defineConfig({
  test: {
    include: ['{packages,tools}/*/{src,test}/**/*.fuzz.test.ts'],
    env: { FUZZ_CASES: process.env.FUZZ_CASES ?? '20000' },
    testTimeout: 0,
    hookTimeout: 600_000,
  },
});
