import type { Target } from '@gen/core';
import { client } from './client/target.ts';
import { server } from './server/target.ts';

/** By generator name, which is how `gen go:server` finds one. */
export const targets: { readonly server: Target; readonly client: Target } = { server, client };
