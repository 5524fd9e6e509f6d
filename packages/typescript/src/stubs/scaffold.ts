import type { OutputFile, TargetOutput } from '@gen/core';
import type { GrowingFile } from './revise.ts';

/** The user's sources, and those among them that get a stub or wiring when the description grows. */
export interface Scaffold {
  readonly files: readonly OutputFile[];
  readonly growing: readonly GrowingFile[];
  /** For an existing app, which decides where the files go. It is given their finished texts, by path. */
  readonly place?: (fresh: ReadonlyMap<string, string>) => Pick<TargetOutput, 'mount' | 'revise'>;
}
