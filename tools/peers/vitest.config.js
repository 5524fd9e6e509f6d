import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    root: import.meta.dirname,
    include: ['test/**/*.test.ts'],
    // Swagger UI's package would report its install.
    env: { SCARF_ANALYTICS: 'false', npm_config_ignore_scripts: 'true' },
    // These tests install packages.
    testTimeout: process.env.FUZZ_CASES ? 0 : 600_000,
    hookTimeout: 600_000,
    maxWorkers: 2,
  },
});
