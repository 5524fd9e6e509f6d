export const DEPENDENCIES: Readonly<Record<string, string>> = { hono: '^5.0.3' };

/** Hono 5 is ESM only, which jest can't load. */
export const JEST_DEPENDENCIES: Readonly<Record<string, string>> = { hono: '^4.13.0' };

/** Only the scaffold's `main.ts` and `mock.ts` know that they run on Node. */
export const NODE_DEPENDENCIES: Readonly<Record<string, string>> = {
  '@hono/node-server': '^2.1.13',
};
