import { defineConfig } from 'vitest/config';

// The tests that build many projects, which would take `npm test` past its time.
export default defineConfig({
  test: {
    include: ['{packages,tools}/*/test/**/*.slow.test.ts'],
    testTimeout: 600_000,
    hookTimeout: 600_000,
    maxWorkers: 2,
  },
});
