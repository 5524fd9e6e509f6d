import type { Target } from '@gen/core';
import { server } from './server/target.ts';

/** By generator name, which is how `gen koa:server` finds one. */
export const targets: { readonly server: Target } = { server };
