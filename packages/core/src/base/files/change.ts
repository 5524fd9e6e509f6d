/** One thing to do to a project. Paths are relative to it, with forward slashes. */
export type Change =
  | { readonly action: 'create' | 'update'; readonly path: string; readonly content: string }
  | { readonly action: 'delete'; readonly path: string };

/** The ending of a file that is being written. */
export const UNFINISHED = '.gen-tmp';
