import type { Target } from '@gen/core';
import { client } from './client/target.ts';

/** By generator name, which is how `gen python:client` finds one. */
export const targets: { readonly client: Target } = { client };
