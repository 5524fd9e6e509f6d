/** Any JSON value. */
export type Json =
  | null
  | boolean
  | number
  | string
  | readonly Json[]
  | { readonly [key: string]: Json };

/** Where a node was written. */
export interface Place {
  /** A URL, or a path with forward slashes, relative to the folder that Gen runs in. */
  readonly file: string;
  /** A JSON pointer into that file. */
  readonly pointer: string;
}

/** What the author wrote for people. Both texts may hold Markdown, and anything else. */
export interface Docs {
  readonly summary?: string;
  readonly description?: string;
  readonly deprecated?: true;
}

/** The `x-` fields of a node, with their prefix. */
export type Extensions = Readonly<Record<string, Json>>;
