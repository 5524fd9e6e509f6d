export type ImportEnding = 'js' | 'none' | 'ts';

/** The options that say how the output is laid out in files. */
export interface OutputSettings {
  readonly scaffold?: boolean;
  /** Whether the runtime comes as one file for each job, and not as its own many modules. */
  readonly compact?: boolean;
  /** The folder of a runtime that projects share, as a path from the project. */
  readonly runtime?: string;
  readonly importEnding?: ImportEnding;
  /** With `workspace`, a new project's manifest and configs are not the target's to write. */
  readonly tooling?: 'own' | 'workspace';
}
