import type { OptionSchema } from '@gen/core';

/** What each module of a command exports. */
export interface Command {
  /** What follows `gen` in its help. */
  readonly USAGE: string;
  readonly SCHEMA: OptionSchema;
  /** The options that positional arguments fill. The default is `spec`. */
  readonly POSITIONALS?: readonly string[];
  /** Returns the exit code. */
  run(flags: Flags): Promise<number>;
}

export type Flags = Readonly<Record<string, unknown>>;
