import type { Target } from '@gen/core';
import { server } from './server/target.ts';

/** By generator name, which is how `gen hono:server` finds one. */
export const targets: { readonly server: Target } = { server };
