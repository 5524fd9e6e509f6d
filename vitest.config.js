import { defineConfig } from 'vitest/config';

// Shared by every project: each runs vitest in its own folder.
export default defineConfig({
  test: {
    root: process.cwd(),
    include: ['{src,test}/**/*.test.ts'],
    exclude: ['**/*.slow.test.ts'],
    // Generous, because some tests run a compiler or a server; none of them measures time.
    testTimeout: process.env.FUZZ_CASES ? 0 : 120_000,
    hookTimeout: 120_000,
  },
});
