import { createRequire } from 'node:module';
import type TypeScript from 'typescript';

/** Importing the compiler as a module would have Node scan its 9 MB for exports first. */
export const ts = createRequire(import.meta.url)('typescript') as typeof TypeScript;
