export const DEPENDENCIES: Readonly<Record<string, string>> = { hono: '^5.0.3' };

/** Only the scaffold's `main.ts`, `mock.ts` and `memory.ts` know that they run on Node. */
export const NODE_DEPENDENCIES: Readonly<Record<string, string>> = {
  '@hono/node-server': '^2.1.13',
};
